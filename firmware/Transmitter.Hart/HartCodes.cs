using System;
using System.Runtime.CompilerServices;
using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>Response codes. Those from 8 to 14 mean something different for each command.</summary>
    internal enum Response
    {
        /// <summary>Never sent: the command needs another slice.</summary>
        Unfinished = -1,
        Success = 0,
        InvalidSelection = 2,
        TooLarge = 3,
        TooSmall = 4,
        TooFewBytes = 5,
        DeviceError = 6,
        WriteProtected = 7,
        AdjustedWarning = 8,
        InvalidDate = 9,
        InvalidMessage = InvalidDate,
        ChangedMeanwhile = InvalidDate,
        CounterMismatch = InvalidDate,
        WrongCurrent = InvalidDate,
        LowerTooHigh = InvalidDate,
        LowerTooLow = 10,
        InvalidCode = LowerTooLow,
        UpperTooHigh = 11,
        CannotLock = UpperTooHigh,
        ExcessCorrection = UpperTooHigh,
        InvalidClass = UpperTooHigh,
        InMultidrop = UpperTooHigh,
        UpperTooLow = 12,
        InvalidMode = UpperTooLow,
        InvalidTriggerUnit = UpperTooLow,
        BothOutOfLimits = 13,
        ComputationFailed = BothOutOfLimits,
        InvalidTrigger = BothOutOfLimits,
        RangePushedWarning = 14,
        MismatchWarning = RangePushedWarning,
        AccessRestricted = 16,
        NoSuchVariable = 17,
        InvalidUnit = 18,
        VariableNotAllowed = 19,
        InvalidSpan = 29,
        Busy = 32,
        DelayedResponseInitiated = 33,
        DelayedResponseRunning = 34,
        NotImplemented = 64,
        CheckByteError = 0x88,
    }

    /// <summary>The second status byte of every reply.</summary>
    [Flags]
    [ExcludeType]
    internal enum FieldDeviceStatus
    {
        PrimaryOutOfLimits = 0x01,
        CurrentSaturated = 0x04,
        CurrentFixed = 0x08,
        MoreStatus = 0x10,
        ColdStart = 0x20,
        ConfigurationChanged = 0x40,
        Malfunction = 0x80,
    }

    /// <summary>The parts of a frame's first bytes.</summary>
    internal static class HartFrame
    {
        public const int LongAddress = 0x80;
        public const int TypeMask = 0x07;
        public const int Burst = 1;
        public const int Request = 2;
        public const int Reply = 6;
        public const int PrimaryMaster = 0x80;
        public const int BurstMode = 0x40;
        public const int AddressMask = 0x3F;

        /// <summary>Delimiter, long address, expansion, command, count, data and check byte.</summary>
        public const int MaxLength = 1 + 5 + 3 + 2 + 255 + 1;

        /// <summary>How many bytes come before the data of a frame with this delimiter.</summary>
        public static int HeaderLength(int delimiter) => ((delimiter & LongAddress) != 0 ? 8 : 4) + ((delimiter >> 5) & 3);

        /// <summary>How many bytes a frame must have, check byte included, as far as those that it has so far can tell.</summary>
        public static int LengthOf(Packet frame)
        {
            int header = HeaderLength(frame.Bytes[0]);
            return header + (frame.Length < header ? 0 : frame.Bytes[header - 1]) + 1;
        }

        public static int CheckByte(byte[] frame, int length)
        {
            // Four bytes at a time, as a request may have 255.
            int sum = 0, at = 0;
            for (; at + 4 <= length; at += 4)
            {
                sum ^= BitConverter.ToInt32(frame, at);
            }

            sum ^= sum >> 16;
            sum = (sum ^ (sum >> 8)) & 0xFF;
            for (; at < length; at++)
            {
                sum ^= frame[at];
            }

            return sum;
        }
    }

    internal static class HartUnits
    {
        public const int Milliamps = 39;
        public const int Percent = 57;
        public const int NotUsed = 250;

        public static int CodeOf(Unit unit) => unit.Plain() switch
        {
            Unit.Celsius => 32,
            Unit.Fahrenheit => 33,
            Unit.Rankine => 34,
            Unit.Kelvin => 35,
            _ => 37,
        };

        /// <summary>The class of a value in this unit: resistance or temperature.</summary>
        public static int ClassOf(Unit unit) => unit == Unit.Ohm ? 85 : 64;

        /// <summary>Finds the unit with this code, if it suits the configured sensor.</summary>
        public static bool TryFind(int code, Configuration settings, out Unit unit)
        {
            unit = Unit.Ohm;
            while (unit > Unit.Celsius && CodeOf(unit) != code)
            {
                unit--;
            }

            return CodeOf(unit) == code && unit == Unit.Ohm == (settings.Unit == Unit.Ohm);
        }
    }
}
