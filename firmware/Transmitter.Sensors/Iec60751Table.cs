namespace OpenRtd.Sensors
{
    /// <summary>
    /// The look-up table of the IEC 60751 curve. It is solved in double precision on a desktop and compiled into the flash image,
    /// so the commonest sensors start without building one.
    /// </summary>
    internal static partial class Iec60751Table
    {
        public static LookupTable For(float r0)
        {
            // The generated arrays are for an R0 of 1 ohm. The index is the same for any.
            float[] startsOhms = Scaled(StartsOhms(), r0);
            float[] slopes = Scaled(Slopes(), 1 / r0);
            float[] curvatures = Scaled(Curvatures(), 1 / (r0 * r0));
            return new LookupTable(startsOhms, StartsCelsius(), slopes, curvatures, LastSegmentOfBin());
        }

        private static float[] Scaled(float[] values, float factor)
        {
            for (int at = 0; at < values.Length; at++)
            {
                values[at] *= factor;
            }

            return values;
        }
    }
}
