namespace OpenRtd.Measuring
{
    /// <summary>What one poll of the inputs came to.</summary>
    internal enum Progress
    {
        /// <summary>There was no result, so the poll took next to no time.</summary>
        Idle,

        /// <summary>There was one, and the last value or failure stands.</summary>
        Worked,
        Value,
        Failure,
    }
}
