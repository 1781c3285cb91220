using System.Net;
using System.Net.Sockets;

namespace Rtdx.Simulation;

/// <summary>One client's side of a protocol whose messages have a header that gives their length.</summary>
internal interface ISession
{
    int HeaderLength { get; }

    int MaxMessageLength { get; }

    bool HasEnded { get; }

    /// <summary>The length that a header announces, itself included.</summary>
    int LengthOf(ReadOnlySpan<byte> header);

    /// <summary>Takes one whole message. Returns the response, or null for none.</summary>
    byte[]? Answer(ReadOnlySpan<byte> message);
}

/// <summary>Carries sessions over TCP, with sockets that never wait. A client that sends an impossible length, or does not read, is dropped.</summary>
internal sealed class TcpServer<TSession> : IDisposable
    where TSession : ISession
{
    private readonly Socket _listener;
    private readonly int _maxClients;
    private readonly Func<TSession> _newSession;
    private readonly List<Connection> _connections = [];

    /// <exception cref="RtdxException">The address cannot be listened on.</exception>
    public TcpServer(string protocol, IPEndPoint address, int maxClients, Func<TSession> newSession)
    {
        _maxClients = maxClients;
        _newSession = newSession;
        _listener = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { Blocking = false };
        try
        {
            _listener.Bind(address);
            _listener.Listen();
        }
        catch (SocketException failure)
        {
            Dispose();
            throw new RtdxException(ExitCode.Port, $"cannot serve {protocol} on {address}: {failure.Message}");
        }
    }

    public IPEndPoint Address => (IPEndPoint)_listener.LocalEndPoint!;

    public IEnumerable<TSession> Sessions => _connections.Select(connection => connection.Session);

    public void Pump()
    {
        _connections.ForEach(connection => connection.Serve());
        _connections.RemoveAll(connection => connection.CloseIfEnded());
        try
        {
            Accept();
        }
        catch (SocketException)
        {
            // A client that went away at the wrong moment. The others are not affected.
        }
    }

    /// <summary>Sends each client what it is due without having asked, if anything.</summary>
    public void Push(Func<TSession, byte[]?> messageFor) => _connections.ForEach(connection => connection.Send(messageFor(connection.Session)));

    public void Dispose()
    {
        _connections.ForEach(connection => connection.Socket.Dispose());
        _listener.Dispose();
    }

    private void Accept()
    {
        if (!_listener.Poll(0, SelectMode.SelectRead))
        {
            return;
        }

        Socket socket = _listener.Accept();
        if (_connections.Count == _maxClients)
        {
            socket.Dispose();
            return;
        }

        _connections.Add(new Connection(socket, _newSession()));
        socket.Blocking = false;
        socket.NoDelay = true;
    }

    private sealed record Connection(Socket Socket, TSession Session)
    {
        private readonly byte[] _message = new byte[Session.MaxMessageLength];
        private int _length;
        private bool _isBroken;

        private int Expected => _length < Session.HeaderLength ? Session.HeaderLength : Session.LengthOf(_message);

        /// <summary>Reads towards one message.</summary>
        public void Serve()
        {
            int count = Socket.Receive(_message.AsSpan(_length, Expected - _length), SocketFlags.None, out SocketError error);
            _length += count;
            _isBroken |= (count == 0 && error != SocketError.WouldBlock) || Expected < Session.HeaderLength || Expected > Session.MaxMessageLength;
            if (!_isBroken && _length == Expected)
            {
                Send(Session.Answer(_message.AsSpan(0, _length)));
                _length = 0;
            }
        }

        public void Send(byte[]? message) => _isBroken |= message != null && Socket.Send(message, SocketFlags.None, out _) != message.Length;

        public bool CloseIfEnded()
        {
            bool ended = _isBroken || Session.HasEnded;
            if (ended)
            {
                Socket.Dispose();
            }

            return ended;
        }
    }
}
