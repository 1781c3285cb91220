namespace OpenRtd.Measuring
{
    /// <summary>What the evidence so far comes to.</summary>
    internal enum Ruling
    {
        Pass,

        /// <summary>Something is amiss, but a passing disturbance could have caused it. Look again.</summary>
        Undecided,
        Fail,
    }
}
