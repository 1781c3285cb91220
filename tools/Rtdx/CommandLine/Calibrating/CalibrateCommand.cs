using System.CommandLine;
using OpenRtd.Simulator;
using Rtdx.Calibrating;
using Rtdx.Procedures;
using Rtdx.Simulation;
using Rtdx.Transmitters;

namespace Rtdx.CommandLine;

internal sealed class CalibrateCommand : PortCommand
{
    private readonly Argument<string[]> _settings;
    private readonly Option<string> _points;
    private readonly Option<bool> _oneWay;
    private readonly Option<string> _tolerance;
    private readonly Option<string> _inputTolerance;
    private readonly Option<string> _outputTolerance;
    private readonly Option<string[]> _uncertainty;
    private readonly Option<double?> _guardBand;
    private readonly Option<string> _interval;
    private readonly Option<bool> _noTrim;
    private readonly Option<bool> _basic;
    private readonly Option<string> _readings;
    private readonly SheetOptions _sheet;
    private readonly Option<bool> _virtual;
    private readonly Option<string> _bench;
    private readonly Option<string> _state;
    private readonly Option<string> _record;
    private readonly Option<string> _resume;
    private readonly Option<bool> _same;
    private readonly PaperworkOptions _paperwork;
    private readonly OverwriteOption _overwrite;

    public CalibrateCommand()
        : base(
            "calibrate",
            "Test a transmitter as found, offer the trims that would help, and test it as left. The exit code is 0 if it is left in tolerance, 1 if not, and 5 if the test does not settle that.",
            [
                "calibrate --port /dev/ttyUSB0 --tolerance 0.3K --technician AB --standard \"Decade box 17, due 2027-03-31\" --certificate tt-101.html",
                "calibrate --port /dev/ttyUSB0 --resume TT-101-2026-12-20.json",
                "calibrate --readings test.csv tag=TT-101 lrv=0 urv=100",
                "calibrate --virtual --bench \"offset=12 dac-gain=0.3\" tag=TT-101 urv=200",
            ])
    {
        _settings = Operands("NAME=VALUE", "With --readings, the transmitter's lrv and urv, and its tag, unit and output. With --virtual, any settings.");
        _points = Word("--points", "N|LIST", "How many points, or their percentages of the range, as in 0,50,100. The default is 5.");
        _oneWay = Flag("--one-way", "Do not come back down through the points.");
        _tolerance = Word("--tolerance", "LIMIT", $"In % of span or in K, as in 0.3K. The default is {Tolerance.Usual}.");
        _inputTolerance = Word("--input-tolerance", "LIMIT", "Another for the digital value alone.");
        _outputTolerance = Word("--output-tolerance", "LIMIT", "Another for the current against the digital value.");
        _uncertainty = Words("--uncertainty", "[NAME=]SIZE", "A standard's expanded uncertainty (k = 2), as in bath=0.05K or meter=0.002mA. Give it once for each.");
        _guardBand = Number("--guard-band", "Pass only within this percentage of the tolerance.", 10, 100);
        _interval = Word("--interval", "TIME", "How long until it is due again, as in 12m, 2y or 90d.");
        _noTrim = Flag("--no-trim", "Only test it as found.");
        _basic = Flag("--basic", "Use basic diagnostics for the run. An electronic RTD simulator needs that; a bath or a decade box does not.");
        _readings = Word("--readings", "FILE", "Judge a test that was written down: a sheet of applied values with mA, digital readings or both.");
        _sheet = new SheetOptions(this, "APPLIED,RESULT..., or each after its role: applied=, ma=, reading=, left-ma= or left-reading=", "found=3-7,left=10-14,skip=16");
        _virtual = Flag("--virtual", "Run unattended on a virtual transmitter: a new one, or that of rtdx simulate --console-port with --port.");
        _bench = Word("--bench", "WORDS", "With --virtual, a bench line to run first, which can give it errors.");
        _state = Word("--state", "DIR", "With --virtual, keep its flash in this folder.");
        _record = Word("--record", "FILE|DIR", "Where the record goes. The default is TAG-DATE.json in this folder.");
        _resume = Word("--resume", "RECORD", "Go on with an interrupted run. A finished one is only reported again.");
        _same = Flag("--same-transmitter", "With --resume, go on where a restart of the transmitter cannot be told from a change to another.");
        _paperwork = new PaperworkOptions(this);
        _overwrite = new OverwriteOption(this);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        DemandOneWayToRun(parsed);
        Tolerances tolerances = Tolerances.Parse(parsed.GetValue(_tolerance), parsed.GetValue(_inputTolerance), parsed.GetValue(_outputTolerance))
            .Deciding(parsed.GetValue(_uncertainty) ?? [], parsed.GetValue(_guardBand));
        var plan = new CalibrationPlan(tolerances, _paperwork.Read(parsed), parsed.GetValue(_points), parsed.GetValue(_oneWay)) { Interval = DueInterval.Parse(parsed.GetValue(_interval)) };
        (string Name, string Value)[] settings = [.. (parsed.GetValue(_settings) ?? []).Select(ConsoleValue.Split)];
        CalibrationRecord? resumed = parsed.GetValue(_resume) is { } earlier ? CalibrationRecord.Load(UserFile.Open(earlier)) : null;
        resumed = resumed == null ? null : resumed with { Paperwork = _paperwork.Read(parsed, resumed.Paperwork), Interval = plan.Interval ?? resumed.Interval };

        using TransmitterClient? transmitter = resumed?.Stage == Stage.Finished ? null : Open(parsed, settings);
        CalibrationRecord record = resumed ?? (parsed.GetValue(_readings) is { } sheet ? FromSheet(parsed, terminal, plan, sheet, transmitter, settings) : plan.For(transmitter!));
        string path = parsed.GetValue(_resume) ?? ChoosePath(parsed, terminal, record);
        string? certificate = parsed.GetValue(_paperwork.Certificate) ?? (record.Stage == Stage.Finished ? null : record.Certificate);
        CheckCertificate(parsed, terminal, record, path, certificate);
        terminal.Error.WriteWarnings(record.Paperwork.Warnings());
        if (record.Stage != Stage.Finished)
        {
            Files.CheckOutput(path);
            record = record.TakenOn(parsed.GetValue(_virtual)) with { Certificate = certificate == null ? null : Path.GetFullPath(certificate) };
            record = Finish(parsed, terminal, record, transmitter!, path);
        }
        else if (resumed == null)
        {
            RecordFolder.Save(path, record);
            Array.ForEach(record.AsLeft.Length == 0 ? TrimOffer.For(record) : [], offer => terminal.Note(offer.Describe(record.Instrument)));
        }

        var report = new CalibrationReport(record);
        if (certificate != null)
        {
            Files.Write(certificate, report.Render());
        }

        using var text = new StringWriter();
        report.Write(text);
        Report(parsed, terminal, record, [$"{text}Record: {path}"]);
        return record.Verdict switch { Verdict.Pass => ExitCode.Success, Verdict.Fail => ExitCode.Failed, _ => ExitCode.Indeterminate };
    }

    private void DemandOneWayToRun(ParseResult parsed)
    {
        bool Has(params Option[] options) => options.Any(option => parsed.GetResult(option) is { Implicit: false });
        bool hasSettings = parsed.GetValue(_settings) is [_, ..];
        (bool IsWrong, string Problem)[] rules =
        [
            (Has(_readings) && Has(_virtual, _resume, _points, _oneWay), "--readings has its own points, so it does not go with --virtual, --resume, --points or --one-way."),
            (Has(_readings) && Has(_basic), "--basic is for a run on a transmitter, so it does not go with --readings."),
            (Has(_resume) && Has(_record, _points, _oneWay, _tolerance, _inputTolerance, _outputTolerance, _uncertainty, _guardBand), "--resume goes on with the record's own points and tolerances, and saves to it."),
            (Has(_same) && !Has(_resume), "--same-transmitter needs --resume."),
            (!Has(_virtual) && Has(_bench, _state), "--bench and --state need --virtual."),
            (hasSettings && (HasPort(parsed) || !Has(_virtual, _readings)), "NAME=VALUE is for --readings or --virtual, with no port. To change a transmitter, use rtdx set."),
            (!Has(_readings, _virtual, _resume) && !HasPort(parsed), "name the transmitter with --port, --hart or --hart-ip, or give --readings or --virtual. See --help."),
        ];
        if (Array.Find(rules, rule => rule.IsWrong).Problem is { } problem)
        {
            throw RtdxException.Usage(problem);
        }
    }

    private TransmitterClient? Open(ParseResult parsed, (string Name, string Value)[] settings)
    {
        if (!parsed.GetValue(_virtual))
        {
            return HasPort(parsed) || parsed.GetValue(_readings) == null ? Connect(parsed) : null;
        }

        TransmitterClient transmitter = HasPort(parsed) ? Connect(parsed) : new(new BenchLink(new Bench(parsed.GetValue(_state) is { } state ? new DirectoryStorage(state) : null)));
        if (settings.Length > 0)
        {
            new SettingsChange(settings).Apply(transmitter);
        }

        if (!HasPort(parsed))
        {
            BenchTechnician.Wire(transmitter);
        }

        transmitter.Ask($"bench wait=0 {parsed.GetValue(_bench)}");
        return transmitter;
    }

    private CalibrationRecord FromSheet(ParseResult parsed, Terminal terminal, CalibrationPlan plan, string sheet, TransmitterClient? transmitter, (string Name, string Value)[] settings)
    {
        Dictionary<string, string> given = settings.Reverse().DistinctBy(value => value.Name.ToLowerInvariant()).ToDictionary(value => value.Name.ToLowerInvariant(), value => value.Value);
        IReadOnlyDictionary<string, string> held = transmitter == null ? given : transmitter.AskForSettings();
        if (given.Keys.FirstOrDefault(name => name is not ("lrv" or "urv" or "tag" or "unit" or "device-id" or "output")) is { } stray)
        {
            throw RtdxException.Usage($"with --readings, {Text.Quote(stray)} is of no use: give lrv, urv, tag, unit, device-id or output.");
        }

        CalibrationRecord blank = plan.For(CalibrationPlan.InstrumentOf(held)) with { Settings = CalibrationPlan.InputOf(held) };
        UserFile file = UserFile.Open(sheet);
        ResultsFile results = _sheet.Read(parsed, terminal, said => ResultsFile.Read(file, blank, said, isUnitAssumed: transmitter == null && !given.ContainsKey("unit")));
        terminal.Error.WriteWarnings(results.Warnings);
        return results.Record;
    }

    private string?[] InputsOf(ParseResult parsed) =>
        [parsed.GetValue(_readings), parsed.GetValue(_paperwork.Lab), .. parsed.GetValue(_state) is { } state ? DirectoryStorage.PathsIn(state) : []];

    // A record is evidence, so not even an earlier one of the same tag is replaced unasked.
    private string ChoosePath(ParseResult parsed, Terminal terminal, CalibrationRecord record)
    {
        string given = parsed.GetValue(_record) ?? "", path = given.Length == 0 || Directory.Exists(given) ? RecordFolder.NewPath(given, record) : given;
        Files.CheckOutput(path, InputsOf(parsed));
        _overwrite.Demand(parsed, terminal, path, "free for a new record (--resume goes on with one)", _ => false);
        return path;
    }

    private void CheckCertificate(ParseResult parsed, Terminal terminal, CalibrationRecord record, string recordPath, string? path)
    {
        if (path != null)
        {
            Files.CheckOutput(path, [recordPath, .. InputsOf(parsed)]);
            _overwrite.Demand(parsed, terminal, path, "this transmitter's certificate", old => CalibrationReport.IsCertificateFor(old, record));
        }
    }

    private CalibrationRecord Finish(ParseResult parsed, Terminal terminal, CalibrationRecord record, TransmitterClient transmitter, string path)
    {
        using var interruption = new Interruption();
        ITechnician technician = parsed.GetValue(_virtual)
            ? new BenchTechnician(transmitter, news => terminal.Error.WriteLine(Text.OneLine(news)), interruption.Token)
            : new PromptTechnician(terminal, interruption.Token) { TakesCorrections = true };
        CalibrationRecord saved = record;
        try
        {
            var run = new CalibrationRun(record, transmitter, technician, next => RecordFolder.Save(path, saved = next))
            {
                MayTrim = !parsed.GetValue(_noTrim),
                UsesBasicDiagnostics = parsed.GetValue(_basic),
                IsVouchedFor = parsed.GetValue(_same) || (parsed.GetValue(_virtual) && !HasPort(parsed)),
            };
            return run.Finish();
        }
        catch (Exception stop) when (stop is OperationCanceledException or RtdxException)
        {
            string cause = stop is RtdxException ? stop.Message.TrimEnd('.') : "interrupted";
            string flags = string.Concat(new[] { _basic, _noTrim }.Where(parsed.GetValue).Select(flag => $" {flag.Name}"));
            string vouch = cause.StartsWith(Binding.DoubtOpening, StringComparison.Ordinal) ? $"if it is the same, go on with {_same.Name}" : "go on with";
            string next = File.Exists(path) ? $"No point is lost: {vouch}{flags} --resume {(path.Contains(' ') ? $"\"{path}\"" : path)}" : "No point had been taken.";
            throw new RtdxException((stop as RtdxException)?.Code ?? ExitCode.Interrupted, string.Join(' ', new[] { cause + ".", saved.UncheckedTrims, next }.OfType<string>()));
        }
    }
}
