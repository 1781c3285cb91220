using System;

namespace OpenRtd.Measuring
{
    /// <summary>Which of two inputs the device's value is made of. Without a value, it is the one whose failure is reported.</summary>
    [Flags]
    internal enum Carrying
    {
        First = 1 << 0,
        Second = 1 << 1,
        Both = First | Second,
    }
}
