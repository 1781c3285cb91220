using Rtdx.Links;
using Rtdx.Transmitters;
using static Rtdx.Procedures.BoardUnderTest;

namespace Rtdx.Procedures;

/// <summary>Takes a flashed board through its steps, as far as the first that fails. It changes no setting. docs/building/bringup.md lists the steps.</summary>
internal sealed class BringUp(IBuilder builder, BringUpReport report)
{
    private const int QuietSeconds = 60;

    // These say something of the process or the settings, and nothing against the board.
    private static readonly string[] HarmlessConditions = ["process-low", "process-high", "drift", "lead-resistance"];

    private string _step = "console";

    /// <summary>However it ends, the report says so.</summary>
    public void Run(Func<ILink> open)
    {
        TransmitterClient? transmitter = null;
        try
        {
            transmitter = new TransmitterClient(open());
            Run(transmitter);
        }
        catch (RtdxException failure)
        {
            builder.Tell(report.Stopped(_step, failure.Code, failure.Message));
        }
        catch (OperationCanceledException)
        {
            builder.Tell(report.Stopped(_step, ExitCode.Interrupted, "put back any lead or resistor that this step moved"));
        }

        using (transmitter)
        {
            if (transmitter != null && report.Code != ExitCode.Port)
            {
                ListTheEnd(transmitter);
            }
        }
    }

    private static IDacTrials TrialsFor(BoardUnderTest board) => board.Setup.Dac switch
    {
        "ad5421" => new Ad5421Trials(board),
        "dac161s997" => new Dac161S997Trials(board),
        var other => throw Failure($"this rtdx does not know dac={other}; use the rtdx of the firmware's version"),
    };

    private void Run(TransmitterClient transmitter)
    {
        Step("console", () => CheckConsole(transmitter));
        var board = new BoardUnderTest(transmitter, builder, new BoardSetup(transmitter.AskForSettings()), report);
        IDacTrials dac = TrialsFor(board);
        foreach (string word in ConverterTrials.Words.Concat(dac.Words))
        {
            report.Expect(word);
        }

        Step("settings", () => CheckSettings(board));
        var loop = new LoopChecks(board, dac);
        InputChecks[] inputs = [.. board.Setup.Inputs.Select(input => new InputChecks(board, input))];
        ProveTheParts(board, inputs, loop);
        TryTheGuesses(board, dac, loop);
        Step("signal", () =>
        {
            Array.ForEach(inputs, input => input.DemandAsAtFirst());
            return loop.CheckSignal();
        });
        Step("pauses", new ProcessorFigures(board).CheckPauses);
    }

    private void ProveTheParts(BoardUnderTest board, InputChecks[] inputs, LoopChecks loop)
    {
        _step = "selftest";
        board.Settle();
        SelfTestPart[] parts = SelfTestPart.Run(board.Transmitter);
        report.List("selftest", [.. parts.Select(part => $"{part}")]);
        foreach (InputChecks input in inputs)
        {
            Step("converter" + input.Suffix, () => input.CheckConverter(parts));
            Step("hookup" + input.Suffix, () => input.CheckHookup(parts));
        }

        Step("dac", () => loop.CheckDac(parts));
        Step("flash", () => parts.Single(part => part.Name == "flash") is { Result: "fail" } flash ? throw Failure(flash.Advice!) : "a record was written and read back");
        Step("processor", new ProcessorFigures(board).TimeTheProcessor);
        Step("loop", loop.CheckCurrents);
        Step("quiet minute", () => WatchQuietly(board));
        foreach (InputChecks input in inputs)
        {
            Step("resistors" + input.Suffix, input.CheckResistors);
        }

        report.Confirm(board.Setup.InputWords);
    }

    private void TryTheGuesses(BoardUnderTest board, IDacTrials dac, LoopChecks loop)
    {
        var converter = new ConverterTrials(board);
        Step("converter's guesses", converter.Run);
        if (converter.NeedsAResistor)
        {
            Step("resistor in F+", converter.RunWithAResistor);
        }

        if (board.Setup.Wires > 2)
        {
            Step("sense lead off", converter.RunWithTheSenseLeadOff);
        }

        Step("DAC's guesses", () =>
        {
            dac.Run();
            return "its watchdog works";
        });
        Step("starved loop", loop.Starve);
        if (dac.MayOutliveTheLoop)
        {
            Step("open loop", loop.Open);
        }
    }

    // The work returns its result, or null if the builder left it out.
    private void Step(string name, Func<string?> work)
    {
        _step = name;
        builder.Tell(work() is { } result ? report.Passed(name, result) : report.Skipped(name));
    }

    private string CheckConsole(TransmitterClient transmitter)
    {
        OrderedDictionary<string, string> status = transmitter.AskForPairs("status");
        report.Firmware = status.GetValueOrDefault("firmware", report.Firmware);
        report.List("get", transmitter.Ask("get"));
        report.List("get trims", transmitter.Ask("get trims"));
        if (!status.ContainsKey("longest-gap"))
        {
            throw new RtdxException(ExitCode.Refused, "this firmware is older than rtdx bringup, and lacks the raw command; flash the current one, which keeps the settings");
        }

        if (status.TryGetValue("board", out string? board))
        {
            report.Confirm($"board={board}");
        }

        return status["protection"] switch
        {
            "off" => $"firmware {report.Firmware}, last started by {status["restart"]}",
            "jumper" => throw Failure("the transmitter is write-protected; take its jumper off, or on a puck turn its switch off"),
            "pin" => throw Failure("the transmitter is write-protected; use rtdx send lock pin=off after unlock pin=..., as an unlock lasts only 10 minutes"),
            _ => throw Failure("a HART master has locked the transmitter; use rtdx send unlock hart"),
        };
    }

    private string CheckSettings(BoardUnderTest board)
    {
        if (board.Setup.IsMultidrop)
        {
            throw Failure("in multidrop the current cannot be tested; set loop-mode=analog");
        }

        if (!builder.Agrees($"The settings say {board.Setup}. Is that how the board is built?"))
        {
            throw Failure("say how it is built with rtdx set, as docs/building/breakouts.md shows, and run this again");
        }

        builder.Tell($"Connect {(board.Setup.Inputs.Count() == 1 ? "the sensor" : "both sensors")} on {board.Setup.Wires} wires, away from draughts. Connect a 24 V loop with 250 ohms and a meter for mA in series.");
        return builder.Agrees("From here on the loop goes to both alarm currents and follows the resistors, so nothing may depend on it. Go on?") ? $"{board.Setup}" : throw new OperationCanceledException();
    }

    private string WatchQuietly(BoardUnderTest board)
    {
        builder.Tell($"Leave it alone for {QuietSeconds} s.");
        board.Settle();
        double UptimeSeconds() => ConsoleValue.Number(board.Transmitter.AskForPairs("status")["uptime"]) ?? 0;
        double beganAtSeconds = UptimeSeconds();
        string[] begun = [.. board.BegunDuring(() => builder.Wait(QuietSeconds * 1000)).Except(HarmlessConditions)];
        if (UptimeSeconds() < beganAtSeconds + QuietSeconds - 2)
        {
            throw Failure($"the board has restarted, by {board.Transmitter.AskForPairs("status")["restart"]}; check its supply");
        }

        string[] causes = board.Causes();
        string[] trouble = [.. begun.Union(causes.Select(cause => cause.Split(':')[0]).Intersect(["noisy", "intermittent"]))];
        string Explain(string condition) => Array.Find(causes, cause => cause.StartsWith(condition + ":", StringComparison.Ordinal))
            ?? (condition == "dac-upset" ? "dac-upset: the DAC does not read back as written; check its wires and its supply" : $"{condition} came and went; check for a loose terminal");
        return trouble.Length == 0 ? "nothing was logged" : throw Failure(string.Join("; ", trouble.Select(Explain)));
    }

    private void ListTheEnd(TransmitterClient transmitter)
    {
        try
        {
            report.List("status", transmitter.Ask("status"));
            report.List("log", transmitter.Ask("log"));
        }
        catch (RtdxException lost)
        {
            report.List("status", [lost.Message]);
        }
    }
}
