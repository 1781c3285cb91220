using OpenRtd.Diagnostics;

namespace OpenRtd.Ports.Console
{
    /// <summary>log: the failures and restarts of earlier runs, and then the events of this one.</summary>
    internal sealed class LogCommand : Command
    {
        // Events that come while it is being said are left out.
        private int _end;

        protected override string? Say(int piece)
        {
            EventLog log = Device.Status.Log;
            if (piece < FailureRecord.Capacity)
            {
                _end = log.Total;
                return Device.History.Failures.Describe(piece);
            }

            int number = piece - FailureRecord.Capacity + (_end > EventLog.Capacity ? _end - EventLog.Capacity : 0);
            return number == _end ? null
                : log.TryRead(number, out int seconds, out Condition condition, out bool began, out int input)
                    ? "uptime=" + seconds.ToString() + (began ? " began=" : " ended=") + condition.Name() + (input == 0 ? "" : " input=" + input.ToString())
                : "";
        }
    }
}
