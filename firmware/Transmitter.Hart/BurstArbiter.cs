using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>When a burst may go on the wire. One follows every reply, and after each a master gets its turn: the one that it does not name.</summary>
    internal sealed class BurstArbiter
    {
        // The link grant time of 8 characters, in which that master must begin.
        private const int GrantMs = 76;

        // After anything else, a slave has 256 ms to begin its reply. A master that loses patience begins after 302.
        private const int SlaveTimeoutMs = 275;

        // Even a run of preambles has an edge in every character.
        private const int LookMs = 10;

        private readonly Device _device;
        private readonly IWatchedPort? _port;
        private readonly BurstSchedule _schedule = new();
        private bool _isOwed;
        private int _freeAtMs;
        private int _lookedAtMs;
        private int _edges;

        public BurstArbiter(Device device, IWatchedPort? port)
        {
            _device = device;
            _port = port;
        }

        /// <summary>Which master the next burst names.</summary>
        public bool NamesPrimaryNext { get; private set; } = true;

        /// <summary>Whether a burst is to be made ready now.</summary>
        public bool IsDue(int nowMs)
        {
            // At the shortest period there is one at every chance, which is what passes the turn from master to master.
            bool takesEveryChance = _device.Settings[Key.BurstPeriod] == SettingDefinitions.ShortestBurstSeconds;
            if (!_isOwed && !_schedule.IsDue(_device, nowMs, ignoresPeriod: takesEveryChance))
            {
                return false;
            }

            // A time that is far ahead has been passed long ago, and the clock has wrapped.
            bool isFree = (uint)(_freeAtMs - nowMs - 1) >= SlaveTimeoutMs;
            if (isFree)
            {
                return LookFindsQuiet(nowMs);
            }

            if ((uint)(nowMs - _lookedAtMs) >= LookMs)
            {
                LookFindsQuiet(nowMs);
            }

            return false;
        }

        /// <summary>Looks at the line, and returns whether nothing has begun to arrive since the last look. If something has, the wait starts again.</summary>
        public bool LookFindsQuiet(int nowMs)
        {
            int before = _edges;
            _edges = _port == null ? 0 : _port.Edges;
            _lookedAtMs = nowMs;
            if (_edges != before)
            {
                _freeAtMs = nowMs + SlaveTimeoutMs;
            }

            return _edges == before;
        }

        /// <summary>Bytes were read. With a watched port that is old news.</summary>
        public void NoteBytes(int nowMs)
        {
            if (_port == null)
            {
                _freeAtMs = nowMs + SlaveTimeoutMs;
            }
        }

        /// <summary>A reply has ended, ours or another slave's, or else our burst has.</summary>
        public void NoteEnd(bool ofBurst, int nowMs)
        {
            LookFindsQuiet(nowMs);
            _isOwed = !ofBurst;
            _freeAtMs = nowMs + (ofBurst ? GrantMs : 0);
        }

        public void NoteStart(int nowMs)
        {
            NamesPrimaryNext = !NamesPrimaryNext;
            _schedule.NoteSent(_device.Status, nowMs);
        }
    }
}
