using OpenRtd.Simulator;
using Rtdx.Links;

namespace Rtdx.Development.Timing;

/// <summary>A HART master and a Modbus master for a <see cref="SlowProcessor"/>. They try again when told to, and time the replies.</summary>
/// <param name="processor">The transmitter.</param>
/// <param name="step">Lets 1 ms pass.</param>
internal sealed class SlowMasters(SlowProcessor processor, Action step) : IHartMedium
{
    private const int HartPreambles = 5;
    private const int HartTimeoutMs = 1500;
    private const int ModbusTimeoutMs = 5000;
    private const int MostTries = 100;

    private Bench Bench => processor.Bench;

    /// <summary>From the end of a request to the start of its reply's first character.</summary>
    public int LatestHartReplyMs { get; private set; }

    /// <summary>The response code of every reply, those that said to try again included.</summary>
    public List<int> HartResponses { get; } = [];

    public int LatestModbusReplyMs { get; private set; }

    /// <summary>A long Modbus reply has a gap now and then, at a rate that is tested by itself. A real master asks again.</summary>
    public bool AsksAgainAfterAGap { get; init; }

    public string Name => "the bench";

    /// <summary>Returns the response code and the data, or null if there was no reply.</summary>
    /// <exception cref="InvalidOperationException">The reply was cut short.</exception>
    public byte[]? AskHart(int command, byte[] data)
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            if (Exchange(new HartPacket(HartPacket.Request, [0xBA, 0x01, 0, 0, 1], command, data)) is not { Data: [var code, _, .. var reply] })
            {
                return null;
            }

            HartResponses.Add(code);

            // Busy, and a delayed response that has begun or is running.
            if (code is not (32 or 33 or 34))
            {
                return [code, .. reply];
            }
        }

        throw new InvalidOperationException($"HART command {command} was never finished.");
    }

    public HartPacket? Exchange(HartPacket request)
    {
        Send([.. Enumerable.Repeat((byte)0xFF, HartPreambles), .. request.ToBytes()]);
        if (!AwaitReply(HartTimeoutMs, out int afterMs))
        {
            return null;
        }

        WaitWhile(() => Bench.Field.HasCarrier);
        LatestHartReplyMs = Math.Max(LatestHartReplyMs, afterMs);
        return HartPacket.Parse([.. Bench.Field.Line.Receive().SkipWhile(value => value == 0xFF)]) ?? throw new InvalidOperationException($"The reply to HART command {request.Command} was cut short.");
    }

    /// <summary>Takes and returns a function code with its data. Null is no reply.</summary>
    /// <exception cref="InvalidOperationException">The reply had a gap in it.</exception>
    public byte[]? AskModbus(byte[] request, byte[]? noiseBefore = null)
    {
        byte[] frame = [1, .. request];
        for (int tries = 0; tries < MostTries; tries++)
        {
            int bursts = processor.Field.Bursts;
            Send([.. noiseBefore ?? [], .. frame, (byte)Crc(frame), (byte)(Crc(frame) >> 8)]);
            if (!AwaitReply(ModbusTimeoutMs, out int afterMs))
            {
                return null;
            }

            WaitWhile(() => processor.NowUs < processor.Field.SentByUs + 60_000 + (2000 * processor.Speed.CollectionMs));
            byte[] reply = Bench.Field.Line.Receive();
            LatestModbusReplyMs = Math.Max(LatestModbusReplyMs, afterMs);
            bool hasGap = processor.Field.Bursts > bursts + 1 && processor.Speed.CollectionMs == 0;
            if (Crc(reply) != 0 || (hasGap && !AsksAgainAfterAGap))
            {
                throw new InvalidOperationException($"The reply to Modbus function {request[0]} was broken.");
            }

            if (!hasGap && reply is not [_, >= 0x80, 6, _, _])
            {
                return reply[1..^2];
            }
        }

        throw new InvalidOperationException($"Modbus function {request[0]} was never finished.");
    }

    private static int Crc(byte[] frame) =>
        frame.Aggregate(0xFFFF, (crc, value) => Enumerable.Range(0, 8).Aggregate(crc ^ value, (rest, _) => (rest >> 1) ^ ((rest & 1) * 0xA001)));

    private void Send(byte[] bytes)
    {
        Bench.Field.Line.Send(bytes);
        WaitWhile(() => Bench.Field.Line.Unread > 0 || processor.Field.IsReceiving);
    }

    private bool AwaitReply(int timeoutMs, out int afterMs)
    {
        double endedAtUs = processor.Field.HeardAtUs;
        WaitWhile(() => processor.Field.BurstAtUs < endedAtUs && processor.NowUs - endedAtUs < timeoutMs * 1000);
        afterMs = (int)Math.Ceiling((processor.Field.BurstAtUs - endedAtUs) / 1000);
        return processor.Field.BurstAtUs >= endedAtUs;
    }

    private void WaitWhile(Func<bool> condition)
    {
        while (condition())
        {
            step();
        }
    }
}
