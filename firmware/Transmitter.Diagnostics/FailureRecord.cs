using System;
using OpenRtd.Drivers;

namespace OpenRtd.Diagnostics
{
    /// <summary>The latest failures and restarts, which outlast a power cut. They are part of the <see cref="History"/>.</summary>
    internal sealed class FailureRecord
    {
        public const int Capacity = 8;
        public const int Bytes = 4 * (1 + (Capacity * Fields));

        /// <summary>Why the firmware started this time.</summary>
        public RestartCause Restart;

        // Each entry is the operating hours, the uptime, and a condition's bit or a negated restart cause. The newest is last.
        private const int Fields = 3;

        // Ten saves at once, then one an hour. The debt is stored too, or a board that keeps restarting would have no limit.
        private const int SecondsPerSave = 3600;
        private const int MostDebtSeconds = 9 * SecondsPerSave;

        private readonly int[] _entries = new int[Capacity * Fields];
        private int _debtSeconds;
        private int _eventsSeen;
        private int _addedSinceStart;
        private bool _isUnsaved;

        /// <summary>The latest failure, in this run or an earlier one.</summary>
        public Condition Latest
        {
            get
            {
                int at = _entries.Length - 1;
                while (at > 0 && _entries[at] <= 0)
                {
                    at -= Fields;
                }

                return at > 0 ? (Condition)_entries[at] : Condition.None;
            }
        }

        /// <summary>An entry as the log shows it, from 0 for the oldest. It is empty if there is none, or if the event log has it.</summary>
        public string Describe(int index)
        {
            int at = index * Fields, what = _entries[at + 2];
            return what == 0 || index >= Capacity - _addedSinceStart ? ""
                : "hours=" + _entries[at].ToString() + " uptime=" + _entries[at + 1].ToString() + (what < 0 ? " restart=" + ((RestartCause)(-what)).Name() : " failed=" + ((Condition)what).Name());
        }

        /// <summary>Call it once, after the load.</summary>
        public void NoteRestart(RestartCause cause, int hours)
        {
            Restart = cause;
            if (cause != RestartCause.Power)
            {
                Add(hours, 0, -(int)cause);
                _addedSinceStart = 0;
            }
        }

        /// <summary>Takes the failures that have begun since the last call. Returns true if the record is to be saved now.</summary>
        public bool CountSecond(EventLog log, int hours)
        {
            // Of a burst of events, only the last few are looked at.
            for (int number = log.Total - _eventsSeen > Capacity ? log.Total - Capacity : _eventsSeen; number < log.Total; number++)
            {
                log.TryRead(number, out int uptimeSeconds, out Condition condition, out bool began, out int input);

                // A failure that keeps coming back must not push the others out.
                bool repeats = _addedSinceStart > 0 && _entries[_entries.Length - 1] == (int)condition && _entries[_entries.Length - Fields] == hours;
                if (began && input == 0 && (condition & Condition.AnyFailure & ~Condition.SenseLead) != 0 && !repeats)
                {
                    Add(hours, uptimeSeconds, (int)condition);
                }
            }

            _eventsSeen = log.Total;
            _debtSeconds -= _debtSeconds > 0 ? 1 : 0;
            bool saves = _isUnsaved && _debtSeconds <= MostDebtSeconds;
            _debtSeconds += saves ? SecondsPerSave : 0;
            _isUnsaved &= !saves;
            return saves;
        }

        public void Encode(byte[] record, int at)
        {
            BitConverter.GetBytes(_debtSeconds).CopyTo(record, at);
            foreach (int field in _entries)
            {
                BitConverter.GetBytes(field).CopyTo(record, at += 4);
            }
        }

        /// <summary>A record that ends before this part leaves it empty.</summary>
        public void Decode(byte[] record, int at)
        {
            if (record.Length < at + Bytes)
            {
                return;
            }

            _debtSeconds = BitConverter.ToInt32(record, at);
            for (int field = 0; field < _entries.Length; field++)
            {
                _entries[field] = BitConverter.ToInt32(record, at += 4);
            }
        }

        private void Add(int hours, int uptimeSeconds, int what)
        {
            int last = _entries.Length - Fields;
            Array.Copy(_entries, Fields, _entries, 0, last);
            _entries[last] = hours;
            _entries[last + 1] = uptimeSeconds;
            _entries[last + 2] = what;
            _addedSinceStart += _addedSinceStart < Capacity ? 1 : 0;
            _isUnsaved = true;
        }
    }
}
