using System;
using OpenRtd.Basics;
using OpenRtd.Drivers;

namespace OpenRtd.Storage
{
    internal enum RecordState
    {
        /// <summary>Nothing was ever saved.</summary>
        Blank,

        /// <summary>The very first save did not finish.</summary>
        Unfinished,
        Loaded,
        Damaged,
        NewerFormat,
    }

    /// <summary>
    /// One checksummed record, kept in two slots of flash (docs/storage.md). Both are written at every save, one after the
    /// other: if they took turns, damage to the newer one would silently bring back older settings.
    /// A load or a save is begun, and then done by <see cref="Continue"/>, which makes at most one write at a time.
    /// </summary>
    internal sealed class RecordStore
    {
        private const int Magic = 'R' | ('T' << 8) | ('D' << 16) | ('X' << 24);
        private const byte FormatVersion = 1;
        private const int VersionAt = 4;
        private const int SequenceAt = 5;
        private const int HeaderBytes = 9;
        private const int CrcBytes = 4;

        private readonly IStorage _storage;
        private readonly int _firstSlot;
        private int _trusted = 1;
        private int _sequence;
        private Step _step;

        // What the present load or save is working on.
        private readonly byte[]?[] _slots = new byte[2][];
        private byte[]? _record;
        private uint _crc;
        private int _done;
        private int _slot;
        private bool _wrote;

        public RecordStore(IStorage storage, int firstSlot)
        {
            _storage = storage;
            _firstSlot = firstSlot;
        }

        // Each step leads to the next in this order, unless it names another.
        private enum Step
        {
            Idle,
            Read,
            Compare,
            Check,
            Seal,
            WriteSpare,
            ReadSpare,
            VerifySpare,
            RestoreSpare,

            /// <summary>One slot holds the record. These steps bring the other into line, after a load as well.</summary>
            WriteCopy,
            ReadCopy,
            VerifyCopy,
        }

        public RecordState State;

        /// <summary>The last write left only one good copy, or failed altogether.</summary>
        public bool Degraded;

        /// <summary>Whether the last save read one copy back. If not, the old record is still the one that loads.</summary>
        public bool Saved;

        /// <summary>After a load, the newest whole payload, or null with the reason in <see cref="State"/>. Whoever takes it clears it.</summary>
        public byte[]? Payload;

        public bool IsBusy => _step != Step.Idle;

        /// <summary>Whether the next step holds the processor up while the flash is written.</summary>
        public bool WritesNext => _step == Step.WriteSpare || _step == Step.RestoreSpare || _step == Step.WriteCopy;

        public void BeginLoad() => _step = Step.Read;

        public void BeginSave(byte[] payload)
        {
            byte[] record = _record = new byte[HeaderBytes + payload.Length + CrcBytes];
            BitConverter.GetBytes(Magic).CopyTo(record, 0);
            record[VersionAt] = FormatVersion;
            BitConverter.GetBytes(++_sequence).CopyTo(record, SequenceAt);
            payload.CopyTo(record, HeaderBytes);
            _step = Step.Seal;
        }

        /// <summary>Does one slice of the work, and returns true if none is left.</summary>
        public bool Continue()
        {
            // The copy known to be good is never the one written.
            int spare = _firstSlot + 1 - _trusted;
            switch (_step++)
            {
                case Step.Read:
                    _slots[0] = _storage.Read(_firstSlot);
                    _slots[1] = _storage.Read(_firstSlot + 1);
                    break;
                case Step.Compare:
                    // Two copies that are the same become one array, and are checked once.
                    if (_slots[0] is { } first && ByteArrays.AreSame(first, _slots[1]))
                    {
                        _slots[1] = first;
                    }

                    _slot = 0;
                    break;
                case Step.Check:
                    _step = Check();
                    break;
                case Step.Seal:
                    _step = Seal(_record!);
                    break;
                case Step.WriteSpare or Step.WriteCopy:
                    _wrote = _storage.Write(spare, _record!);
                    break;
                case Step.ReadSpare or Step.ReadCopy:
                    _slots[0] = _wrote ? _storage.Read(spare) : null;
                    break;
                case Step.VerifySpare:
                    _step = VerifySpare();
                    break;
                case Step.RestoreSpare:
                    // A write that was reported as failed may have landed, and must not come to life at the next start.
                    _storage.Write(spare, _storage.Read(_firstSlot + _trusted) ?? new byte[0]);
                    _step = Finish(degraded: true);
                    break;
                case Step.VerifyCopy:
                    _step = Finish(degraded: !ByteArrays.AreSame(_record!, _slots[0]));
                    break;
                default:
                    _step = Step.Idle;
                    break;
            }

            return _step == Step.Idle;
        }

        private Step Check()
        {
            byte[]? record = _slots[_slot];
            if (record != null && record.Length >= HeaderBytes + CrcBytes && BitConverter.ToInt32(record, 0) == Magic)
            {
                if (!Sum(record))
                {
                    return Step.Check;
                }

                int sequence = BitConverter.ToInt32(record, SequenceAt);
                if (BitConverter.ToUInt32(record, record.Length - CrcBytes) == ~_crc && (_record == null || sequence - _sequence > 0))
                {
                    _record = record;
                    _trusted = _slot;
                    _sequence = sequence;
                }
            }

            return ++_slot < 2 && _slots[0] != _slots[1] ? Step.Check : TakeNewest();
        }

        private Step TakeNewest()
        {
            if (_record == null)
            {
                State = _slots[1] != null ? RecordState.Damaged : _slots[0] != null ? RecordState.Unfinished : RecordState.Blank;
                return Finish(degraded: false);
            }

            if (_record[VersionAt] != FormatVersion)
            {
                State = RecordState.NewerFormat;
                return Finish(degraded: false);
            }

            State = RecordState.Loaded;
            Payload = ByteArrays.Slice(_record, HeaderBytes, _record.Length - HeaderBytes - CrcBytes);
            return _slots[0] == _slots[1] ? Finish(degraded: false) : Step.WriteCopy;
        }

        // One slice of the CRC over all of a record but its last four bytes. Returns true after the last.
        private bool Sum(byte[] record)
        {
            if (_done == 0)
            {
                _crc = Crc.RecordSeed;
            }

            bool isComplete = Crc.Add(Crc.Record, ref _crc, record, ref _done, record.Length - CrcBytes);
            if (isComplete)
            {
                _done = 0;
            }

            return isComplete;
        }

        private Step Seal(byte[] record)
        {
            if (!Sum(record))
            {
                return Step.Seal;
            }

            BitConverter.GetBytes(~_crc).CopyTo(record, record.Length - CrcBytes);
            return Step.WriteSpare;
        }

        private Step VerifySpare()
        {
            if (!(Saved = ByteArrays.AreSame(_record!, _slots[0])))
            {
                return Step.RestoreSpare;
            }

            _trusted = 1 - _trusted;
            State = RecordState.Loaded;
            return Step.WriteCopy;
        }

        private Step Finish(bool degraded)
        {
            Degraded = degraded;
            _record = _slots[0] = _slots[1] = null;
            return Step.Idle;
        }
    }
}
