using OpenRtd.Simulator;

namespace Rtdx.Development;

/// <summary>The cable, hum and insulation that docs/reference/sensors.md counts as healthy, as bench words.</summary>
internal static class Installation
{
    public const double MostHumMillivolts = 20;

    /// <summary>A leak to ground of up to this many references has to alarm. The fault cycle's threshold is at 5.67.</summary>
    public const double AlarmingLeakReferences = 5;

    private const double MostPickupMicroamps = 1;
    private const double LeastInsulationOhms = 100e6;

    /// <summary>At 100 pF/m. A long cable slows the drift of a broken sense lead, which on a thermistor then passes for a process.</summary>
    public static int LongestCableMetres(bool isThermistor, double rref, int wires) => isThermistor && rref > 1000 && wires > 2 ? 50 : 300;

    /// <summary>The swaps that cross the element's two ends. The others change nothing.</summary>
    public static string[] HarmfulSwaps(int wires) => wires switch
    {
        3 => ["swap=13", "swap=23"],
        4 => ["swap=13", "swap=14", "swap=23", "swap=24"],
        _ => [],
    };

    /// <summary>Each is at its limit a third of the time. The hum is of either mains, whichever the notch is set for.</summary>
    public static string Healthy(Dice dice, int longestMetres)
    {
        double UpTo(double most) => dice.Below(3) == 0 ? most : dice.Between(0, most);
        double hertz = (dice.Below(2) == 0 ? 50 : 60) * dice.Between(0.99, 1.01);
        string pickup = dice.Below(2) == 0 ? "" : FormattableString.Invariant($" hum-pickup={UpTo(MostPickupMicroamps):0.##}");
        return FormattableString.Invariant(
            $"cable={UpTo(longestMetres):0} hum={UpTo(MostHumMillivolts):0.#}{pickup} hum-hz={hertz:0.##} leak-ground={LeastInsulationOhms:0}");
    }
}
