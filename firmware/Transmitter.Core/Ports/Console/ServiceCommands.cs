using OpenRtd.Basics;
using OpenRtd.Loop;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>test, lock, unlock and reset.</summary>
    internal static class ServiceCommands
    {
        public static Reply Run(Device device, CommandLine line)
        {
            switch (line.Command)
            {
                case "test":
                    Test(device, line);
                    return Replies.Line(null);
                case "lock":
                    return Lock(device, line);
                case "unlock" when line.Is("hart"):
                    return UnlockHart(device);
                case "unlock":
                    device.ChargeWrite();
                    bool right = device.Protection.TryUnlock(ParsePin(line.Only("pin") ?? throw Help.Misuse(line)));
                    return AfterHistory(device, () => right ? Replies.Line(null) : throw new RefusedException("wrong PIN"));
                case "reset" when line.Is("factory"):
                    return ResetToFactory(device);
                case "reset" when line.Is("minmax"):
                    device.ResetExtremes();
                    return AfterHistory(device, () => device.History.Saved
                        ? Replies.Line(null)
                        : throw new RefusedException(Refusal.DeviceFault, "the flash write failed: the old extremes may return after a restart"));
                default:
                    throw Help.Misuse(line);
            }
        }

        private static Reply AfterHistory(Device device, Replies.Sequel sequel) => Replies.After(() => !device.History.IsBusy, sequel);

        // The way out when the master that holds the lock is gone. Over the loop, it would let the other master break in.
        private static Reply UnlockHart(Device device) =>
            device.Protection.Caller != Caller.Console ? throw new RefusedException("unlock hart works only on the console's cable")
            : device.SetHartLock(HartLock.None) is { } change ? Replies.After(change) : Replies.Line(null);

        private static Reply ResetToFactory(Device device)
        {
            Configuration previous = device.Settings;
            return Replies.After(device.ResetToFactory().HasSucceeded, () => Replies.Line(previous.Differs(device.Settings, Key.Rref)
                ? "note=rref was " + SettingText.Format(Key.Rref, previous) + ": set it again if that resistor is still fitted, or the reading will be wrong"
                : null));
        }

        private static void Test(Device device, CommandLine line)
        {
            if (line.Is("off"))
            {
                device.EndLoopTest();
                device.Simulate(Setting.Unset);
                return;
            }

            string? current = line.Value("current");
            string? duration = line.Value("seconds");
            if (current == null || line.Count != (duration == null ? 1 : 2))
            {
                throw Help.Misuse(line);
            }

            float seconds = duration == null ? LoopOutput.DefaultTestSeconds : NumberText.Parse("seconds", duration);
            if (seconds is < 1 or > 3600)
            {
                throw new RefusedException("seconds is out of range: use 1 to 3600");
            }

            device.StartLoopTest(NumberText.Parse("current", current), (int)seconds);
        }

        private static Reply Lock(Device device, CommandLine line)
        {
            if (line.Count == 0)
            {
                if (device.Settings.Text(Key.Pin).Length == 0)
                {
                    throw new RefusedException("no PIN is set: use lock pin=...");
                }

                device.Protection.Lock();
                return Replies.Line(null);
            }

            string pin = line.Only("pin") ?? throw Help.Misuse(line);
            Configuration next = device.Settings.Copy();
            next.SetText(Key.Pin, pin.ToLower() == "off" ? new byte[0] : ParsePin(pin));
            return Replies.After(device.Change(next).HasSucceeded, () =>
            {
                device.Protection.Lock();
                return Replies.Line(null);
            });
        }

        private static byte[] ParsePin(string text)
        {
            bool wellFormed = text.Length >= 4 && text.Length <= Key.Pin.Max && NumberText.IsDigits(text);
            return wellFormed ? QuotedText.Parse(text) : throw new RefusedException("a PIN is 4 to 8 digits");
        }
    }
}
