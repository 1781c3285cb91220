using System.Buffers.Binary;
using System.Diagnostics;
using System.Net.Sockets;

namespace Rtdx.Links;

/// <summary>One HART-IP session over TCP.</summary>
internal sealed class HartIpClient : IHartMedium, IDisposable
{
    private const int UsualPort = 5094;
    private const int HeaderLength = 8;
    private const byte OpenId = 0;
    private const byte CloseId = 1;
    private const byte FrameId = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveTimeout = (int)Patience.TotalMilliseconds };
    private ushort _sequence;

    /// <param name="target">HOST or HOST:PORT.</param>
    public HartIpClient(string target)
    {
        Name = target;
        if (!Uri.TryCreate("hart://" + target, UriKind.Absolute, out Uri? uri) || uri.PathAndQuery != "/" || uri.UserInfo.Length > 0 || uri.Host.Length == 0 || uri.Port == 0)
        {
            Dispose();
            throw RtdxException.Usage($"{Text.Quote(target)} is not HOST:PORT.");
        }

        try
        {
            using var limit = new CancellationTokenSource(Patience);
            _socket.ConnectAsync(uri.IdnHost, uri.Port < 0 ? UsualPort : uri.Port, limit.Token).AsTask().GetAwaiter().GetResult();

            // As the primary master, and with no idle time-out. A server may grant another, with status 8.
            if (Ask(OpenId, [1, 0, 0, 0, 0]) is not [_, _, _, 0 or 8, ..])
            {
                throw new IOException("it opens no HART-IP session; it may have none free");
            }
        }
        catch (Exception failure) when (failure is SocketException or IOException or OperationCanceledException)
        {
            _socket.Dispose();
            throw new RtdxException(ExitCode.Port, $"cannot reach {target}: {(failure is OperationCanceledException ? $"no answer in {Patience.TotalSeconds} s" : failure.Message.TrimEnd('.'))}.");
        }
    }

    public string Name { get; }

    public HartPacket? Exchange(HartPacket request)
    {
        try
        {
            return Ask(FrameId, request.ToBytes()) is { } message && HartPacket.Parse(message[HeaderLength..]) is { } reply && reply.Answers(request) ? reply : null;
        }
        catch (Exception failure) when (failure is SocketException or IOException)
        {
            throw new RtdxException(ExitCode.Port, $"lost {Name}: {failure.Message.TrimEnd('.')}.");
        }
    }

    public void Dispose()
    {
        if (_socket.Connected)
        {
            _socket.Send(Message(CloseId, []), SocketFlags.None, out _);
        }

        _socket.Dispose();
    }

    private byte[] Message(byte id, byte[] body)
    {
        byte[] message = [1, 0, id, 0, 0, 0, 0, 0, .. body];
        BinaryPrimitives.WriteUInt16BigEndian(message.AsSpan(4), ++_sequence);
        BinaryPrimitives.WriteUInt16BigEndian(message.AsSpan(6), (ushort)message.Length);
        return message;
    }

    // Published bursts and late responses to earlier requests are passed over.
    private byte[]? Ask(byte id, byte[] body)
    {
        _socket.Send(Message(id, body));
        using var stream = new NetworkStream(_socket);
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience / 2 && _socket.Poll(Patience / 2, SelectMode.SelectRead);)
        {
            byte[] message = new byte[HeaderLength];
            stream.ReadExactly(message);
            int length = BinaryPrimitives.ReadUInt16BigEndian(message.AsSpan(6));
            Array.Resize(ref message, length >= HeaderLength ? length : throw new IOException("what it sends is not HART-IP"));
            stream.ReadExactly(message.AsSpan(HeaderLength));
            if ((message[1] & 0x0F) == 1 && message[2] == id && BinaryPrimitives.ReadUInt16BigEndian(message.AsSpan(4)) == _sequence)
            {
                return message;
            }
        }

        return null;
    }
}
