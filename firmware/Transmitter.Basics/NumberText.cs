namespace OpenRtd.Basics
{
    /// <summary>
    /// Numbers to and from text, the same on every runtime: nanoCLR prints some floats wrongly, and desktop .NET reads 1,5 as 15.
    /// This is the only board code that uses double, so that a typed number is rounded to float just once.
    /// </summary>
    internal static class NumberText
    {
        // More cannot change a float.
        private const int MostDigits = 15;
        private const int MostExponentDigits = 6;

        /// <summary>Reads a number such as 5, +5, -.5 or 3.9083E-3. A level is converted from <paramref name="unit"/>.</summary>
        /// <exception cref="RefusedException">It is anything else. The message starts with <paramref name="name"/>.</exception>
        public static float Parse(string name, string text, Unit unit = Unit.Celsius, Scaling scaling = Scaling.Level)
        {
            if (!TryScan(text, out long mantissa, out int exponent))
            {
                throw new RefusedException(name + " is not a number" + (text.IndexOf(',') >= 0
                    ? ": write a decimal point, as in 1.5, and no comma"
                    : ": write it as in 25, -1.5 or 3.9083E-3"));
            }

            if (mantissa != 0 && exponent > 12)
            {
                throw new RefusedException(mantissa < 0 ? Refusal.TooLow : Refusal.TooHigh, name + " is far out of range");
            }

            return ToStored(Scale(mantissa, exponent < -50 ? -50 : exponent > 12 ? 12 : exponent), unit, scaling);
        }

        /// <summary>A value with a fixed number of decimals. A level is converted to <paramref name="unit"/>.</summary>
        public static string Fixed(float value, int decimals, Unit unit = Unit.Celsius) =>
            Plain(Round(Scale(ToShown(value, unit, Scaling.Level), decimals)), decimals);

        /// <summary>Two such values, as in "1.0 to 2.5".</summary>
        public static string Range(float from, float to, int decimals, Unit unit = Unit.Celsius) => Fixed(from, decimals, unit) + " to " + Fixed(to, decimals, unit);

        /// <summary>The shortest text that <see cref="Parse"/> and the setting's rounding turn back into exactly this value.</summary>
        public static string Shortest(float value, Unit unit = Unit.Celsius, Scaling scaling = Scaling.None)
        {
            double shown = ToShown(value, unit, scaling);
            bool rounded = scaling != Scaling.None;
            double power = 1;
            for (int decimals = 0; ; decimals++, power *= 10)
            {
                long mantissa = Round(shown * power);
                if (mantissa == 0 && decimals > 0)
                {
                    continue;
                }

                float back = ToStored(mantissa / power, unit, scaling);
                if ((rounded ? Units.RoundLevel(back) : back) == value || mantissa > 1_000_000_000 || mantissa < -1_000_000_000)
                {
                    int digits = (mantissa < 0 ? -mantissa : mantissa).ToString().Length;
                    return decimals - digits < 4 ? Plain(mantissa, decimals) : Plain(mantissa, digits - 1) + "E-" + (decimals - digits + 1).ToString();
                }
            }
        }

        /// <summary>Whether a number is the float nearest to a decimal of so many significant digits.</summary>
        public static bool HasFewDigits(float value, int digits)
        {
            double size = value < 0 ? -value : value, most = Scale(1, digits), power = 1;
            while (size * power * 10 < most && power < 1e30)
            {
                power *= 10;
            }

            return size < most * 100 && (float)(Round(size * power) / power) == size;
        }

        public static bool IsDigits(string text) => text.Length > 0 && text.Trim("0123456789".ToCharArray()).Length == 0;

        // The runtime's own string methods do the work, so a long text costs no more instructions than a short one.
        private static bool TryScan(string text, out long mantissa, out int exponent)
        {
            string[] parts = text.ToLower().Split('e');
            string[] halves = Unsigned(parts[0]).Split('.');
            string digits = halves.Length == 2 ? halves[0] + halves[1] : halves[0];
            string power = parts.Length == 2 ? Unsigned(parts[1]) : "0";
            mantissa = exponent = 0;
            if (parts.Length > 2 || halves.Length > 2 || !IsDigits(digits) || !IsDigits(power))
            {
                return false;
            }

            mantissa = Leading(digits, MostDigits, out int dropped) * (text[0] == '-' ? -1 : 1);
            exponent = (int)Leading(power, MostExponentDigits, out _) * (parts.Length == 2 && parts[1][0] == '-' ? -1 : 1);
            exponent += dropped - (halves.Length == 2 ? halves[1].Length : 0);
            return true;
        }

        private static string Unsigned(string text) => text.Length > 0 && text[0] is '+' or '-' ? text.Substring(1) : text;

        // The number that the first significant digits make.
        private static long Leading(string digits, int count, out int dropped)
        {
            digits = digits.TrimStart('0');
            dropped = digits.Length > count ? digits.Length - count : 0;
            return digits.Length == 0 ? 0 : long.Parse(digits.Substring(0, digits.Length - dropped));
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

        private static string Plain(long mantissa, int decimals)
        {
            string digits = (mantissa < 0 ? -mantissa : mantissa).ToString().PadLeft(decimals + 1, '0');
            int point = digits.Length - decimals;
            return (mantissa < 0 ? "-" : "") + (decimals == 0 ? digits : digits.Substring(0, point) + "." + digits.Substring(point));
        }
    }
}
