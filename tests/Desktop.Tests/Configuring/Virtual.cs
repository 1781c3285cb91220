using OpenRtd.Simulator;
using Rtdx.Procedures.Configuring;
using Rtdx.Simulation;
using Rtdx.Transmitters;

namespace Desktop.Tests;

/// <summary>Shorthand for the tests of the page's settings.</summary>
internal static class Virtual
{
    public static Dictionary<string, string> Pairs(string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ConsoleValue.Split).ToDictionary();

    public static TransmitterClient Transmitter(string settings = "", string world = "wait=0")
    {
        var transmitter = new TransmitterClient(new BenchLink(new Bench()));
        transmitter.Ask($"bench {world}");
        transmitter.Ask($"set damping=0.5 {settings}");
        return transmitter;
    }

    public static OrderedDictionary<string, string> Held(string settings = "")
    {
        using TransmitterClient transmitter = Transmitter(settings);
        return transmitter.AskForSettings();
    }

    public static SettingsForm Form(string settings, string edits) => SettingsForm.Of(new Draft(Held(settings), Pairs(edits)));

    /// <summary>No command, flag, NAME=VALUE or name that only the console knows.</summary>
    public static void AssertIsPlain(string text) => Assert.DoesNotMatchRegex(
        @"\w=|--\w|\b(lrv|urv|rref|r0|tmin|tmax|sh-[abc]|limit-(low|high)|(drift|lead)-limit|lead\d|FORCE|RTDIN)\b|undo (sensor|rref)|unlock (pin|hart)|reset (factory|leads)|test off|help lists|\brtdx \w|[${}]", text);
}
