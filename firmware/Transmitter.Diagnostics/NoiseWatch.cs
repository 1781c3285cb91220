namespace OpenRtd.Diagnostics
{
    /// <summary>Reports noise that lasts, as out of specification.</summary>
    internal sealed class NoiseWatch
    {
        private const int SecondsToBegin = 3;
        private const int SecondsToEnd = 10;

        private readonly DeviceStatus _status;
        private int _contrarySeconds;

        public NoiseWatch(DeviceStatus status)
        {
            _status = status;
        }

        public void CountSecond(bool isNoisy)
        {
            _contrarySeconds = isNoisy == _status.Has(Condition.Noisy) ? 0 : _contrarySeconds + 1;
            if (_contrarySeconds == (isNoisy ? SecondsToBegin : SecondsToEnd))
            {
                _contrarySeconds = 0;
                _status.Set(Condition.Noisy, isNoisy);
            }
        }
    }
}
