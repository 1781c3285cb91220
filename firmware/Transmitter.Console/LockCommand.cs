using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>lock: sets or removes the PIN, if one is given, and then write-protects.</summary>
    internal sealed class LockCommand : Command
    {
        private const int ShortestPin = 4;

        /// <exception cref="RefusedException">The text is no PIN.</exception>
        public static byte[] ParsePin(string text)
        {
            bool isPin = text.Length >= ShortestPin && text.Length <= Key.Pin.Entry().Max && AsciiText.IsDigits(text);
            return isPin ? AsciiText.ToBytes(text) : throw new RefusedException("a PIN is 4 to 8 digits");
        }

        protected override bool Work(int nowMs)
        {
            if (Line.Count > 0)
            {
                string pin = Line.Only("pin") ?? throw Line.Misuse();
                Configuration next = Device.Settings.Copy();
                next.SetText(Key.Pin, pin.ToLower() == "off" ? new byte[0] : ParsePin(pin));
                Change = Device.Change(next);
            }
            else if (Device.Settings.Text(Key.Pin).Length == 0)
            {
                throw new RefusedException("no PIN is set: use lock pin=...");
            }

            return true;
        }

        protected override void Conclude() => Device.Protection.Lock();
    }
}
