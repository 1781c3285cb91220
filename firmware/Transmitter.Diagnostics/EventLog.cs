namespace OpenRtd.Diagnostics
{
    /// <summary>The latest conditions to begin or end. It is kept in RAM, as a chattering fault would wear flash out.</summary>
    internal sealed class EventLog
    {
        public const int Capacity = 32;

        /// <summary>How many events there have been. The last <see cref="Capacity"/> of them can be read.</summary>
        public int Total;

        public int UptimeSeconds;

        private readonly int[] _seconds = new int[Capacity];
        private readonly int[] _conditions = new int[Capacity];

        // Twice the input's number, and 1 more if the condition began.
        private readonly byte[] _marks = new byte[Capacity];

        /// <summary>The input is 1 or 2 for a condition of that one alone, and otherwise 0.</summary>
        public void Add(Condition condition, bool began, int input)
        {
            int place = Total & (Capacity - 1);
            _seconds[place] = UptimeSeconds;
            _conditions[place] = (int)condition;
            _marks[place] = (byte)((2 * input) + (began ? 1 : 0));
            Total = Total < int.MaxValue ? Total + 1 : Capacity;
        }

        /// <summary>Returns false if that event has been overwritten.</summary>
        public bool TryRead(int number, out int uptimeSeconds, out Condition condition, out bool began, out int input)
        {
            int place = number & (Capacity - 1);
            uptimeSeconds = _seconds[place];
            condition = (Condition)_conditions[place];
            began = (_marks[place] & 1) != 0;
            input = _marks[place] / 2;
            return Total - number <= Capacity;
        }
    }
}
