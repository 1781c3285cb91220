using System;

namespace OpenRtd.Diagnostics
{
    /// <summary>The NAMUR NE107 categories, in rising priority.</summary>
    internal enum Category
    {
        Good,
        Maintenance,
        OutOfSpec,
        Check,
        Failure,
    }

    /// <summary>Everything that the transmitter can find wrong. HART and Modbus send these bits, so none may move.</summary>
    [Flags]
    internal enum Condition
    {
        None = 0,
        SettingsDamaged = 1 << 0,
        SettingsNewer = 1 << 1,
        DacFault = 1 << 2,
        LoopCurrent = 1 << 3,
        NoConverter = 1 << 4,
        ConverterStalled = 1 << 5,
        OverVoltage = 1 << 6,
        SensorOpen = 1 << 7,
        SensorShort = 1 << 8,
        LeadOpen = 1 << 9,
        LeadGrounded = 1 << 10,
        ExtraWire = 1 << 11,
        BelowRange = 1 << 12,
        AboveRange = 1 << 13,
        Unsteady = 1 << 14,
        Starting = 1 << 15,

        /// <summary>Comes with <see cref="SensorOpen"/>, and says which part of the sensor is open.</summary>
        SenseLead = 1 << 16,
        Jumpers = 1 << 17,

        LoopTest = 1 << 18,
        Reconfiguring = 1 << 19,
        Simulated = 1 << 20,

        /// <summary><see cref="Drift"/>, where the user has made that a failure.</summary>
        SensorsDisagree = 1 << 21,

        ProcessLow = 1 << 22,
        ProcessHigh = 1 << 23,
        Saturated = 1 << 24,
        Noisy = 1 << 25,

        LeadResistance = 1 << 26,
        FlashFault = 1 << 27,
        Intermittent = 1 << 28,
        Drift = 1 << 29,

        /// <summary>A mode rather than a fault, so it has no category.</summary>
        Multidrop = 1 << 30,

        /// <summary>One of two inputs has failed, or is not yet trusted again.</summary>
        SensorFailed = 1 << 31,

        /// <summary>Only ever in the log, as it is mended as soon as it is found. So it needs no bit of its own.</summary>
        DacUpset = Intermittent | Multidrop,

        AnyFailure = ((1 << 18) - 1) | SensorsDisagree,
        AnyCheck = 7 << 18,
        AnyOutOfSpec = 15 << 22,
        AnyMaintenance = (15 << 26) | SensorFailed,

        /// <summary>What the measurement reports. There is at most one cause at a time.</summary>
        AnyMeasurement = ((1 << 18) - (1 << 4)) | Reconfiguring | SensorsDisagree,

        /// <summary>The first value or failure has yet to come.</summary>
        Undecided = Starting | Reconfiguring,

        /// <summary>While any of these is active there is no value to publish.</summary>
        NoValue = AnyFailure | Reconfiguring,
    }
}
