using System.Text.Json.Serialization;
using Rtdx.Certificates;
using Rtdx.Transmitters;

namespace Rtdx.Calibrating;

internal enum Stage
{
    AsFound,
    Trims,
    AsLeft,
    Finished,
}

/// <summary>The transmitter under test. Every level in its record is in its unit.</summary>
internal sealed record Instrument(string Tag, string Unit, double Lrv, double Urv, string? DeviceId = null, string? Firmware = null, bool IsVirtual = false)
{
    [JsonIgnore]
    public double Span => Urv - Lrv;

    [JsonIgnore]
    public string Symbol => Unit switch { "ohm" => "Ω", "K" => "K", _ => "°" + Unit };

    /// <summary>What a difference is stated in.</summary>
    [JsonIgnore]
    public string StepSymbol => Unit == "C" ? "K" : Symbol;

    public double LevelAt(double milliamps) => Lrv + ((milliamps - 4) / 16 * Span);

    public double MilliampsAt(double level) => 4 + (16 * (level - Lrv) / Span);
}

/// <summary>One point of a test.</summary>
/// <param name="Nominal">What was asked for.</param>
/// <param name="Applied">What the standard really gave.</param>
/// <param name="Reading">The transmitter's digital value.</param>
/// <param name="Milliamps">What the meter showed.</param>
/// <param name="AppliedOhms">The curve's resistance at the applied value.</param>
/// <param name="Ohms">The resistance that the transmitter measured.</param>
internal sealed record TestPoint(double Nominal, double Applied, double? Reading = null, double? Milliamps = null, double? AppliedOhms = null, double? Ohms = null);

/// <summary>A trim that was made: sensor or loop, with its settings before and after.</summary>
internal sealed record Adjustment(string Kind, Dictionary<string, double> From, Dictionary<string, double> To);

/// <summary>A point that was taken again, or whose trim was undone. It is kept, and not judged.</summary>
internal sealed record SetAsidePoint(Stage Test, TestPoint Point);

/// <summary>One calibration, finished or not (docs/reference/calibration.md).</summary>
/// <param name="Instrument">What was tested.</param>
/// <param name="Paperwork">By whom, when and with what.</param>
/// <param name="Tolerances">What passes.</param>
/// <param name="Plan">The values to apply, in order.</param>
internal sealed record CalibrationRecord(Instrument Instrument, Paperwork Paperwork, Tolerances Tolerances, double[] Plan)
{
    public const int MaxPoints = 200;
    public const int NewestVersion = 2;

    private const string FormatName = "rtdx-calibration";

    [JsonPropertyOrder(-1)]
    public string Format { get; init; } = FormatName;

    [JsonPropertyOrder(-1)]
    public int Version { get; init; } = NewestVersion;

    /// <summary>When it was begun, which orders the records of one day.</summary>
    public DateTimeOffset Started { get; init; } = DateTimeOffset.Now;

    /// <summary>What comes next.</summary>
    public Stage Stage { get; init; }

    public TestPoint[] AsFound { get; init; } = [];

    public Adjustment[] Adjustments { get; init; } = [];

    /// <summary>Empty if nothing was adjusted.</summary>
    public TestPoint[] AsLeft { get; init; } = [];

    /// <summary>Those that bear on the result, as they were found.</summary>
    public Dictionary<string, string> Settings { get; init; } = [];

    public SetAsidePoint[] SetAside { get; init; } = [];

    /// <summary>The transmitter at the last step, by which it is known again. Null for a sheet.</summary>
    public Sighting? Seen { get; init; }

    /// <summary>Whether the wiring tests were off for any of it.</summary>
    public bool BasicDiagnostics { get; init; }

    public DueInterval? Interval { get; init; }

    /// <summary>Where its certificate is to go. It is kept only until the run is finished.</summary>
    public string? Certificate { get; init; }

    /// <summary>1 or 2.</summary>
    public int Input => Settings.GetValueOrDefault("output") == "sensor2" ? 2 : 1;

    /// <summary>What whoever leaves the run here must know, or null.</summary>
    [JsonIgnore]
    public string? UncheckedTrims => Stage == Stage.Finished || Adjustments.Length == 0 ? null
        : $"An unchecked trim of the {string.Join(" and the ", Adjustments.Select(made => made.Kind))} {(Stage == Stage.Trims ? "may be" : "is")} in force. "
        + $"Finish the as-left test, or undo it with set {string.Join(' ', Adjustments.SelectMany(made => made.From).Select(trim => $"{trim.Key}={trim.Value}"))}.";

    /// <summary>Null unless the test was written down.</summary>
    public SheetSource? Sheet { get; init; }

    /// <summary>Worked out from the points, and not read back. Null until there are any.</summary>
    public TestResult? AsFoundResult => AsFound.Length == 0 ? null : TestResult.Of(AsFound, Instrument, Tolerances);

    /// <summary>The same once it is finished. With no adjustment it is as found.</summary>
    public TestResult? AsLeftResult => Stage != Stage.Finished ? null : TestResult.Of(AsLeft.Length == 0 ? AsFound : AsLeft, Instrument, Tolerances).Lacking(Retest.Gaps(this));

    /// <summary>How it is left. Null until it is finished.</summary>
    public Verdict? Verdict => AsLeftResult?.Verdict;

    /// <summary>Whether that rests on a meter in the loop at every point.</summary>
    public bool? LoopTested => AsLeftResult is { } left ? left.LoopPoints == left.Errors.Length : null;

    /// <summary>One simulated point makes the whole record a simulation.</summary>
    public CalibrationRecord TakenOn(bool isVirtual) => this with { Instrument = Instrument with { IsVirtual = Instrument.IsVirtual || isVirtual } };

    /// <summary>The day of issue is fixed here, so that a later print is the same certificate.</summary>
    public CalibrationRecord Finished() => this with { Stage = Stage.Finished, Certificate = null, Paperwork = Paperwork with { Issued = Paperwork.Issued ?? Paperwork.DayOf(Paperwork.Today) } };

    /// <summary>Keeps points of the test that is under way, before they are replaced.</summary>
    public CalibrationRecord SettingAside(IEnumerable<TestPoint> points) =>
        this with { SetAside = [.. SetAside, .. points.Select(point => new SetAsidePoint(Stage == Stage.AsLeft ? Stage.AsLeft : Stage.AsFound, point))] };

    public static bool IsOne(UserFile file) => file.ReadText().Contains($"\"{FormatName}\"", StringComparison.OrdinalIgnoreCase);

    public static CalibrationRecord Load(UserFile file)
    {
        CalibrationRecord record = Json.Load<CalibrationRecord>(file, FormatName, NewestVersion);
        return record.Flaw() is { } flaw ? throw RtdxException.BadInput($"{file.Name}: {flaw}.") : record;
    }

    /// <summary>What makes it unusable, or null.</summary>
    public string? Flaw()
    {
        static bool IsSane(params double?[] values) => values.All(value => value == null || Math.Abs(value.Value) < 1e9);
        static bool IsWhole(TestPoint? point) =>
            point is not (null or { Reading: null, Milliamps: null }) && IsSane(point.Nominal, point.Applied, point.Reading, point.Milliamps, point.Ohms, point.AppliedOhms);
        (bool IsWrong, string Flaw)[] rules =
        [
            (!TemperatureUnit.Symbols.Append("ohm").Contains(Instrument.Unit), $"the unit {Text.Quote(Instrument.Unit)} is not C, F, K, R or ohm"),
            (!IsSane(Instrument.Lrv, Instrument.Urv) || Math.Abs(Instrument.Span) < 1e-3, "lrv and urv must be different numbers"),
            (Paperwork.DayOf(Paperwork.Date) == null, $"the date {Text.Quote(Paperwork.Date)} is not YYYY-MM-DD"),
            (Paperwork.Standards.Any(standard => standard == null) || Adjustments.Any(adjustment => adjustment == null) || Settings.Values.Any(value => value == null), "a standard, an adjustment or a setting is empty"),
            (Sheet != null && Sheet.Columns.Any(column => column == null), "a column of its sheet is empty"),
            (Adjustments.Any(made => made != null && !made.From.Keys.Concat(made.To.Keys).All(Recognition.Marks.Contains)), "an adjustment names a setting that is no trim"),
            (!SetAside.All(old => IsWhole(old?.Point)), "a point that was set aside lacks its reading"),
            (Interval is { IsSane: false }, DueInterval.Rule),
            (Plan.Length is 0 or > MaxPoints || AsFound.Length > MaxPoints || AsLeft.Length > MaxPoints, $"a test has 1 to {MaxPoints} points"),
            (!Plan.All(value => IsSane(value)) || !AsFound.Concat(AsLeft).All(IsWhole), "a point lacks its reading, or has an impossible one"),
            (!Enum.IsDefined(Stage) || (Stage != Stage.AsFound && AsFound.Length < Plan.Length), "its stage says that the as-found test is done, and points are missing"),
        ];
        return Array.Find(rules, rule => rule.IsWrong).Flaw ?? Tolerances.FlawFor(Instrument) ?? Paperwork.Laboratory?.Flaw();
    }
}
