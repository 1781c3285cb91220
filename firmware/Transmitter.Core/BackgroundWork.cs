using OpenRtd.Drivers;
using OpenRtd.Ports;

namespace OpenRtd
{
    /// <summary>The work that can wait: the consoles, and the device's loading, checking and storing. They take turns.</summary>
    internal sealed class BackgroundWork
    {
        // A write to flash may take 100 ms, which must not come on top of another wait for the DAC.
        private const int FreshDacMs = 25;

        // It starts just after a value. Two rough inputs can take turns, and never both have one, so in the end an older value will do.
        private const int FreshValueMs = 60;
        private const int OlderValueMs = 250;
        private const int PatienceMs = 500;

        private readonly Device _device;
        private readonly Consoles _consoles;
        private readonly FieldPort _fieldPort;
        private bool _isConsolesTurn;
        private bool _isWaitingToWrite;
        private int _waitingSinceMs;

        public BackgroundWork(Device device, Consoles consoles, FieldPort fieldPort)
        {
            _device = device;
            _consoles = consoles;
            _fieldPort = fieldPort;
        }

        /// <summary>Set while the caller lets no time pass, so that waiting for a better moment would never end.</summary>
        public bool IsTimeStopped { get; set; }

        /// <summary>Does one slice, and returns whether there is work.</summary>
        public bool Continue(int nowMs)
        {
            LinkNeed need = IsTimeStopped ? LinkNeed.None : _fieldPort.Need(nowMs);
            if (need == LinkNeed.Attention)
            {
                return false;
            }

            if (!_device.HasWork)
            {
                return _consoles.Poll(nowMs);
            }

            _isConsolesTurn = !_isConsolesTurn && !_device.IsLoading;
            if (_isConsolesTurn && _consoles.Poll(nowMs))
            {
                return true;
            }

            if (!_device.WritesNext)
            {
                _device.Work();
            }
            else if (IsTimeStopped || CanPause(need, nowMs))
            {
                Write();
            }
            else if (!_isWaitingToWrite)
            {
                _isWaitingToWrite = true;
                _waitingSinceMs = nowMs;
            }

            return true;
        }

        // The heap is fullest now, as a change holds both the old settings and the new.
        private void Write()
        {
            _isWaitingToWrite = false;
            _device.Vitals.MeasureMemory();
            IClock clock = _device.Hardware.Clock;
            int beganMs = clock.Milliseconds;
            _device.Work();
            _device.Vitals.NoteWrite(clock.Milliseconds - beganMs);
        }

        // A write to flash holds everything up.
        private bool CanPause(LinkNeed need, int nowMs)
        {
            bool outputsCanWait = need < LinkNeed.NoPause && _device.Loop.MsSinceWrite(nowMs) < FreshDacMs;
            bool isOverdue = _isWaitingToWrite && (uint)(nowMs - _waitingSinceMs) > PatienceMs;
            return outputsCanWait && (_device.IsLoading || _device.Inputs.CanPause(isOverdue ? OlderValueMs : FreshValueMs, nowMs));
        }
    }
}
