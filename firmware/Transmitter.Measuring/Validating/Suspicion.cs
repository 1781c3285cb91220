namespace OpenRtd.Measuring
{
    /// <summary>What speaks for an open sense lead, in rising order.</summary>
    internal enum Suspicion
    {
        None,

        /// <summary>The next sample or two will tell.</summary>
        Open,

        /// <summary>Enough to drop the samples so far, but a process could have done it once.</summary>
        Likely,
        Proven,
    }
}
