using OpenRtd;
using OpenRtd.Drivers;
using OpenRtd.Measuring;
using OpenRtd.Simulator;

namespace Rtdx.Development.Timing;

/// <summary>
/// A bench whose time is moved by the firmware's own instructions. Whenever the firmware reaches for hardware, the world first
/// catches up with what it has spent since the last time. It works only in <see cref="Woven"/> code.
/// </summary>
internal sealed class SlowProcessor : IBenchProcessor
{
    /// <summary>From a reset to Main.</summary>
    private const int RuntimeBootMs = 1500;
    private const int LongestReplyMs = 60_000;

    private readonly double[] _ammeter = new double[1 << 14];
    private Bench? _bench;
    private Transmitter _firmware = null!;
    private long _countedTo = InstructionCounter.Count;
    private long _collectionAtUs = 500_000;
    private long _worldMs;
    private long _observedMs;
    private bool _touchedHardware;

    public SlowProcessor(ProcessorSpeed speed, IStorage? flash = null)
    {
        Speed = speed;
        Console = new SlowUart(this, bench => bench.Console, 115200);
        Field = new SlowUart(this, bench => bench.Field, 1200);
        _bench = new Bench(flash, 0, this);
    }

    public ProcessorSpeed Speed { get; }

    public Bench Bench => _bench!;

    public SlowUart Console { get; }

    public SlowUart Field { get; }

    public TimingTally Tally { get; set; } = new();

    public long NowUs { get; private set; }

    /// <summary>When Main last began.</summary>
    public long MainAtUs { get; private set; }

    public double LoopMilliamps => _ammeter[_observedMs % _ammeter.Length];

    /// <summary>The most instructions between two looks at the converter so far, or 0 on an infinitely fast processor.</summary>
    public static int LongestGapOn(Bench bench) => bench.Processor is SlowProcessor slow ? slow.Tally.LongestGap : 0;

    public Transmitter Boot(Bench bench)
    {
        NowUs += _bench == null ? 0 : RuntimeBootMs * 1000;
        _bench = bench;
        _countedTo = InstructionCounter.Count;
        Spend(default);
        MainAtUs = NowUs;
        Tally.NoteStart();
        long before = InstructionCounter.Count;
        _firmware = new Transmitter(SlowBoard.Assemble(this)) { Echo = false };
        Spend(default);
        return InstructionCounter.Count > before ? _firmware : throw new InvalidOperationException("A slow processor needs woven code.");
    }

    public void Wait(int milliseconds)
    {
        // What the caller has run of the board's code meanwhile is not the firmware's.
        _countedTo = InstructionCounter.Count;
        for (_observedMs += milliseconds; _worldMs < _observedMs;)
        {
            Bench.RestartIfDue();
            if (Bench.Hung)
            {
                NowUs = (_worldMs + 1) * 1000;
                Spend(default);
                continue;
            }

            Poll();
        }
    }

    public void Serve()
    {
        int replies = Console.Replies + Console.CountLinesSent();
        for (int waitedMs = 0; Console.Replies < replies; waitedMs++)
        {
            Wait(waitedMs < LongestReplyMs ? 1 : throw new InvalidOperationException("The console did not answer."));
        }
    }

    /// <summary>Charges the instructions since the last call and one call to an adapter, and moves the world on to that time.</summary>
    public void Spend(AdapterCost cost, bool isHardware = true)
    {
        long instructions = InstructionCounter.Count - _countedTo + cost.Instructions;
        _countedTo = InstructionCounter.Count;
        _touchedHardware |= isHardware;
        Tally.Add(instructions, cost.GarbageBytes);
        NowUs += (instructions * Speed.InstructionUs) + cost.NativeUs;
        if (NowUs >= _collectionAtUs)
        {
            // Not quite a second, so that it falls on every part of the firmware's own rhythms in turn.
            NowUs += Speed.CollectionMs * 1000;
            _collectionAtUs = NowUs + 987_300 - (Speed.CollectionMs * 1000);
        }

        while (_worldMs < NowUs / 1000)
        {
            Bench.Step();
            _ammeter[++_worldMs % _ammeter.Length] = Bench.Socket.LoopMilliamps;
            Console.Step();
            Field.Step();
            Tally.Step(Bench);
        }
    }

    private void Poll()
    {
        (long fromUs, long fromMs) = (NowUs, _worldMs);
        _touchedHardware = false;
        Tally.BeginPoll(_firmware.Device.Inputs.All is [{ State: InputState.Publishing }, ..] or [_, { State: InputState.Publishing }]);
        _firmware.Poll();

        // Main's own loop is three instructions.
        Spend(new AdapterCost(3), isHardware: false);
        Tally.EndPoll(_touchedHardware);

        // A poll that has only read the clock would do the same again until that ticks.
        if (!_touchedHardware && _worldMs == fromMs && Tally.LastPollWasIdle)
        {
            long pollUs = NowUs - fromUs;
            NowUs += (999 - (NowUs % 1000)) / pollUs * pollUs;
        }
    }
}
