using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>What a transmitter's settings say of how it is built. The steps go by these parts, and know no build by name.</summary>
internal sealed class BoardSetup(IReadOnlyDictionary<string, string> settings)
{
    public string Dac => settings["dac"];

    public bool HasSwitches => settings["links"] == "switched";

    public bool HasPullUps => settings["pullups"] == "fitted";

    public bool Rejects50Hz => settings["mains"] == "50";

    public bool IsMultidrop => settings["loop-mode"] != "analog";

    public int Wires => (int)Number("wires");

    public double Rref => Number("rref");

    public IEnumerable<int> Inputs => Enumerable.Range(1, (int)Number("inputs"));

    /// <summary>The input capacitor, as docs/design/fault-checks.md gives it.</summary>
    public double FilterNanofarads => HasSwitches && Rref > 1000 ? 10 : 100;

    /// <summary>The bench words that build an input like this.</summary>
    public string InputWords => $"links={(HasSwitches ? 1 : 0)} pullups={(HasPullUps ? 1 : 0)} wires={Wires} rref={Rref}";

    /// <summary>What the settings take off an input's resistance for its leads.</summary>
    public double LeadOhms(int input) => Wires == 2 ? Number(input == 1 ? "lead" : "sensor2-lead") : 0;

    public override string ToString() => string.Join(' ', ((string[])["links", "pullups", "dac", "rref", "wires", "sensor", "inputs"]).Select(name => $"{name}={settings[name]}"));

    private double Number(string name) => ConsoleValue.Number(settings[name]) ?? throw new RtdxException(ExitCode.Port, $"{name} reads as {Text.Quote(settings[name])}.");
}
