using System.Diagnostics;
using System.IO.Ports;

namespace Rtdx.Links;

/// <summary>A HART modem on a serial port. It shares the loop with another master and with a slave in burst mode.</summary>
internal sealed class HartModem : IHartMedium, IDisposable
{
    private const int Preambles = 5;
    private const int GrantMs = 75;

    // A slave has 256 ms, and a USB adapter may add some. A slow transmitter needs more than the standard allows.
    private const int ReplyMs = 600;
    private const int GapMs = 100;
    private const int LongestWaitMs = 15_000;

    private readonly SerialLine _line;
    private readonly Carrier _carrier = new();

    // Our turn after a burst is short, so listening must not sleep through it.
    private readonly FineSleep _fineSleep;
    private readonly bool _isPrimary;
    private readonly Stopwatch _quiet = Stopwatch.StartNew();
    private readonly Queue<byte> _received = new();
    private readonly List<byte> _frame = [];
    private int _preambles;

    // For how long the line must have been quiet before it is our turn.
    private int _turnAfterMs;

    public HartModem(string path, bool isPrimary)
    {
        _line = new SerialLine(path, 1200);
        _isPrimary = isPrimary;
        _turnAfterMs = LinkQuietMs;
        _line.Adjust(1200, Parity.Odd, rts: false);
        _line.Read();
        _fineSleep = new FineSleep();
    }

    public string Name => _line.Path;

    private int LinkQuietMs => _isPrimary ? 303 : 376;

    public HartPacket? Exchange(HartPacket request)
    {
        AwaitTurn();
        byte[] bytes = [.. Enumerable.Repeat((byte)0xFF, Preambles), .. request.ToBytes()];
        _carrier.Send(bytes.Length, _line.SetRts, () => _line.Write(bytes));
        _quiet.Restart();
        _turnAfterMs = LinkQuietMs;

        // Some modems give our own request back, and a late reply may come before ours. Any other frame means that the turn has moved on.
        for (var waited = Stopwatch.StartNew(); _quiet.ElapsedMilliseconds < ReplyMs && waited.ElapsedMilliseconds < LongestWaitMs;)
        {
            if (Listen() is not { Type: not HartPacket.Request } heard)
            {
                continue;
            }

            if (heard.Answers(request))
            {
                return heard;
            }

            if (!heard.ReturnsTo(request) && _received.Count == 0)
            {
                return null;
            }
        }

        return null;
    }

    public void Dispose()
    {
        _fineSleep.Dispose();
        _line.Dispose();
    }

    private void AwaitTurn()
    {
        // What arrived while nobody listened says nothing of whose turn it is now.
        if (_line.Read().Length > 0)
        {
            _received.Clear();
            _frame.Clear();
            _quiet.Restart();
            _turnAfterMs = LinkQuietMs;
        }

        for (var waited = Stopwatch.StartNew(); _received.Count > 0 || _quiet.ElapsedMilliseconds < _turnAfterMs; Listen())
        {
            if (waited.ElapsedMilliseconds > LongestWaitMs)
            {
                throw new RtdxException(ExitCode.Port, $"the loop on {Name} is never quiet. Check that it is a HART modem, and that no other {(_isPrimary ? "primary" : "secondary")} master is on it.");
            }
        }
    }

    // Returns a frame at its last byte. A burst, or a reply with none to follow, passes the turn to the master that it does not name.
    private HartPacket? Listen()
    {
        if (_received.Count == 0)
        {
            Array.ForEach(_line.Read(), _received.Enqueue);
        }

        if (!_received.TryDequeue(out byte value))
        {
            _frame.RemoveAll(_ => _quiet.ElapsedMilliseconds > GapMs);
            Thread.Sleep(1);
            return null;
        }

        _quiet.Restart();
        _turnAfterMs = LinkQuietMs;
        if (_frame.Count > 0 || (_preambles >= 2 && value != 0xFF))
        {
            _frame.Add(value);
        }

        _preambles = value == 0xFF && _frame.Count == 0 ? _preambles + 1 : 0;
        byte[] frame = [.. _frame];
        if (frame.Length == 0 || frame.Length != HartPacket.LengthOf(frame))
        {
            return null;
        }

        _frame.Clear();
        HartPacket? heard = HartPacket.Parse(frame);
        if (heard is { Type: HartPacket.Burst } or { Type: HartPacket.Reply, IsInBurstMode: false })
        {
            _turnAfterMs = heard.NamesPrimary != _isPrimary ? 0 : heard.Type == HartPacket.Reply ? GrantMs : LinkQuietMs;
        }

        return heard;
    }
}
