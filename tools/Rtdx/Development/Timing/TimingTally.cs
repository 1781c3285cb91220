using OpenRtd.Simulator;

namespace Rtdx.Development.Timing;

/// <summary>What a stretch of running on a <see cref="SlowProcessor"/> has cost, and the worst that it has seen.</summary>
internal sealed class TimingTally
{
    // More than any poll that only reads the clock, and less than any that does a slice of work.
    private const int MostIdleInstructions = 60;

    private long _pollFrom;
    private int _dacWrites = -1;
    private int _dacSilentMs;
    private bool _awaitsFirstWrite;
    private bool _tookResult;
    private bool _wroteDac;

    /// <summary>The adapters' included.</summary>
    public long Instructions { get; private set; }

    public long GarbageBytes { get; private set; }

    /// <summary>Every poll begins with a look at the converter, so this is the most instructions between two looks.</summary>
    public int LongestGap { get; private set; }

    /// <summary>The instructions of each poll that took or finished a result, and wrote the DAC.</summary>
    public List<int> Cycles { get; } = [];

    public int LongestDacSilenceMs { get; private set; }

    public int IdlePoll { get; private set; }

    public bool LastPollWasIdle { get; private set; }

    public void Add(long instructions, int garbageBytes)
    {
        Instructions += instructions;
        GarbageBytes += garbageBytes;
    }

    public void NoteTransfer(bool isDac) => (_tookResult, _wroteDac) = (_tookResult || !isDac, _wroteDac || isDac);

    /// <summary>From a start to the first write, the DAC is in its alarm and nobody's to write.</summary>
    public void NoteStart() => (_dacSilentMs, LongestDacSilenceMs, _awaitsFirstWrite) = (0, 0, true);

    public void BeginPoll(bool hasResultAtHand) => (_pollFrom, _tookResult, _wroteDac) = (Instructions, hasResultAtHand, false);

    public void EndPoll(bool touchedHardware)
    {
        int instructions = (int)(Instructions - _pollFrom);
        LongestGap = Math.Max(LongestGap, instructions);
        LastPollWasIdle = !touchedHardware && instructions <= MostIdleInstructions;
        IdlePoll = LastPollWasIdle ? Math.Max(IdlePoll, instructions) : IdlePoll;
        if (_tookResult && _wroteDac)
        {
            Cycles.Add(instructions);
        }
    }

    public void Step(Bench bench)
    {
        bool written = bench.Socket.Updates != _dacWrites;
        _awaitsFirstWrite &= !written || _dacWrites < 0;
        _dacSilentMs = written || _awaitsFirstWrite ? 0 : _dacSilentMs + 1;
        _dacWrites = bench.Socket.Updates;
        LongestDacSilenceMs = Math.Max(LongestDacSilenceMs, _dacSilentMs);
    }
}
