namespace OpenRtd.Measuring
{
    /// <summary>Tells a signal that scatters from one that only moves, by the share of its latest runs that were bent.</summary>
    internal sealed class NoiseMeter
    {
        private const float Gain = 0.15f;
        private const float NoisyShare = 0.35f;
        private const float KeptWhenQuiet = 0.6f;

        private float _share;

        public bool IsNoisy => _share > NoisyShare;

        public void Add(bool scatters) => _share += Gain * ((scatters ? 1 : 0) - _share);

        /// <summary>A routine test has found the signal on its trend, which a noisy one is now and then by chance.</summary>
        public void NoteQuiet() => _share *= KeptWhenQuiet;

        public void Reset() => _share = 0;
    }
}
