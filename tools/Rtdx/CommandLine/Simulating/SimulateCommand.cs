using System.CommandLine;
using System.Net;
using OpenRtd.Simulator;
using Rtdx.Development.Timing;
using Rtdx.Simulation;

namespace Rtdx.CommandLine;

internal sealed class SimulateCommand : RtdxCommand
{
    private readonly Option<string> _state;
    private readonly Option<string> _consolePort;
    private readonly Option<string> _fieldPort;
    private readonly Option<string> _hartIp;
    private readonly Option<string> _modbusTcp;
    private readonly Option<bool> _strict;
    private readonly Option<bool> _slow;
    private readonly ReplayFront _replay;

    public SimulateCommand()
        : base(
            "simulate",
            "Run the firmware on a simulated board.",
            "simulate",
            "simulate --state flash --strict < script.txt",
            "simulate --field-port /dev/ttyUSB0 --hart-ip 5094",
            "simulate --replay oven.csv urv=250 damping=2 --csv loop.csv")
    {
        _state = Word("--state", "DIR", "Keep the flash in this folder between runs. A replay only reads it.");
        _consolePort = Word("--console-port", "PATH", "Serve the console on this serial device, not on standard input and output.");
        _fieldPort = Word("--field-port", "PATH", "Serve HART or Modbus RTU on this serial device.");
        _hartIp = Word("--hart-ip", "PORT", "Serve HART-IP on this TCP and UDP port, on loopback unless it is given as ADDRESS:PORT. 0 picks a free port.");
        _modbusTcp = Word("--modbus-tcp", "PORT", "Serve Modbus TCP on this port, likewise.");
        _strict = Flag("--strict", "Stop at the first ERR, with exit code 6.");
        _slow = Flag("--slow", "Run a piped script at the speed of a board, on the slow processor of dev timing.");
        _replay = new ReplayFront(this);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_slow))
        {
            return RunSlowly(parsed, terminal);
        }

        if (_replay.IsWanted(parsed))
        {
            return new[] { _consolePort, _fieldPort, _hartIp, _modbusTcp }.FirstOrDefault(port => parsed.GetValue(port) != null) is { } served
                ? throw RtdxException.Usage($"--replay does not run in real time, so it cannot serve {served.Name}.")
                : _replay.Run(parsed, terminal, parsed.GetValue(_state));
        }

        var bench = new Bench(parsed.GetValue(_state) is { } directory ? new DirectoryStorage(directory) : null);
        List<IBridge> bridges = [];
        try
        {
            bridges.AddRange(Connect(bench, parsed, terminal.Error));
            Run(new VirtualTransmitter(bench, terminal, bridges, parsed.GetValue(_strict)), terminal, bridges.Count > 0);
            return ExitCode.Success;
        }
        finally
        {
            bridges.ForEach(bridge => bridge.Dispose());
        }
    }

    private static void Run(VirtualTransmitter transmitter, Terminal terminal, bool hasPorts)
    {
        if (!hasPorts && !terminal.IsInteractive)
        {
            transmitter.RunScript();
            return;
        }

        terminal.Error.WriteLine("A virtual transmitter, with a Pt100 at 25 C. Try: read, bench temp=50, help, bench help. quit ends it.");
        transmitter.RunInRealTime();
    }

    private ExitCode RunSlowly(ParseResult parsed, Terminal terminal)
    {
        bool hasOthers = _replay.IsWanted(parsed) || parsed.GetValue(_strict) || new[] { _state, _consolePort, _fieldPort, _hartIp, _modbusTcp }.Any(option => parsed.GetValue(option) != null);
        if (hasOthers || terminal.IsInteractive)
        {
            throw RtdxException.Usage("--slow takes a piped script, and no other option.");
        }

        Woven.Run(RunWovenScript, terminal.In, terminal.Out);
        return ExitCode.Success;
    }

    private static void RunWovenScript(TextReader script, TextWriter replies) =>
        new VirtualTransmitter(new SlowProcessor(ProcessorSpeed.Expected).Bench, new Terminal(script, replies, TextWriter.Null), [], isStrict: false).RunScript();

    private IEnumerable<IBridge> Connect(Bench bench, ParseResult parsed, TextWriter notes)
    {
        if (parsed.GetValue(_consolePort) is { } consolePath)
        {
            yield return new ConsoleBridge(bench, consolePath);
        }

        if (parsed.GetValue(_fieldPort) is { } fieldPath)
        {
            yield return new FieldBridge(bench, fieldPath);
        }

        if (EndPointOf(parsed, _hartIp) is { } hartAddress)
        {
            var server = new HartIpServer(bench, hartAddress);
            notes.WriteLine($"HART-IP is on {server.Address}.");
            yield return server;
        }

        if (EndPointOf(parsed, _modbusTcp) is { } modbusAddress)
        {
            var server = new ModbusTcpServer(bench, modbusAddress);
            notes.WriteLine($"Modbus TCP is on {server.Address}.");
            yield return server;
        }
    }

    private static IPEndPoint? EndPointOf(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not { } text ? null
        : ushort.TryParse(text, out ushort port) ? new IPEndPoint(IPAddress.Loopback, port)
        : text.Contains(':', StringComparison.Ordinal) && IPEndPoint.TryParse(text, out IPEndPoint? given) ? given
        : throw RtdxException.Usage($"{option.Name} needs a port from 0 to 65535, or ADDRESS:PORT.");
}
