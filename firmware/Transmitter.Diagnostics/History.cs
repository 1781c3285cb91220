using System;
using OpenRtd.Storage;

namespace OpenRtd.Diagnostics
{
    /// <summary>What the transmitter remembers of its life. It goes to flash once an hour and after a failure; docs/design/storage.md works out the wear.</summary>
    internal sealed class History
    {
        public readonly RecordStore Store;
        public readonly FailureRecord Failures = new();

        /// <summary>Of the published value, and then of each of two inputs.</summary>
        public readonly Extremes[] Extremes = { new(), new(), new() };

        /// <summary>For each input.</summary>
        public readonly Doubts[] Doubts = { new(), new() };

        // The stored record. One from an earlier release may end before the failures, or before any later part.
        private const int HoursAt = 0;
        private const int ExtremesAt = 4;
        private const int WrongPinsAt = ExtremesAt + Diagnostics.Extremes.Bytes;
        private const int FailuresAt = WrongPinsAt + 4;
        private const int FirstInputExtremesAt = FailuresAt + FailureRecord.Bytes;
        private const int SecondInputExtremesAt = FirstInputExtremesAt + Diagnostics.Extremes.Bytes;
        private const int FirstDoubtsAt = SecondInputExtremesAt + Diagnostics.Extremes.Bytes;
        private const int SecondDoubtsAt = FirstDoubtsAt + Diagnostics.Doubts.Bytes;
        private const int RecordBytes = SecondDoubtsAt + Diagnostics.Doubts.Bytes;

        private const int SecondsPerHour = 3600;

        // The end of a doubt is saved ten times at once, and then once an hour. That limits the beginning of the next too.
        private const int MostEndsAtOnce = 10;

        private int _endsSaved;
        private int _secondsIntoHour;
        private bool _wantsSave;

        /// <summary>Begins to load it.</summary>
        public History(RecordStore store)
        {
            Store = store;
            store.BeginLoad();
        }

        public int OperatingHours { get; private set; }

        /// <summary>How many in a row. That is stored, so that cutting the power gives no fresh tries.</summary>
        public int WrongPins { get; private set; }

        /// <summary>Whether a load or a save is waiting or under way.</summary>
        public bool IsBusy { get; private set; } = true;

        /// <summary>The counters were lost, or cannot be saved. The measurement does not depend on them.</summary>
        public bool FlashFault => Store.Degraded || Store.State == RecordState.Damaged;

        public void ForgetExtremes()
        {
            foreach (Extremes extremes in Extremes)
            {
                extremes.Forget();
            }
        }

        public void CountSecond(EventLog log)
        {
            _secondsIntoHour++;
            bool hourEnds = _secondsIntoHour == SecondsPerHour;
            if (hourEnds)
            {
                _secondsIntoHour = 0;
                OperatingHours++;
                _endsSaved -= _endsSaved > 0 ? 1 : 0;
            }

            if (Failures.CountSecond(log, OperatingHours) || hourEnds || AreDoubtsToBeSaved())
            {
                BeginSave();
            }
        }

        public void NotePinTry(bool isRight)
        {
            WrongPins = isRight ? 0 : WrongPins + 1;
            BeginSave();
        }

        public void BeginSave()
        {
            _wantsSave = true;
            IsBusy = true;
        }

        /// <summary>Does one slice of the load or save.</summary>
        public void Continue()
        {
            if (!Store.IsBusy)
            {
                _wantsSave = false;
                Store.BeginSave(Encode());
            }
            else if (Store.Continue())
            {
                Decode(Store.TakePayload());
                IsBusy = _wantsSave;
            }
        }

        private bool AreDoubtsToBeSaved()
        {
            if ((Doubts[0].HasEndedFinding || Doubts[1].HasEndedFinding) && _endsSaved < MostEndsAtOnce)
            {
                _endsSaved++;
                return true;
            }

            return Doubts[0].HasNewFinding || Doubts[1].HasNewFinding;
        }

        private void Decode(byte[]? record)
        {
            if (record != null && record.Length >= FailuresAt)
            {
                OperatingHours = BitConverter.ToInt32(record, HoursAt);
                Extremes[0].Decode(record, ExtremesAt);
                WrongPins = BitConverter.ToInt32(record, WrongPinsAt);
                Failures.Decode(record, FailuresAt);
                Extremes[1].Decode(record, FirstInputExtremesAt);
                Extremes[2].Decode(record, SecondInputExtremesAt);
                Doubts[0].Decode(record, FirstDoubtsAt);
                Doubts[1].Decode(record, SecondDoubtsAt);
            }
        }

        private byte[] Encode()
        {
            var record = new byte[RecordBytes];
            BitConverter.GetBytes(OperatingHours).CopyTo(record, HoursAt);
            Extremes[0].Encode(record, ExtremesAt);
            BitConverter.GetBytes(WrongPins).CopyTo(record, WrongPinsAt);
            Failures.Encode(record, FailuresAt);
            Extremes[1].Encode(record, FirstInputExtremesAt);
            Extremes[2].Encode(record, SecondInputExtremesAt);
            Doubts[0].Encode(record, FirstDoubtsAt);
            Doubts[1].Encode(record, SecondDoubtsAt);
            return record;
        }
    }
}
