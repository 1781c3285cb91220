using System.Text.Json;
using System.Text.RegularExpressions;
using Rtdx.Web;

namespace Desktop.Tests;

[TestClass]
public partial class PageAdviceTests
{
    // All that the page's requests can run into.
    private static readonly string[] Sources =
    [
        "Logs", "Measurements", "Fitting", "Links", "Replaying/Replay.cs", "Procedures/Upload.cs", "Procedures/ProbeFitting.cs", "Procedures/SimulatorCheck.cs",
        "Procedures/CalibrationPlan.cs", "Procedures/CalibrationRun.cs", "Procedures/PointTaker.cs", "Calibrating/CalibrationRecord.cs",
    ];

    // Only the command line can give a reference curve or a malformed list of rows, and the name of a model or an option is filled in later.
    private static readonly string[] NotAsTheyStand = ["with --reference it needs", "--rows needs", "--model {name}", "--{"];

    [TestMethod]
    public void NoMessageThatCanReachThePageAdvisesAFlagOrACommand()
    {
        string[] messages =
        [
            .. Sources.Select(source => Repository.PathOf("tools/Rtdx/" + source))
                .SelectMany(path => Directory.Exists(path) ? Directory.GetFiles(path, "*.cs") : [path])
                .SelectMany(File.ReadLines)
                .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
                .SelectMany(line => line.Split('"'))
                .Where(text => CommandLineAdvice().IsMatch(text) && !NotAsTheyStand.Any(text.Contains)),
        ];
        Assert.IsGreaterThan(30, messages.Length);
        Assert.AreEqual("", string.Join('\n', messages.Select(PageAdvice.Of).Where(text => CommandLineAdvice().IsMatch(text))));
    }

    [TestMethod]
    [DataRow("so this is fitted as a thermistor, with --model beta.", "so this is fitted as a thermistor, with the model Beta.")]
    [DataRow("Finish the as-left test, or undo it with set sensor-gain=1 sensor-offset=0.", "Resume the calibration, and finish its as-left test or press “Undo the trims”.")]
    [DataRow("a--to.csv: the column '--unit' is in mA", "a--to.csv: the column '--unit' is in mA")]
    public void AdviceIsRewordedAndTheUsersOwnTextIsNot(string message, string onThePage) => Assert.AreEqual(onThePage, PageAdvice.Of(message));

    [TestMethod]
    [DataRow("sensor2 lead-open ended", "Sensor 2: Lead open ended")]
    [DataRow("sensor-open,sense-lead", "Sensor open, Sense lead open")]
    [DataRow("blind-spot sense-lead", "Blind spot")]
    public void ConditionsHaveTheirPlainNames(string firmware, string onThePage) => Assert.AreEqual(onThePage, PageWords.Conditions(firmware));

    [TestMethod]
    [DataRow("set inputs=2 output=average", "", "Output follows")]
    [DataRow("lock pin=1234", "&basic=on", "unlock it under Service")]
    [DataRow("bench fault=open", "", "Sensor open: check .* Reference resistor suits it.*tick “Electronic RTD simulator”")]
    public void ACalibrationThatCannotGoOnSaysWhatToDoOnThePage(string command, string options, string advice)
    {
        using var served = new ServedStation();
        served.Ask(command);
        (int status, string refusal) = served.Send("api/calibration/start?unattended=on" + options, "");
        ServedStation.Await(() => served.Station.Calibration is not { IsRunning: true });
        string shown = (status == 200 ? served.Ok("api/calibration").GetProperty("problem") : JsonElement.Parse(refusal).GetProperty("plain")).GetString();
        Assert.MatchesRegex(advice, shown);
        Assert.DoesNotMatchRegex(@"--|\w=", shown);
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z]|\brtdx (get|status|scan|verify|calibrate|set|send)\b")]
    private static partial Regex CommandLineAdvice();
}
