namespace OpenRtd.Diagnostics
{
    /// <summary>The latest conditions to begin or end. It is kept in RAM, as a chattering fault would wear flash out.</summary>
    internal sealed class EventLog
    {
        public const int Capacity = 32;

        // A ring, with an array for each part of an event, so that adding one allocates nothing.
        private readonly int[] _uptimeSeconds = new int[Capacity];
        private readonly long[] _conditions = new long[Capacity];
        private readonly bool[] _began = new bool[Capacity];
        private readonly byte[] _inputs = new byte[Capacity];

        /// <summary>How many events there have been. The last <see cref="Capacity"/> of them can be read.</summary>
        public int Total { get; private set; }

        public int UptimeSeconds { get; private set; }

        public void CountSecond() => UptimeSeconds++;

        /// <summary>The input is 1 or 2 for a condition of that one alone, and otherwise 0.</summary>
        public void Add(Condition condition, bool began, int input)
        {
            int place = Total % Capacity;
            _uptimeSeconds[place] = UptimeSeconds;
            _conditions[place] = (long)condition;
            _began[place] = began;
            _inputs[place] = (byte)input;
            Total = Total < int.MaxValue ? Total + 1 : Capacity;
        }

        /// <summary>Returns false if that event has been overwritten.</summary>
        public bool TryRead(int number, out int uptimeSeconds, out Condition condition, out bool began, out int input)
        {
            int place = number % Capacity;
            uptimeSeconds = _uptimeSeconds[place];
            condition = (Condition)_conditions[place];
            began = _began[place];
            input = _inputs[place];
            return Total - number <= Capacity;
        }
    }
}
