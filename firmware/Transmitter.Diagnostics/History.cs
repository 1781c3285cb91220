using System;
using OpenRtd.Storage;

namespace OpenRtd.Diagnostics
{
    /// <summary>What the transmitter remembers of its life. It goes to flash once an hour and after a failure; docs/storage.md works out the wear.</summary>
    internal sealed class History
    {
        public readonly RecordStore Store;
        public readonly FailureRecord Failures = new();
        public int OperatingHours;

        /// <summary>Of the published value, and then of each of two inputs.</summary>
        public readonly Extremes[] Extremes = { new(), new(), new() };

        /// <summary>For each input.</summary>
        public readonly Doubts[] Doubts = { new(), new() };

        /// <summary>Stored, so that cutting the power gives no fresh tries.</summary>
        public int WrongPins;

        /// <summary>Whether a load or a save is waiting or under way.</summary>
        public bool IsBusy = true;

        private const int CounterBytes = 16;
        private const int InputsAt = CounterBytes + FailureRecord.Bytes;
        private const int DoubtsAt = InputsAt + (2 * Diagnostics.Extremes.Bytes);

        private int _secondsIntoHour;
        private bool _wantsSave;

        /// <summary>Begins to load it.</summary>
        public History(RecordStore store)
        {
            Store = store;
            store.BeginLoad();
        }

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
            bool hourEnds = ++_secondsIntoHour == 3600;
            if (hourEnds)
            {
                _secondsIntoHour = 0;
                OperatingHours++;
            }

            // A new doubt is saved at once. Only the end of one has to keep to the limit, and that limits the next too.
            if (Doubts[0].IsUnsaved || Doubts[1].IsUnsaved)
            {
                Failures.AskForSave();
            }

            if (Failures.CountSecond(log, OperatingHours) || hourEnds || Doubts[0].HasNewFinding || Doubts[1].HasNewFinding)
            {
                BeginSave();
            }
        }

        public void BeginSave() => _wantsSave = IsBusy = true;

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
                Decode(Store.Payload);
                Store.Payload = null;
                IsBusy = _wantsSave;
            }
        }

        private void Decode(byte[]? record)
        {
            if (record != null && record.Length >= CounterBytes)
            {
                OperatingHours = BitConverter.ToInt32(record, 0);
                Extremes[0].Decode(record, 4);
                WrongPins = BitConverter.ToInt32(record, 12);
                Failures.Decode(record, CounterBytes);
                Extremes[1].Decode(record, InputsAt);
                Extremes[2].Decode(record, InputsAt + Diagnostics.Extremes.Bytes);
                Doubts[0].Decode(record, DoubtsAt);
                Doubts[1].Decode(record, DoubtsAt + Diagnostics.Doubts.Bytes);
            }
        }

        private byte[] Encode()
        {
            var record = new byte[DoubtsAt + (2 * Diagnostics.Doubts.Bytes)];
            BitConverter.GetBytes(OperatingHours).CopyTo(record, 0);
            Extremes[0].Encode(record, 4);
            BitConverter.GetBytes(WrongPins).CopyTo(record, 12);
            Failures.Encode(record, CounterBytes);
            Extremes[1].Encode(record, InputsAt);
            Extremes[2].Encode(record, InputsAt + Diagnostics.Extremes.Bytes);
            Doubts[0].Encode(record, DoubtsAt);
            Doubts[1].Encode(record, DoubtsAt + Diagnostics.Doubts.Bytes);
            return record;
        }
    }
}
