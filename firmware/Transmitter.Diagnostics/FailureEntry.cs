using System;
using OpenRtd.Drivers;

namespace OpenRtd.Diagnostics
{
    /// <summary>One failure or restart of the <see cref="FailureRecord"/>, and its stored form.</summary>
    internal sealed class FailureEntry
    {
        public const int Bytes = 12;

        public readonly int Hours;

        // A failure below this bit is stored as its mask. From here on the mask does not fit, and the bit's number is stored, negated.
        private const int FirstNumberedBit = 31;

        private readonly int _uptimeSeconds;

        // A failure, as said above, or a negated restart cause.
        private readonly int _storedCause;

        private FailureEntry(int hours, int uptimeSeconds, int storedCause)
        {
            Hours = hours;
            _uptimeSeconds = uptimeSeconds;
            _storedCause = storedCause;
        }

        /// <summary>None if this is a restart.</summary>
        public Condition Failure => _storedCause switch
        {
            > 0 => (Condition)_storedCause,
            <= -FirstNumberedBit => (Condition)(1L << -_storedCause),
            _ => Condition.None,
        };

        public static FailureEntry OfFailure(Condition failure, int hours, int uptimeSeconds)
        {
            int bit = failure.BitNumber();
            return new FailureEntry(hours, uptimeSeconds, bit < FirstNumberedBit ? failure.Word() : -bit);
        }

        public static FailureEntry OfRestart(RestartCause cause, int hours) => new(hours, 0, -(int)cause);

        /// <summary>Null for a place that is unused.</summary>
        public static FailureEntry? Decode(byte[] record, int at)
        {
            int storedCause = BitConverter.ToInt32(record, at + 8);
            return storedCause == 0 ? null : new FailureEntry(BitConverter.ToInt32(record, at), BitConverter.ToInt32(record, at + 4), storedCause);
        }

        public void Encode(byte[] record, int at)
        {
            BitConverter.GetBytes(Hours).CopyTo(record, at);
            BitConverter.GetBytes(_uptimeSeconds).CopyTo(record, at + 4);
            BitConverter.GetBytes(_storedCause).CopyTo(record, at + 8);
        }

        /// <summary>As the log shows it.</summary>
        public string Describe()
        {
            string cause = Failure != Condition.None ? " failed=" + Failure.Name() : " restart=" + ((RestartCause)(-_storedCause)).Name();
            return "hours=" + Hours.ToString() + " uptime=" + _uptimeSeconds.ToString() + cause;
        }
    }
}
