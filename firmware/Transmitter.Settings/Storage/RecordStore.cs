using OpenRtd.Basics;
using OpenRtd.Drivers;

namespace OpenRtd.Storage
{
    /// <summary>
    /// One <see cref="Record"/>, kept in two slots of flash (docs/design/storage.md). Both are written at every save, one after the
    /// other: if they took turns, damage to the newer one would silently bring back older settings.
    /// A load or a save is begun, and then done by <see cref="Continue"/>, which makes at most one write at a time.
    /// </summary>
    internal sealed class RecordStore
    {
        private readonly IStorage _storage;
        private readonly int _firstSlot;

        // Which of the two slots is known to be good. That is never the one written.
        private int _trusted = 1;
        private int _sequence;
        private Step _step;

        // What is being saved, or the newest whole one that a load has found so far.
        private Record? _record;

        // Of a load: what the two slots hold, and the one that is being checked.
        private readonly byte[]?[] _slots = new byte[2][];
        private int _checkedSlot;
        private Record? _candidate;
        private byte[]? _payload;

        // Of a write.
        private bool _wasWritten;
        private byte[]? _readBack;

        public RecordStore(IStorage storage, int firstSlot)
        {
            _storage = storage;
            _firstSlot = firstSlot;
        }

        private enum Step
        {
            Idle,

            // A load.
            Read,
            Compare,
            Check,

            // A save.
            Seal,
            WriteFirst,
            ReadFirst,
            VerifyFirst,
            RestoreFirst,

            // One slot holds the record. These bring the other into line, after a load as well.
            WriteCopy,
            ReadCopy,
            VerifyCopy,
        }

        public RecordState State { get; private set; }

        /// <summary>The last write left only one good copy, or failed altogether.</summary>
        public bool Degraded { get; private set; }

        /// <summary>Whether the last save read one copy back. If not, the old record is still the one that loads.</summary>
        public bool Saved { get; private set; }

        public bool IsBusy => _step != Step.Idle;

        /// <summary>Whether the next step holds the processor up while the flash is written.</summary>
        public bool WritesNext => _step is Step.WriteFirst or Step.RestoreFirst or Step.WriteCopy;

        private int SpareSlot => _firstSlot + 1 - _trusted;

        private bool SlotsAreSame => _slots[0] == _slots[1];

        public void BeginLoad() => _step = Step.Read;

        /// <summary>Once after a load, it gives the newest whole payload. If there was none, <see cref="State"/> says why.</summary>
        public byte[]? TakePayload()
        {
            byte[]? payload = _payload;
            _payload = null;
            return payload;
        }

        public void BeginSave(byte[] payload)
        {
            _sequence++;
            _record = Record.Wrap(payload, _sequence);
            _step = Step.Seal;
        }

        /// <summary>Does one slice of the work, and returns true if none is left.</summary>
        public bool Continue()
        {
            _step = _step switch
            {
                Step.Read => Read(),
                Step.Compare => Compare(),
                Step.Check => Check(),
                Step.Seal => Seal(_record!),
                Step.WriteFirst => WriteSpare(then: Step.ReadFirst),
                Step.ReadFirst => ReadSpare(then: Step.VerifyFirst),
                Step.VerifyFirst => VerifyFirst(),
                Step.RestoreFirst => RestoreFirst(),
                Step.WriteCopy => WriteSpare(then: Step.ReadCopy),
                Step.ReadCopy => ReadSpare(then: Step.VerifyCopy),
                Step.VerifyCopy => Finish(degraded: !HasReadBack()),
                _ => Step.Idle,
            };
            return _step == Step.Idle;
        }

        private Step Read()
        {
            _slots[0] = _storage.Read(_firstSlot);
            _slots[1] = _storage.Read(_firstSlot + 1);
            return Step.Compare;
        }

        // Two copies that are the same become one array, and are checked once.
        private Step Compare()
        {
            if (_slots[0] is { } first && ByteArrays.AreSame(first, _slots[1]))
            {
                _slots[1] = first;
            }

            return BeginCheck(0);
        }

        private Step BeginCheck(int slot)
        {
            _checkedSlot = slot;
            _candidate = Record.In(_slots[slot]);
            return Step.Check;
        }

        private Step Check()
        {
            if (_candidate != null)
            {
                if (!_candidate.ContinueSum())
                {
                    return Step.Check;
                }

                KeepIfNewest(_candidate);
            }

            return _checkedSlot == 0 && !SlotsAreSame ? BeginCheck(1) : EndLoad();
        }

        private void KeepIfNewest(Record candidate)
        {
            if (candidate.IsWhole && (_record == null || candidate.Sequence - _sequence > 0))
            {
                _record = candidate;
                _trusted = _checkedSlot;
                _sequence = candidate.Sequence;
            }
        }

        private Step EndLoad()
        {
            State = _record switch
            {
                { IsOfThisFormat: true } => RecordState.Loaded,
                not null => RecordState.NewerFormat,

                // The very first save writes the second slot only once the first is whole.
                _ when _slots[1] != null => RecordState.Damaged,
                _ when _slots[0] != null => RecordState.Unfinished,
                _ => RecordState.Blank,
            };
            if (State != RecordState.Loaded)
            {
                return Finish(degraded: false);
            }

            _payload = _record!.CopyPayload();
            return SlotsAreSame ? Finish(degraded: false) : Step.WriteCopy;
        }

        private static Step Seal(Record record)
        {
            if (!record.ContinueSum())
            {
                return Step.Seal;
            }

            record.Seal();
            return Step.WriteFirst;
        }

        private Step WriteSpare(Step then)
        {
            _wasWritten = _storage.Write(SpareSlot, _record!.Bytes);
            return then;
        }

        private Step ReadSpare(Step then)
        {
            _readBack = _wasWritten ? _storage.Read(SpareSlot) : null;
            return then;
        }

        private bool HasReadBack() => ByteArrays.AreSame(_record!.Bytes, _readBack);

        private Step VerifyFirst()
        {
            Saved = HasReadBack();
            _readBack = null;
            if (!Saved)
            {
                return Step.RestoreFirst;
            }

            _trusted = 1 - _trusted;
            State = RecordState.Loaded;
            return Step.WriteCopy;
        }

        // A write that was reported as failed may have landed, and must not come to life at the next start.
        private Step RestoreFirst()
        {
            _storage.Write(SpareSlot, _storage.Read(_firstSlot + _trusted) ?? new byte[0]);
            return Finish(degraded: true);
        }

        private Step Finish(bool degraded)
        {
            Degraded = degraded;
            _record = null;
            _candidate = null;
            _readBack = null;
            _slots[0] = null;
            _slots[1] = null;
            return Step.Idle;
        }
    }
}
