using OpenRtd.Basics;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Console
{
    /// <summary>unlock: tries a PIN, or ends a HART master's lock.</summary>
    internal sealed class UnlockCommand : Command
    {
        private bool _hasTried;
        private bool _isPinWrong;

        protected override bool Work(int nowMs)
        {
            if (Line.Is("hart"))
            {
                EndHartLock();
                return true;
            }

            if (!_hasTried)
            {
                string pin = Line.Only("pin") ?? throw Line.Misuse();
                Device.ChargeWrite();
                _isPinWrong = !Device.Protection.TryUnlock(LockCommand.ParsePin(pin));
                _hasTried = true;
            }

            // The try is stored before it is answered, or cutting the power would give a free one.
            return !Device.History.IsBusy;
        }

        protected override void Conclude()
        {
            if (_isPinWrong)
            {
                throw new RefusedException("wrong PIN");
            }
        }

        // The way out when the master that holds the lock is gone. Over the loop, it would let the other master break in.
        private void EndHartLock()
        {
            if (Device.Protection.Caller != Caller.Console)
            {
                throw new RefusedException("unlock hart works only on the console's cable");
            }

            Change = Device.SetHartLock(HartLock.None);
        }
    }
}
