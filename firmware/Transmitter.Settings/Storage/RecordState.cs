namespace OpenRtd.Storage
{
    /// <summary>What a load found in the flash.</summary>
    internal enum RecordState
    {
        /// <summary>Nothing was ever saved.</summary>
        Blank,

        /// <summary>The very first save did not finish.</summary>
        Unfinished,
        Loaded,
        Damaged,
        NewerFormat,
    }
}
