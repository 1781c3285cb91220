namespace OpenRtd.Drivers
{
    /// <summary>How closely a converter has to be polled at the moment, in rising order.</summary>
    internal enum Attention
    {
        /// <summary>It converts or rests. A result keeps until the next one.</summary>
        Relaxed,

        /// <summary>A wiring test is a chain of short waits, and each delay lengthens the gap in the readings.</summary>
        Testing,

        /// <summary>It repeats the fault cycle every millisecond, or is about to. Each delay is a hole through which an opening could pass.</summary>
        Watching,
    }
}
