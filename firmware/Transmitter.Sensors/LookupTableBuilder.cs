namespace OpenRtd.Sensors
{
    /// <summary>Makes a curve's <see cref="LookupTable"/> a few segments at a time, so that the loop is never kept waiting.</summary>
    internal abstract class LookupTableBuilder
    {
        /// <summary>The IEC 60751 curve has been solved beforehand, which makes its start quicker. Any other is fitted here.</summary>
        public static LookupTableBuilder For(Curve curve) =>
            curve is CallendarVanDusen { IsIec60751: true } platinum ? new Iec60751TableBuilder(platinum.R0) : new FittedTableBuilder(curve);

        /// <summary>Does one slice of the work. Returns the table after the last, and null until then.</summary>
        public abstract LookupTable? Continue();
    }
}
