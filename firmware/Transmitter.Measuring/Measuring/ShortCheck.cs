namespace OpenRtd.Measuring
{
    /// <summary>
    /// An open sense lead can read as a short, but only a short still does once the input capacitor has been filled.
    /// That is tried once for each failure, as it also keeps a floating input from charging until the chip flags it.
    /// </summary>
    internal enum ShortCheck
    {
        NotTried,
        Filling,

        /// <summary>The reading left the rail. If it goes back there, the input floats.</summary>
        Lifted,
        Done,
    }
}
