using OpenRtd;
using OpenRtd.Settings;
using OpenRtd.Simulator;
using Rtdx.Development.Lives.Judging;
using Rtdx.Development.Timing;

namespace Rtdx.Development.Lives;

/// <summary>Plays lines on a bench just as rtdx simulate does, in front of the judge.</summary>
internal sealed class Stage
{
    private const int SlowBootMs = 3000;

    private readonly Bench _bench;
    private readonly World _world;
    private Transmitter _firmware;
    private Configuration _settings;
    private bool _hasLoaded;
    private int _elapsedMs;

    /// <param name="isSlow">True needs <see cref="Woven"/> code.</param>
    /// <param name="birth">Lines that build the transmitter and set it up to match, and then a power cycle.</param>
    public Stage(bool isSlow, Step birth)
    {
        _bench = isSlow ? new SlowProcessor(ProcessorSpeed.Expected).Bench : new Bench();
        foreach (string line in birth.Lines[..^1])
        {
            Demand(line, BenchCommands.IsBenchLine(line) ? BenchCommands.Run(_bench, line) : _bench.Type(line));
            _bench.Serve();
        }

        (_firmware, _settings) = (_bench.Firmware, _bench.Firmware.Device.Settings);
        Setup = SetupReader.Read(_settings);
        Judge = new Judge(Setup, isSlow ? SlowBootMs : 0);
        Listener = new Listener(Judge);
        _world = new World(_bench);
        _bench.Probe.Stepped += Tick;
        Play(birth.Lines[^1]);
    }

    public bool IsSlow => _bench.Processor != null;

    public Judge Judge { get; }

    public Listener Listener { get; }

    public Setup Setup { get; private set; }

    /// <summary>How many faults have been injected, each of which is a chance of a stray value.</summary>
    public int Faults { get; private set; }

    public Breach? Breach => Crash ?? Judge.Breach;

    /// <summary>A life ends at its first breach, but goes on after a stray value.</summary>
    public bool IsOver => Breach is { Rule: not Rule.StrayValue };

    private Breach? Crash { get; set; }

    public double CelsiusAt(int probe) => (probe == 0 ? _bench.First : _bench.Second).Probe.Celsius;

    /// <summary>Returns the reply.</summary>
    /// <exception cref="RtdxException">The bench refuses the line.</exception>
    public string Play(string line)
    {
        try
        {
            return IsOver ? "" : BenchCommands.IsBenchLine(line) ? PlayOnTheBench(line.Split(" #")[0]) : Type(line);
        }
        catch (Exception exception) when (exception is not RtdxException)
        {
            Crash = Judge.Breach is { Rule: not Rule.StrayValue } ? null : new Breach(Rule.Crash, Judge.NowMs, $"{exception.GetType().Name} in {exception.TargetSite?.Name}: {exception.Message}");
            return "";
        }
    }

    public static byte[] BytesOf(string reply) => reply.Split('\n')[0].Split('=') is ["received", not "none" and var hex] ? Convert.FromHexString(hex) : [];

    // Returns what comes before the OK.
    private static string Demand(string line, string reply) =>
        reply.EndsWith("OK", StringComparison.Ordinal) ? reply[..^2] : throw RtdxException.Usage($"{Text.Quote(line)} was refused: {reply}");

    // Word by word, as time may pass between them.
    private string PlayOnTheBench(string line)
    {
        string probe = "probe=1", reply = "";
        foreach (string word in line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Skip(1))
        {
            probe = word.StartsWith("probe=", StringComparison.Ordinal) ? word : probe;
            Announce(word, probe == "probe=2" ? 1 : 0);
            reply += Demand(line, BenchCommands.Run(_bench, $"bench {probe} {word}"));
        }

        if (reply.StartsWith("received=", StringComparison.Ordinal))
        {
            Listener.Received(BytesOf(reply), Setup);
        }

        return reply + Converse("");
    }

    private void Announce(string word, int input)
    {
        switch (word.Split('='))
        {
            case ["fault", var name] when BenchFault.Named(name) is { } fault:
                _world.Inject(input, fault);
                Faults += name == "none" ? 0 : 1;
                Listener.AwaitsRestart |= name == "hang";
                break;
            case ["send", var hex] when hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit):
                Listener.Sent(Convert.FromHexString(hex));
                break;
            case ["power-cycle"]:
                Judge.Restart();
                break;
        }
    }

    private string Type(string line)
    {
        Listener.Typed(line);
        string reply = Converse(line + "\r");
        Listener.Answered(line, reply);
        return reply;
    }

    private string Converse(string typed)
    {
        // A command may replace a current within the millisecond in which it was set.
        _world.ReadTheAmmeter();
        _bench.Console.Send(typed);
        _bench.Serve();
        FollowTheSettings();
        return _bench.Console.ReceiveText().TrimEnd('\n');
    }

    // This is the world's time, which runs ahead of the script during a long poll of a slow processor.
    private void Tick()
    {
        _world.ReadTheAmmeter();
        if (++_elapsedMs % Moment.Ms == 0 && !IsOver)
        {
            FollowTheSettings();
            Judge.See(_world.Look());
        }
    }

    // The judge learns of changes only, so settings that a restart has lost show as a wrong value.
    private void FollowTheSettings()
    {
        if (_firmware != _bench.Firmware)
        {
            (_firmware, _hasLoaded) = (_bench.Firmware, false);
            if (Listener.AwaitsRestart)
            {
                Listener.AwaitsRestart = false;
                Judge.Restart();
            }
        }

        // A write whose reply a restart has cut off may have been stored all the same.
        bool hasJustLoaded = !_hasLoaded && !_firmware.Device.IsLoading;
        if (_hasLoaded ? _firmware.Device.Settings != _settings : hasJustLoaded && Listener.MayHaveLostAReply)
        {
            // The curves are the board's code, but the board must not pay for this use of them.
            long instructions = InstructionCounter.Count;
            Judge.Change(Setup = SetupReader.Read(_firmware.Device.Settings));
            InstructionCounter.Add((int)(instructions - InstructionCounter.Count));
        }

        (_settings, _hasLoaded) = (_firmware.Device.Settings, !_firmware.Device.IsLoading);
    }
}
