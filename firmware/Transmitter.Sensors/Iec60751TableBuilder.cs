namespace OpenRtd.Sensors
{
    /// <summary>Scales the <see cref="Iec60751Table"/> in the flash image to a sensor's R0.</summary>
    internal sealed class Iec60751TableBuilder : LookupTableBuilder
    {
        private const int SegmentsPerSlice = 14;

        private readonly float[] _ratios = Iec60751Table.Ratios();
        private readonly float[] _celsius = Iec60751Table.Celsius();
        private readonly float[] _bowsKelvin = Iec60751Table.BowsKelvin();
        private readonly float _r0;
        private readonly LookupTable _table;
        private int _segment;

        public Iec60751TableBuilder(float r0)
        {
            int segments = _bowsKelvin.Length;
            _r0 = r0;
            _table = new LookupTable(segments, r0 * _ratios[0], _celsius[0], r0 * _ratios[segments]);
        }

        public override LookupTable? Continue()
        {
            int segments = _bowsKelvin.Length;
            for (int left = SegmentsPerSlice; left > 0 && _segment < segments; left--)
            {
                _table.Append(_r0 * _ratios[_segment + 1], _celsius[_segment + 1], _bowsKelvin[_segment]);
                _segment++;
            }

            return _segment < segments ? null : _table;
        }
    }
}
