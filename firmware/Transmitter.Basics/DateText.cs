namespace OpenRtd.Basics
{
    /// <summary>A date held as HART sends it, in three bytes: day, month, and year less 1900. Users write it as 2026-01-31.</summary>
    internal static class DateText
    {
        public const int Earliest = 0x010100;

        public static bool IsValid(int date)
        {
            int day = date >> 16;
            int month = (date >> 8) & 0xFF;
            return month >= 1 && month <= 12 && day >= 1 && day <= System.DateTime.DaysInMonth(1900 + (date & 0xFF), month);
        }

        public static string Format(int date) =>
            (1900 + (date & 0xFF)).ToString() + "-" + ((date >> 8) & 0xFF).ToString().PadLeft(2, '0') + "-" + (date >> 16).ToString().PadLeft(2, '0');

        /// <summary>Returns 0, which is no valid date, for text of any other form.</summary>
        public static int Parse(string text)
        {
            string[] parts = text.Split('-');
            if (text.Length != 10 || parts.Length != 3 || !int.TryParse(parts[0], out int year) || !int.TryParse(parts[1], out int month) || !int.TryParse(parts[2], out int day))
            {
                return 0;
            }

            int date = (day << 16) | (month << 8) | (year - 1900);
            return Format(date) == text ? date : 0;
        }
    }
}
