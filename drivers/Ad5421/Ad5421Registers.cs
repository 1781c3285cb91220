using System;

namespace OpenRtd.Drivers
{
    /// <summary>Command bytes (datasheet Rev G, table 12, p. 26).</summary>
    internal enum Ad5421Command
    {
        Dac = 0x01,
        Control = 0x02,
        Offset = 0x03,
        Gain = 0x04,
        ForceAlarm = 0x06,
        Reset = 0x07,
        StartAdc = 0x08,
        NoOperation = 0x09,
        ReadDac = 0x81,
        ReadControl = 0x82,
        ReadOffset = 0x83,
        ReadGain = 0x84,
        ReadFaults = 0x85,
    }

    /// <summary>The control register (table 17, p. 28). Bits left clear keep the watchdog and its alarm on.</summary>
    [Flags]
    internal enum Ad5421Control
    {
        AdcOn = 0x0080,
        NoAutomaticFaultReadback = 0x0800,
        Watchdog500Ms = 0x4000,
    }

    /// <summary>The fault register (table 19, p. 29).</summary>
    [Flags]
    public enum Ad5421Faults
    {
        /// <summary>No fault.</summary>
        None = 0,

        /// <summary>The voltage across the transmitter, in steps of 0.195 V behind the board's 20:1 divider.</summary>
        LoopVoltage = 0x00FF,

        /// <summary>Less current flows than was asked for: the loop lacks the voltage.</summary>
        CurrentLow = 0x1000,

        /// <summary>More current flows than was asked for.</summary>
        CurrentHigh = 0x2000,

        /// <summary>A frame arrived with a bad CRC.</summary>
        PacketError = 0x4000,

        /// <summary>The watchdog expired.</summary>
        Watchdog = 0x8000,
    }
}
