using OpenRtd.Sensors;

namespace OpenRtd.Measuring
{
    /// <summary>A curve and its look-up table, which is complete before the measurement gets it.</summary>
    internal sealed class Conversion
    {
        public readonly Curve Curve;

        /// <summary>Null until it is complete.</summary>
        public LookupTable? Table;

        private LookupTableBuilder? _builder;

        public Conversion(Curve curve)
        {
            Curve = curve;
            if (curve is CallendarVanDusen { IsIec60751: true } platinum)
            {
                Table = Iec60751Table.For(platinum.R0);
            }
            else
            {
                _builder = new LookupTableBuilder(curve);
            }
        }

        /// <summary>Does one slice of the work that is left, and returns the table if it is complete.</summary>
        public LookupTable? Build()
        {
            Table ??= _builder!.Continue();
            if (Table != null)
            {
                _builder = null;
            }

            return Table;
        }
    }
}
