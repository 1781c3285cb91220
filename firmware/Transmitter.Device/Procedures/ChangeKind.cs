namespace OpenRtd.Procedures
{
    internal enum ChangeKind
    {
        /// <summary>Nothing is written if it changes nothing.</summary>
        Ordinary,

        /// <summary>If it changes nothing, it is stored again all the same, to mend the flash.</summary>
        Confirming,

        /// <summary>It is refused if it changes anything, as the field port has used up its share of the flash's life.</summary>
        OverLimit,

        /// <summary>It replaces everything, whatever there was.</summary>
        Reset,

        /// <summary>It is only stored, and does not count as a change.</summary>
        Bookkeeping,
    }
}
