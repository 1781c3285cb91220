using OpenRtd.Drivers;
using OpenRtd.Ports.Console;
using OpenRtd.Ports.Hart;
using OpenRtd.Procedures;

namespace OpenRtd
{
    /// <summary>The console on its cable, and for as long as a HART master has the tunnel open, another behind that.</summary>
    internal sealed class Consoles
    {
        public readonly SerialConsole Local;

        private readonly Device _device;
        private readonly ConsoleTunnel _tunnel;
        private TunnelSession? _session;
        private SerialConsole? _remote;
        private bool _isRemotesTurn;

        public Consoles(Board board, Device device, ConsoleTunnel tunnel)
        {
            _device = device;
            _tunnel = tunnel;
            Local = new SerialConsole(board.Console, device);
        }

        public bool AwaitsTime => Local.AwaitsTime || _remote is { AwaitsTime: true };

        /// <summary>Does one slice of either's work, and returns whether there was any.</summary>
        public bool Poll(int nowMs)
        {
            if (_session == null && _tunnel.Current == null)
            {
                return Local.Poll(nowMs);
            }

            _isRemotesTurn = !_isRemotesTurn;
            return _isRemotesTurn ? PollRemote(nowMs) || Local.Poll(nowMs) : Local.Poll(nowMs) || PollRemote(nowMs);
        }

        private bool PollRemote(int nowMs)
        {
            bool worked = true;
            _device.Protection.Caller = (_session ?? _tunnel.Current!).Caller;
            _tunnel.EndIfIdle(nowMs);
            if (_session == _tunnel.Current)
            {
                worked = _remote != null && _remote.Poll(nowMs);
            }
            else
            {
                _device.Release();
                _session = _tunnel.Current;
                _remote = _session == null ? null : new SerialConsole(_tunnel, _device) { Echo = false };
            }

            _device.Protection.Caller = Caller.Console;
            return worked;
        }
    }
}
