namespace OpenRtd.Sensors
{
    /// <summary>
    /// The look-up table of the IEC 60751 curve, solved in double precision on a desktop and compiled into the flash image.
    /// It is in terms of R/R0, so it serves every R0. nanoCLR copies static arrays to RAM once, at start-up.
    /// </summary>
    internal static partial class Iec60751Table
    {
        public static LookupTable For(float r0) => new(r0, Ratios, Celsius, Bows);
    }
}
