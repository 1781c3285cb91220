using System;
using OpenRtd.Drivers;

namespace OpenRtd.Diagnostics
{
    /// <summary>The latest failures and restarts, which outlast a power cut. They are part of the <see cref="History"/>.</summary>
    internal sealed class FailureRecord
    {
        public const int Capacity = 8;
        public const int Bytes = DebtBytes + (Capacity * FailureEntry.Bytes);

        private const int DebtBytes = 4;

        // Ten saves at once, then one an hour. The debt is stored too, or a board that keeps restarting would have no limit.
        private const int SecondsPerSave = 3600;
        private const int MostDebtSeconds = 9 * SecondsPerSave;

        // A sense lead only qualifies the open sensor that comes with it.
        private const Condition Recorded = Condition.AnyFailure & ~Condition.SenseLead;

        // The newest is last.
        private readonly FailureEntry?[] _entries = new FailureEntry?[Capacity];
        private int _failuresOfThisRun;
        private int _eventsSeen;
        private int _debtSeconds;
        private bool _isUnsaved;

        /// <summary>Why the firmware started this time.</summary>
        public RestartCause Restart { get; private set; }

        /// <summary>The latest failure, in this run or an earlier one.</summary>
        public Condition Latest
        {
            get
            {
                for (int index = Capacity - 1; index >= 0; index--)
                {
                    if (_entries[index] is { Failure: not Condition.None } entry)
                    {
                        return entry.Failure;
                    }
                }

                return Condition.None;
            }
        }

        /// <summary>An entry as the log shows it, from 0 for the oldest. It is empty if there is none, or if the event log has it.</summary>
        public string Describe(int index) => index < Capacity - _failuresOfThisRun && _entries[index] is { } entry ? entry.Describe() : "";

        /// <summary>Call it once, after the load.</summary>
        public void NoteRestart(RestartCause cause, int hours)
        {
            Restart = cause;
            if (cause != RestartCause.Power)
            {
                Add(FailureEntry.OfRestart(cause, hours));
                _failuresOfThisRun = 0;
            }
        }

        public void NoteFailure(Condition failure, int hours, int uptimeSeconds)
        {
            // A failure that keeps coming back must not push the others out.
            if (_failuresOfThisRun > 0 && _entries[Capacity - 1] is { } newest && newest.Failure == failure && newest.Hours == hours)
            {
                return;
            }

            Add(FailureEntry.OfFailure(failure, hours, uptimeSeconds));
            if (_failuresOfThisRun < Capacity)
            {
                _failuresOfThisRun++;
            }
        }

        /// <summary>Takes the failures that have begun since the last call. Returns true if the record is to be saved now.</summary>
        public bool CountSecond(EventLog log, int hours)
        {
            TakeNewFailures(log, hours);
            if (_debtSeconds > 0)
            {
                _debtSeconds--;
            }

            if (!_isUnsaved || _debtSeconds > MostDebtSeconds)
            {
                return false;
            }

            _debtSeconds += SecondsPerSave;
            _isUnsaved = false;
            return true;
        }

        public void Encode(byte[] record, int at)
        {
            BitConverter.GetBytes(_debtSeconds).CopyTo(record, at);
            for (int index = 0; index < Capacity; index++)
            {
                _entries[index]?.Encode(record, at + DebtBytes + (index * FailureEntry.Bytes));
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
            for (int index = 0; index < Capacity; index++)
            {
                _entries[index] = FailureEntry.Decode(record, at + DebtBytes + (index * FailureEntry.Bytes));
            }
        }

        private void TakeNewFailures(EventLog log, int hours)
        {
            // Of a burst of events, only the last few are looked at.
            int first = log.Total - _eventsSeen > Capacity ? log.Total - Capacity : _eventsSeen;
            for (int number = first; number < log.Total; number++)
            {
                log.TryRead(number, out int uptimeSeconds, out Condition condition, out bool began, out int input);
                if (began && input == 0 && (condition & Recorded) != 0)
                {
                    NoteFailure(condition, hours, uptimeSeconds);
                }
            }

            _eventsSeen = log.Total;
        }

        private void Add(FailureEntry entry)
        {
            for (int index = 1; index < Capacity; index++)
            {
                _entries[index - 1] = _entries[index];
            }

            _entries[Capacity - 1] = entry;
            _isUnsaved = true;
        }
    }
}
