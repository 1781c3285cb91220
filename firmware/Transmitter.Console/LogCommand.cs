using OpenRtd.Diagnostics;

namespace OpenRtd.Ports.Console
{
    /// <summary>log: the failures and restarts of earlier runs, and then the events of this one.</summary>
    internal sealed class LogCommand : Command
    {
        // Events that come while the others are being said are left out.
        private int _endEvent;

        protected override string? Say(int piece)
        {
            if (piece < FailureRecord.Capacity)
            {
                _endEvent = Device.Status.Log.Total;
                return Device.History.Failures.Describe(piece);
            }

            int firstEvent = _endEvent > EventLog.Capacity ? _endEvent - EventLog.Capacity : 0;
            int number = firstEvent + piece - FailureRecord.Capacity;
            return number < _endEvent ? Describe(number) : null;
        }

        private string Describe(int number)
        {
            if (!Device.Status.Log.TryRead(number, out int seconds, out Condition condition, out bool began, out int input))
            {
                return "";
            }

            string text = "uptime=" + seconds.ToString() + (began ? " began=" : " ended=") + condition.Name();
            return input == 0 ? text : text + " input=" + input.ToString();
        }
    }
}
