using OpenRtd.Drivers;
using OpenRtd.Simulator;

namespace Rtdx.Development.Timing;

/// <summary>
/// An ESP32's UART on one of the bench's lines. Bytes take their time on the wire, and the firmware gets them only once there
/// are 120, or after ten characters of silence. Writing more than its FIFO holds throws, as the real one would block.
/// </summary>
internal sealed class SlowUart(SlowProcessor processor, Func<Bench, ISerialPort> line, int baud) : ISerialPort
{
    private const int BatchBytes = 120;
    private const int SilentCharacters = 10;
    private const int FifoBytes = 128;

    private readonly Queue<byte> _onTheWire = new();
    private readonly Queue<byte> _received = new();
    private readonly byte[] _buffer = new byte[256];
    private double _characterUs = 11e6 / baud;
    private int _arrived;
    private int _handedOver;
    private int _linesSent;
    private int _lineLength;
    private int _lineStart;

    /// <summary>When the latest byte arrived, or will have.</summary>
    public double HeardAtUs { get; private set; }

    /// <summary>When the transmit FIFO will be empty.</summary>
    public double SentByUs { get; private set; }

    /// <summary>How often sending has started from an empty FIFO. A frame without a gap in it counts once.</summary>
    public int Bursts { get; private set; }

    /// <summary>When it last did.</summary>
    public long BurstAtUs { get; private set; }

    /// <summary>How many console replies have ended.</summary>
    public int Replies { get; private set; }

    /// <summary>How many characters have started to arrive.</summary>
    public int CharactersBegun => _arrived + (IsReceiving ? 1 : 0);

    public bool IsReceiving => _onTheWire.Count > 0;

    /// <summary>How many lines have been sent to the firmware since the last call.</summary>
    public int CountLinesSent()
    {
        TakeFromLine();
        (int lines, _linesSent) = (_linesSent, 0);
        return lines;
    }

    public void Open(int newBaud)
    {
        processor.Spend(AdapterCost.UartOpen);
        _characterUs = 11e6 / newBaud;
        _onTheWire.Clear();
        _received.Clear();
        _handedOver = 0;
    }

    public void Step()
    {
        TakeFromLine();
        for (; _onTheWire.Count > 0 && HeardAtUs + _characterUs <= processor.NowUs; HeardAtUs += _characterUs)
        {
            _received.Enqueue(_onTheWire.Dequeue());
            _arrived++;
            _handedOver = _received.Count - _handedOver >= BatchBytes ? _received.Count : _handedOver;
        }

        _handedOver = processor.NowUs - HeardAtUs >= SilentCharacters * _characterUs ? _received.Count : _handedOver;
    }

    public int Read(byte[] buffer)
    {
        processor.Spend(_handedOver == 0 ? AdapterCost.UartLook : AdapterCost.UartRead);
        int count = Math.Min(_handedOver, buffer.Length);
        for (int at = 0; at < count; at++)
        {
            buffer[at] = _received.Dequeue();
        }

        _handedOver -= count;
        return count;
    }

    public int Write(byte[] buffer, int offset, int count)
    {
        processor.Spend(AdapterCost.UartWrite);
        if (SentByUs < processor.NowUs)
        {
            SentByUs = BurstAtUs = processor.NowUs;
            Bursts++;
        }

        SentByUs += count * _characterUs;
        if (SentByUs - processor.NowUs > (FifoBytes + 1) * _characterUs)
        {
            throw new InvalidOperationException("UART: this write would have waited for the FIFO.");
        }

        foreach (byte value in buffer.AsSpan(offset, count))
        {
            NoteReply(value);
        }

        return line(processor.Bench).Write(buffer, offset, count);
    }

    private void TakeFromLine()
    {
        for (int count; (count = line(processor.Bench).Read(_buffer)) > 0;)
        {
            HeardAtUs = _onTheWire.Count == 0 ? Math.Max(HeardAtUs, processor.NowUs) : HeardAtUs;
            foreach (byte value in _buffer.AsSpan(0, count))
            {
                _onTheWire.Enqueue(value);
                _linesSent += value == '\r' ? 1 : 0;
            }
        }
    }

    // A reply ends with a line that starts with OK or ERR.
    private void NoteReply(byte value)
    {
        _lineStart = _lineLength++ < 3 ? (_lineStart << 8) | value : _lineStart;
        if (value == '\n')
        {
            Replies += _lineStart is ('O' << 16 | 'K' << 8 | '\r') or ('E' << 16 | 'R' << 8 | 'R') ? 1 : 0;
            _lineStart = _lineLength = 0;
        }
    }
}
