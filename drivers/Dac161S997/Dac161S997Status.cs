using System;

namespace OpenRtd.Drivers
{
    /// <summary>The status register (datasheet SNAS621A, section 8.5).</summary>
    [Flags]
    internal enum Dac161S997Status
    {
        /// <summary>The loop cannot carry the current now.</summary>
        Starved = 0x01,
        WasStarved = 0x02,
        TimedOut = 0x04,
        FrameError = 0x08,
        ErrorLevelPin = 0x10,

        /// <summary>The DAC's resolution, which reads as all ones. Every higher bit reads as zero.</summary>
        Always = 0xE0,

        /// <summary>These change nothing on the loop.</summary>
        Harmless = WasStarved | FrameError | ErrorLevelPin,
        AnyFlag = Starved | TimedOut | Harmless,
    }
}
