using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using System.Text;

namespace Rtdx.CommandLine;

internal static class Program
{
    private const string RootEpilogue = """
        Examples:
          rtdx web
          rtdx simulate
          rtdx set --port /dev/ttyUSB0 sensor=pt100 wires=4 lrv=-50 urv=150
          rtdx fit probe.csv --model cvd --save probe.json --certificate probe.html

        Exit codes:
          0 success   1 a test failed, or a replay tripped   2 wrong command line
          3 unusable file or value   4 port trouble   5 a verification is indeterminate
          6 the transmitter refused   7 a guided run was interrupted   70 a defect in rtdx
        """;

    /// <summary>Runs one command line, with its output and errors going to <paramref name="terminal"/>.</summary>
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Simulates, configures and calibrates the open RTD temperature transmitter.")
        {
            new WebCommand(), new SimulateCommand(), new BringUpCommand(),
            new ReadCommand(), new StatusCommand(), new SelfTestCommand(), new GetCommand(), new SetCommand(), new SendCommand(), new MonitorCommand(),
            new BackupCommand(), new RestoreCommand(), new ScanCommand(), new RegistersCommand(),
            new CalibrateCommand(), new HistoryCommand(),
            new FitCommand(), new UploadCommand(), new VerifyCommand(), new ConvertCommand(), new TableCommand(),
            Calculator.All(),
            new Command("dev", "Commands for working on the firmware.") { new FlashTableCommand(), new CampaignCommand(), new LivesCommand(), new BuildsCommand(), new TimingCommand(), new FiguresCommand() },
        };

        // A probe's name may start with @, which must not be taken for a file of arguments.
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return (int)Dispatch(parsed, terminal);
        }
        catch (Exception failure) when (failure is RtdxException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"rtdx: {Text.OneLine(failure.Message)}");
            return (int)((failure as RtdxException)?.Code ?? ExitCode.BadInput);
        }
    }

    private static ExitCode Dispatch(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command as RtdxCommand;
        if (parsed.Action is ParseErrorAction)
        {
            throw RtdxException.Usage($"{(parsed.UnmatchedTokens is [var unknown, ..] ? $"{Text.Quote(unknown)} is not understood here." : parsed.Errors[0].Message)} See --help.");
        }

        if (command != null && parsed.Action == command.Action)
        {
            return command.Run(parsed, terminal);
        }

        parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        if (parsed.Action is HelpAction && (command != null || parsed.CommandResult.Command is RootCommand))
        {
            terminal.Out.WriteLine(command == null ? RootEpilogue : "Examples:" + string.Concat(command.Examples.Select(example => $"\n  rtdx {example}")));
        }

        return ExitCode.Success;
    }

    private static int Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // Without this, a file that passes the system's size limit ends the process, and leaves its draft behind.
        const PosixSignal FileTooLarge = (PosixSignal)25;
        if (!OperatingSystem.IsWindows())
        {
            // It is kept for good, as the signal is handled on another thread, which may get to it only as Main returns.
            GCHandle.Alloc(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
        }

        return ReportingDefects(Console.Error, () => Start(args));
    }

    private static int Start(string[] args)
    {
        bool isDoubleClick = args is [DoubleClick.Flag] || (args.Length == 0 && Launch.OfProcess().IsDoubleClick);
        Terminal terminal = Terminal.OfProcess();
        if (!isDoubleClick)
        {
            return Run(args, terminal);
        }

        var doubleClick = new DoubleClick(DoubleClick.UsersHomes, (words, window) => ReportingDefects(window.Error, () => Run(words, window)));
        bool needsWindow = args.Length == 0 && OperatingSystem.IsLinux();
        if (!needsWindow)
        {
            return doubleClick.RunIn(terminal);
        }

        return TerminalWindow.TryRunRtdx(DoubleClick.Flag) ? (int)ExitCode.Success : doubleClick.RunWithoutWindow(DoubleClick.ShowFile);
    }

    private static int ReportingDefects(TextWriter error, Func<int> work)
    {
        try
        {
            return work();
        }
        catch (Exception defect)
        {
            error.WriteLine($"rtdx: internal error, please report it: {defect.GetType().Name} in {defect.TargetSite?.Name}: {Text.OneLine(defect.Message)}");
            return (int)ExitCode.Defect;
        }
    }
}
