namespace OpenRtd.Basics
{
    /// <summary>A date held as HART sends it, in three bytes: day, month, and year less 1900. Users write it as 2026-01-31.</summary>
    internal static class DateText
    {
        /// <summary>1900-01-01.</summary>
        public const int Earliest = 0x010100;

        private const int FirstYear = 1900;
        private const int TextLength = 10;

        public static bool IsValid(int date)
        {
            int month = MonthOf(date);
            int day = DayOf(date);
            return month >= 1 && month <= 12 && day >= 1 && day <= System.DateTime.DaysInMonth(YearOf(date), month);
        }

        public static string Format(int date) => YearOf(date).ToString() + "-" + TwoDigits(MonthOf(date)) + "-" + TwoDigits(DayOf(date));

        /// <summary>Returns 0, which is no valid date, for text of any other form.</summary>
        public static int Parse(string text)
        {
            // First, as splitting a long text could use up the heap.
            if (text.Length != TextLength)
            {
                return 0;
            }

            string[] parts = text.Split('-');
            if (parts.Length != 3 || !int.TryParse(parts[0], out int year) || !int.TryParse(parts[1], out int month) || !int.TryParse(parts[2], out int day))
            {
                return 0;
            }

            // A part that does not fit its byte comes back as another text.
            int date = (day << 16) | (month << 8) | (year - FirstYear);
            return Format(date) == text ? date : 0;
        }

        private static int DayOf(int date) => date >> 16;

        private static int MonthOf(int date) => (date >> 8) & 0xFF;

        private static int YearOf(int date) => FirstYear + (date & 0xFF);

        private static string TwoDigits(int number) => number.ToString().PadLeft(2, '0');
    }
}
