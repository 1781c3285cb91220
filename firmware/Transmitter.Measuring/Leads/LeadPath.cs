namespace OpenRtd.Measuring
{
    /// <summary>What a lead test can measure. A pair is measured only while the force lead before it is off the scale.</summary>
    internal enum LeadPath
    {
        ForcePlus,

        /// <summary>F+ and S+ in parallel.</summary>
        PlusPair,
        ForceMinus,

        /// <summary>S- and F- in parallel.</summary>
        MinusPair,
    }
}
