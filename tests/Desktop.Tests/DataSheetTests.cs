using System.Text.RegularExpressions;

namespace Desktop.Tests;

/// <summary>A figure stands once, with its method. Where the data sheet, the README or a chapter quotes it, the quotation is held to that place.</summary>
[TestClass]
public partial class DataSheetTests
{
    private const string Sheet = "docs/data-sheet.md";
    private const string Readme = "README.md";
    private const string Wire = "docs/wire.md";
    private const string Sensors = "docs/reference/sensors.md";
    private const string Settings = "docs/reference/settings.md";
    private const string Conditions = "docs/reference/conditions.md";
    private const string Faults = "docs/reference/faults.md";
    private const string Performance = "docs/design/performance.md";
    private const string Measurement = "docs/design/measurement.md";
    private const string PuckFirmware = "docs/building/puck.md";
    private const string Puck = "hardware/README.md";
    private const string Board = "hardware/reference-board.md";
    private const string Budgets = "hardware/budgets.md";

    private static readonly Source PuckError = new(Puck, "| **Root sum of squares** | | **#** | **#** |");
    private static readonly Source BoardError = new(Budgets, "| **Root sum of squares** | | **#** | **#** |");
    private static readonly Source BreakTime = new(Faults, "| Sensor break or short circuit | ~ ms, or # ms");
    private static readonly Source OtherFaultTime = new(Faults, "the converter or the output chip | # s");
    private static readonly Source ChatterTime = new(Faults, "chatter) | # s.");

    // Each gives the start of a line, and the sources of all its numbers in their order. A figure that both boards share is held to each.
    private static readonly Quotation[] Quotations =
    [
        new(Sheet, "| Sensors |", new Source(Sensors, "A table has ~ to # points")),
        new(Sheet, "| Range |", new(Sensors, "| `pt100` | # to # |"), new(Settings, "at least # K apart")),
        new(Sheet, "| Connection |", new(Puck, "One RTD on #, # or # wires"), new(Sensors, "stay under # Ω"), new(Sensors, "| Up to 4300 | # |")),
        new(Sheet, "| Sensor current |", new(Budgets, "(Rref + R) | # mA | # mA |"), new(Budgets, "sensor at # °C")),
        new(Sheet, "| Accuracy |", new Source(Budgets, "a #-wire sensor at 100 °C, ranged # to # °C")),
        new(Sheet, "| Puck | ±", PuckError, new(Puck, "the board is\nat # °C"), new(Puck, "| **Plain sum** | | **#** | **#** |")),
        new(Sheet, "| Reference board |", BoardError, new(Board, "error budget is for # to # °C"), new(Budgets, "| **Plain sum** | | **#** | **#** |")),
        new(Sheet, "| A wider range |", new Source(Budgets, "|---|\n| # to # °C | # / ~ | # / ~ |")),
        new(Sheet, "| Resolution, noise |", new(Sensors, "| `pt100` | ~ to ~ | ~ | # |"), new(Budgets, "before damping | ~ counts | # |")),
        new(Sheet, "| Linearisation |", new Source(Sensors, "| `pt100` | ~ to ~ | ~ | ~ | # |")),
        new(Sheet, "| Update rate |", new(Performance, "K/s ramps | ~ | # at least"), new(Faults, "about five values a second"), new(Sensors, "a second | 1 a second")),
        new(Sheet, "| Step response |", new(Measurement, "in about # s. Up to one in ten meets a routine test, and takes up to # s"), new(PuckFirmware, "time constant of # ms")),
        new(Sheet, "| Damping |", new Source(Settings, "63 %, s | # to # |")),
        new(Sheet, "| Signal |", new Source(Conditions, "| # to # | The measurement")),
        new(Sheet, "| Alarm current |", new(Settings, "Downscale alarm current, mA | # to # |"), new(Settings, "Upscale alarm current, mA | # to # |"), new(Conditions, "| # or # | [The output chip's own alarm]")),
        new(Sheet, "| Loop voltage, load |", new Source(Puck, "loop terminals | # to # V; with # V, up to # Ω")),
        new(Sheet, "| Loop voltage, load |", new Source(Board, "loop terminals | # to # V; with # V, up to # Ω")),
        new(Sheet, "| Supply |", new(Puck, "| Supply | # to # V DC, about # W"), new(Board, "| Supply | ~ to ~ V DC, about # W")),
        new(Sheet, "| Supply |", new(Board, "| Supply | # to # V DC"), new(Puck, "V DC, about # W"), new(Board, "V DC, about # W")),
        new(Sheet, "| Puck | 4", new(Puck, "| Size | # mm across"), new(Puck, "| Air in the head | # to # °C")),
        new(Sheet, "| Sensor break, short |", BreakTime, new(Faults, "fast-moving signal | # ms"), new(Faults, "with pulsed excitation | # s")),
        new(Sheet, "| Other faults |", OtherFaultTime, new(Faults, "| A hung processor | # s"), ChatterTime, new(Faults, "one alarm in # may be late"), new(PuckFirmware, "comes up to # s later")),
        new(Readme, "- **Accuracy.**", new(Budgets, "ranged # to # °C"), PuckError, BoardError),
        new(Readme, "- **Alarms.**", BreakTime, OtherFaultTime, ChatterTime),
        new(Readme, "- **Curves.**", new Source(Sensors, "| `pt100` | ~ to ~ | ~ | ~ | # |")),
        new(Readme, "- **Speed.**", new(Performance, "K/s ramps | ~ | # at least"), new(Performance, "(median) | ~ | # at most |\n| The same in host"), new(Performance, "It may take # ms")),
        new(Wire, "1. Connect a supply", new(Puck, "| Supply | # to # V DC"), new(Puck, "# V is the limit")),
        new(Wire, "3. Check the load.", new(Puck, "loop terminals | # to # V; with # V, up to # Ω"), new(Board, "at least # Ω")),
    ];

    private static IEnumerable<string> SheetRows => Repository.Read(Sheet).Split('\n').Where(line => line.StartsWith("| ", StringComparison.Ordinal));

    [TestMethod]
    public void EveryQuotedFigureIsThatOfItsSource() => Assert.AreEqual("", string.Join('\n', Quotations.SelectMany(quotation => Mistakes(quotation, Repository.Read))));

    [TestMethod]
    [DataRow(Sheet, "±0.39 K", "±0.29 K")]
    [DataRow(Sheet, "Alarm within 170 ms;", "Alarm within 170 ms, typically 20;")]
    [DataRow(Budgets, "**0.25** | **0.08**", "**0.25** | **0.09**")]
    [DataRow(Puck, "| -40 to 55 °C", "| 40 to 55 °C")]
    [DataRow(Faults, "about five values", "about four values")]
    public void AChangeOnEitherSideIsNoticed(string page, string old, string changed)
    {
        string Read(string path) => path == page ? Repository.Read(path).Replace(old, changed, StringComparison.Ordinal) : Repository.Read(path);
        Assert.IsNotEmpty(Quotations.SelectMany(quotation => Mistakes(quotation, Read)));
    }

    [TestMethod]
    public void EveryRowWithAFigureHasASource()
    {
        string[] starts = [.. Quotations.Where(quotation => quotation.Page == Sheet).Select(quotation => quotation.Start)];
        IEnumerable<string> unheld = SheetRows.Where(row => NumbersIn(row).Any() && !starts.Any(start => row.StartsWith(start, StringComparison.Ordinal)));
        Assert.AreEqual("", string.Join('\n', unheld));
    }

    [TestMethod]
    public void EveryRowIsMarkedAsSimulatedOrCalculated() => Assert.AreEqual("", string.Join('\n', SheetRows.Where(row => !Basis().IsMatch(row))));

    private static IEnumerable<string> Mistakes(Quotation quotation, Func<string, string> read)
    {
        string line = read(quotation.Page).Split('\n').SingleOrDefault(line => line.StartsWith(quotation.Start, StringComparison.Ordinal)) ?? "";
        string quoted = string.Join(' ', NumbersIn(line));
        string given = string.Join(' ', quotation.Sources.SelectMany(source => source.NumbersIn(read(source.Page))));
        return quoted == given ? [] : [$"{quotation.Page}, \"{quotation.Start}\": it has {quoted}, and its sources have {given}"];
    }

    private static IEnumerable<string> NumbersIn(string line) => Number().Matches(NoFigure().Replace(line, "")).Select(match => match.Value);

    [GeneratedRegex(@"(?<![\w.])-?\d+([.,]\d+)?")]
    private static partial Regex Number();

    // A step's number, a link's target, and names that have digits.
    [GeneratedRegex(@"^\d\. |\]\([^)]*\)|IEC 60751|HART 7|RS-485|4-20 mA")]
    private static partial Regex NoFigure();

    [GeneratedRegex(@"\| (Basis|\[(Simulated|Calculated)\]\([^)]+\)) \|$")]
    private static partial Regex Basis();

    private sealed record Quotation(string Page, string Start, params Source[] Sources);

    /// <summary>Words that a page must have. A # in them stands for a number that is quoted, and a ~ for one that is not.</summary>
    private sealed record Source(string Page, string Words)
    {
        private const string AnyNumber = @"-?\d+(?:[.,]\d+)?";

        public IEnumerable<string> NumbersIn(string text)
        {
            string pattern = Regex.Escape(Words).Replace("~", AnyNumber, StringComparison.Ordinal).Replace(@"\#", $"({AnyNumber})", StringComparison.Ordinal);
            Match match = Regex.Match(text, pattern);
            return match.Success ? match.Groups.Values.Skip(1).Select(group => group.Value) : [$"(no \"{Words}\" in {Page})"];
        }
    }
}
