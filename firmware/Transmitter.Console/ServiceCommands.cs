using OpenRtd.Basics;
using OpenRtd.Loop;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>test, lock, unlock and reset.</summary>
    internal sealed class ServiceCommands : Command
    {
        private Configuration _previous = null!;
        private bool _awaitsHistory;
        private bool _pinIsWrong;

        protected override bool Work(int nowMs)
        {
            if (!_awaitsHistory)
            {
                _previous = Device.Settings;
                Begin(Device, Line, nowMs);
            }

            return !_awaitsHistory || !Device.History.IsBusy;
        }

        protected override string? Say(int piece)
        {
            if (_pinIsWrong)
            {
                throw new RefusedException("wrong PIN");
            }

            if (Line.Is("minmax") && !Device.History.Store.Saved)
            {
                throw new RefusedException("the flash write failed: the old extremes may return after a restart");
            }

            if (Line.Command == "lock")
            {
                Device.Protection.Lock();
            }

            return piece == 0 && Line.Is("factory") && _previous.Differs(Device.Settings, Key.Rref)
                ? "note=rref was " + SettingText.Format(Key.Rref, _previous) + ": set it again if that resistor is still fitted, or the reading will be wrong"
                : null;
        }

        private static byte[] ParsePin(string text) =>
            text.Length >= 4 && text.Length <= Key.Pin.Entry().Max && NumberText.IsDigits(text) ? QuotedText.Parse(text) : throw new RefusedException("a PIN is 4 to 8 digits");

        private static void Test(Device device, CommandLine line)
        {
            string? current = line.Value("current");
            string? duration = line.Value("seconds");
            if (current == null || line.Count != (duration == null ? 1 : 2))
            {
                throw line.Misuse();
            }

            float seconds = duration == null ? LoopOutput.DefaultTestSeconds : NumberText.Parse("seconds", duration);
            if (seconds is < 1 or > 3600)
            {
                throw new RefusedException("seconds is out of range: use 1 to 3600");
            }

            device.StartLoopTest(NumberText.Parse("current", current), (int)seconds);
        }

        private void Begin(Device device, CommandLine line, int nowMs)
        {
            string? pin = line.Only("pin");
            switch (line.Command)
            {
                case "test" when line.Is("off"):
                    device.Loop.EndTest(nowMs);
                    device.Simulate(Setting.Unset);
                    break;
                case "test":
                    Test(device, line);
                    break;
                case "lock" when line.Count == 0:
                    if (_previous.Text(Key.Pin).Length == 0)
                    {
                        throw new RefusedException("no PIN is set: use lock pin=...");
                    }

                    break;
                case "lock" when pin != null:
                    Configuration next = _previous.Copy();
                    next.SetText(Key.Pin, pin.ToLower() == "off" ? new byte[0] : ParsePin(pin));
                    Change = device.Change(next);
                    break;
                case "unlock" when line.Is("hart"):
                    // The way out when the master that holds the lock is gone. Over the loop, it would let the other master break in.
                    Change = device.Protection.Caller == Caller.Console
                        ? device.SetHartLock(HartLock.None)
                        : throw new RefusedException("unlock hart works only on the console's cable");
                    break;
                case "unlock" when pin != null:
                    device.ChargeWrite();
                    _pinIsWrong = !device.Protection.TryUnlock(ParsePin(pin));
                    _awaitsHistory = true;
                    break;
                case "reset" when line.Is("factory"):
                    Change = device.ResetToFactory();
                    break;
                case "reset" when line.Is("minmax"):
                    device.ResetExtremes();
                    _awaitsHistory = true;
                    break;
                default:
                    throw line.Misuse();
            }
        }
    }
}
