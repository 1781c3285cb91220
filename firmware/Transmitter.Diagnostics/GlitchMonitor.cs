using OpenRtd.Basics;

namespace OpenRtd.Diagnostics
{
    /// <summary>Asks for maintenance when glitches, each harmless by itself, keep coming.</summary>
    internal sealed class GlitchMonitor
    {
        // Each glitch adds to a debt that time pays off: five in quick succession raise the condition, and a quiet minute ends it.
        private const int SecondsPerGlitch = 12;
        private const int MostSeconds = 5 * SecondsPerGlitch;

        private readonly DeviceStatus _status;
        private int _inputGlitches;
        private int _dacUpsets;
        private int _debtSeconds;

        public GlitchMonitor(DeviceStatus status)
        {
            _status = status;
        }

        /// <summary>Takes how many glitches of each kind there have been since the start.</summary>
        public void CountSecond(int inputGlitches, int dacUpsets)
        {
            if (dacUpsets != _dacUpsets && !_status.Has(Condition.Intermittent))
            {
                _status.Log.Add(Condition.DacUpset, true, 0);
            }

            int newGlitches = inputGlitches - _inputGlitches + dacUpsets - _dacUpsets;
            _inputGlitches = inputGlitches;
            _dacUpsets = dacUpsets;
            _debtSeconds = (int)FloatMath.Max(0, FloatMath.Min(MostSeconds, _debtSeconds + (newGlitches * SecondsPerGlitch) - 1));
            int allowedSeconds = _status.Has(Condition.Intermittent) ? 0 : MostSeconds - SecondsPerGlitch;
            _status.Set(Condition.Intermittent, _debtSeconds > allowedSeconds);
        }
    }
}
