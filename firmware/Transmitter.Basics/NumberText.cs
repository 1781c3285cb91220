namespace OpenRtd.Basics
{
    /// <summary>
    /// Numbers to and from text, the same on every runtime: nanoCLR prints some floats wrongly, and desktop .NET reads 1,5 as 15.
    /// This is the only board code that uses double, so that a typed number is rounded to float just once.
    /// </summary>
    internal static class NumberText
    {
        /// <summary>No setting reaches a higher power of ten.</summary>
        public const int MostExponent = 12;

        // Below this, any mantissa counts as zero.
        private const int LeastExponent = -50;

        // Ten digits tell any two floats apart.
        private const long LongestMantissa = 1_000_000_000;

        // A number with more zeros after its point is written with an exponent.
        private const int MostLeadingZeros = 3;

        /// <summary>The float nearest to a mantissa times a power of ten. A level is converted from <paramref name="unit"/>.</summary>
        public static float FromDecimal(long mantissa, int exponent, Unit unit, Scaling scaling)
        {
            int limited = exponent switch
            {
                < LeastExponent => LeastExponent,
                > MostExponent => MostExponent,
                _ => exponent,
            };
            return ToStored(Scale(mantissa, limited), unit, scaling);
        }

        /// <summary>A value with a fixed number of decimals. A level is converted to <paramref name="unit"/>.</summary>
        public static string Fixed(float value, int decimals, Unit unit = Unit.Celsius) =>
            Plain(Round(Scale(ToShown(value, unit, Scaling.Level), decimals)), decimals);

        /// <summary>Two such values, as in "1.0 to 2.5".</summary>
        public static string Range(float from, float to, int decimals, Unit unit = Unit.Celsius) => Fixed(from, decimals, unit) + " to " + Fixed(to, decimals, unit);

        /// <summary>The shortest text that <see cref="TypedNumber"/> and the setting's rounding turn back into exactly this value.</summary>
        public static string Shortest(float value, Unit unit = Unit.Celsius, Scaling scaling = Scaling.None)
        {
            double shown = ToShown(value, unit, scaling);
            bool isRounded = scaling != Scaling.None;
            double power = 1;
            for (int decimals = 0; ; decimals++, power *= 10)
            {
                long mantissa = Round(shown * power);
                if (mantissa == 0 && decimals > 0)
                {
                    continue;
                }

                float back = ToStored(mantissa / power, unit, scaling);
                bool comesBack = (isRounded ? Units.RoundLevel(back) : back) == value;
                if (comesBack || Abs(mantissa) > LongestMantissa)
                {
                    return PlainOrScientific(mantissa, decimals);
                }
            }
        }

        /// <summary>Whether a number is the float nearest to a decimal of so many significant digits.</summary>
        public static bool HasFewDigits(float value, int digits)
        {
            double size = value < 0 ? -value : value;
            double most = Scale(1, digits);
            double power = 1;
            while (size * power * 10 < most && power < 1e30)
            {
                power *= 10;
            }

            return size < most * 100 && (float)(Round(size * power) / power) == size;
        }

        private static double ToShown(float stored, Unit unit, Scaling scaling) =>
            scaling != Scaling.None ? (((double)stored * unit.StepsPer100()) + unit.ZeroHundredths(scaling)) / 100 : stored;

        private static float ToStored(double shown, Unit unit, Scaling scaling) =>
            (float)(scaling != Scaling.None ? ((shown * 100) - unit.ZeroHundredths(scaling)) / unit.StepsPer100() : shown);

        // Dividing by an exact power of ten rounds once; multiplying by its inexact inverse would round twice.
        private static double Scale(double value, int exponent)
        {
            double power = 1;
            for (int left = exponent < 0 ? -exponent : exponent; left > 0; left--)
            {
                power *= 10;
            }

            return exponent < 0 ? value / power : value * power;
        }

        private static long Round(double value) => (long)(value < 0 ? value - 0.5 : value + 0.5);

        private static long Abs(long value) => value < 0 ? -value : value;

        private static string PlainOrScientific(long mantissa, int decimals)
        {
            int digits = Abs(mantissa).ToString().Length;
            int leadingZeros = decimals - digits;
            return leadingZeros <= MostLeadingZeros ? Plain(mantissa, decimals) : Plain(mantissa, digits - 1) + "E-" + (leadingZeros + 1).ToString();
        }

        private static string Plain(long mantissa, int decimals)
        {
            string digits = Abs(mantissa).ToString().PadLeft(decimals + 1, '0');
            int point = digits.Length - decimals;
            return (mantissa < 0 ? "-" : "") + (decimals == 0 ? digits : digits.Substring(0, point) + "." + digits.Substring(point));
        }
    }
}
