using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>When a burst may go on the wire. One follows every reply, and after each a master gets its turn: the one that it does not name.</summary>
    internal sealed class BurstArbiter
    {
        /// <summary>The master that the next burst names: 0 for the secondary, 1 for the primary.</summary>
        public int NextMaster = 1;

        // The link grant time of 8 characters, in which that master must begin.
        private const int GrantMs = 76;

        // After anything else, a slave has 256 ms to begin its reply. A master that loses patience begins after 302.
        private const int SlaveTimeoutMs = 275;

        // Even a run of preambles has an edge in every character.
        private const int LookMs = 10;

        private readonly Device _device;
        private readonly IWatchedPort? _watch;
        private readonly BurstSchedule _schedule = new();
        private bool _isOwed;
        private int _freeAtMs;
        private int _lookedAtMs;
        private int _edges;

        public BurstArbiter(Device device, IWatchedPort? watch)
        {
            _device = device;
            _watch = watch;
        }

        /// <summary>Whether a burst is to be made ready now.</summary>
        public bool IsDue(int nowMs)
        {
            // At the shortest period there is one at every chance, which is what passes the turn from master to master.
            if (!_isOwed && !_schedule.IsDue(_device, nowMs, ignoresPeriod: _device.Settings[Key.BurstPeriod] == Key.BurstPeriod.Entry().Min))
            {
                return false;
            }

            // A time that is far ahead has been passed long ago, and the clock has wrapped.
            bool isFree = (uint)(_freeAtMs - nowMs - 1) >= SlaveTimeoutMs;
            return (isFree || (uint)(nowMs - _lookedAtMs) >= LookMs) && IsLineQuiet(nowMs) && isFree;
        }

        /// <summary>Whether nothing has begun to arrive since the last look.</summary>
        public bool IsLineQuiet(int nowMs)
        {
            int before = _edges;
            _edges = _watch == null ? 0 : _watch.Edges;
            _lookedAtMs = nowMs;
            _freeAtMs = _edges == before ? _freeAtMs : nowMs + SlaveTimeoutMs;
            return _edges == before;
        }

        /// <summary>Bytes were read. With a watched port that is old news.</summary>
        public void NoteBytes(int nowMs) => _freeAtMs = _watch == null ? nowMs + SlaveTimeoutMs : _freeAtMs;

        /// <summary>A reply has ended, ours or another slave's, or else our burst has.</summary>
        public void NoteEnd(bool ofBurst, int nowMs)
        {
            IsLineQuiet(nowMs);
            _isOwed = !ofBurst;
            _freeAtMs = nowMs + (ofBurst ? GrantMs : 0);
        }

        public void NoteStart(int nowMs)
        {
            NextMaster ^= 1;
            _schedule.NoteSent(_device.Status, nowMs);
        }
    }
}
