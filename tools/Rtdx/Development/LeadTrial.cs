using System.Globalization;
using OpenRtd.Simulator;
using Rtdx.Development.Timing;

namespace Rtdx.Development;

/// <param name="Trial">What was run.</param>
/// <param name="NamedSeconds">From the lead's corroding until status named it, if it did.</param>
/// <param name="WasListed">Whether status gave its resistance at the end.</param>
/// <param name="WorstError">Of any resistance that was listed, as a share of 1 ohm or 5 %.</param>
/// <param name="Wrong">Anything that must not happen.</param>
internal sealed record LeadOutcome(LeadTrial Trial, int? NamedSeconds, bool WasListed, double WorstError, string? Wrong)
{
    // A rough signal may hide a lead, but must not have a healthy one named. A lone spike inside a lead test cannot be seen.
    public string? Breach => Wrong != null ? $"{Trial}: {Wrong}"
        : WorstError > ((Trial.Signal & Roughness.Spikes) == 0 ? 1 : 2) ? FormattableString.Invariant($"{Trial}: a lead was listed {WorstError:F1} times the tolerance off")
        : NamedSeconds == null && (Trial.Signal == Roughness.Quiet || (Trial.Sensor == CampaignSensor.Pt100 && !Trial.Pulsed)) ? $"{Trial}: the lead was not named in 2 minutes" : null;
}

/// <summary>Healthy leads just under the factory's limit of 50 ohms for two minutes, and then one force lead over it for two more.</summary>
internal sealed record LeadTrial(Roughness Signal, CampaignSensor Sensor, int Wires, bool Pulsed, int Seed)
{
    private const int Seconds = 120;

    // After a change, the old figure stands until that lead's next turn.
    private const int StaleSeconds = 35;

    public Build Build { get; init; } = Build.Reference;

    /// <summary>Null is infinitely fast.</summary>
    public ProcessorSpeed? Speed { get; init; }

    public override string ToString() => $"leads, {Signal} on {Sensor.Name}, {Wires} wires, {(Pulsed ? "pulsed" : "continuous")}, seed {Seed}";

    public LeadOutcome Run()
    {
        // On 4 wires a Pt100 shows both force leads only from about -60 to 150 degrees.
        CampaignSensor sensor = Sensor.Urv > 150 ? Sensor with { Lrv = -50, Urv = 150 } : Sensor;
        Bench bench = sensor.Connect(Seed, Wires, (sensor.Lrv + sensor.Urv) / 2, 0, Pulsed, Build, Speed);
        var signal = new PlantSignal(bench, sensor, Signal, Seed + 1);
        double[] leads = bench.Circuit.Leads;
        int bad = Wires == 4 && (!Build.HasSwitches || bench.Dice.Below(2) == 0) ? 3 : 0;
        bench.Circuit.LeadOhms = bench.Dice.Between(0, 45);

        (int? namedSeconds, bool listed, double worst, string? wrong) = (null, false, 0, null);
        for (int second = -Seconds; second < Seconds; second++)
        {
            if (second == 0)
            {
                Corrode(leads, bad, Signal == Roughness.Quiet ? bench.Dice.Between(55, 75) : 75);
            }

            for (int ms = 0; ms < 1000; ms++)
            {
                signal.Step();
                wrong ??= second > 2 - Seconds && sensor.OnTheLoop(bench) == null && second is < 0 or > 2 ? "the loop tripped" : null;
            }

            if (second % 5 == 0)
            {
                string[] status = bench.Type("status").Split('\n');
                double? Listed(int lead) => Array.Find(status, line => line.StartsWith($"lead{lead + 1}=", StringComparison.Ordinal)) is { } line
                    && double.TryParse(line[6..], CultureInfo.InvariantCulture, out double ohms) ? ohms : null;
                double Error(int lead) => Math.Abs((Listed(lead) ?? leads[lead]) - leads[lead]) / Math.Max(1, 0.05 * leads[lead]);
                string? cause = Array.Find(status, line => line.StartsWith("cause=lead-resistance", StringComparison.Ordinal));
                wrong ??= cause != null && (second < 0 || cause.Contains(bad == 0 ? "lead4" : "lead1", StringComparison.Ordinal)) ? "a healthy lead was named" : null;
                namedSeconds ??= cause == null ? null : second;
                listed = Listed(bad) != null;
                worst = second is < 0 or > StaleSeconds ? Math.Max(worst, Math.Max(Error(0), Error(3))) : worst;
            }
        }

        return new LeadOutcome(this, namedSeconds, listed, worst, wrong);
    }

    // The whole end corrodes, so that a pair shows it where the force lead is off the scale. On 3 wires the reading stays true only if the return does too.
    private void Corrode(double[] leads, int bad, double ohms)
    {
        leads[bad] = leads[bad == 0 ? 1 : 2] = ohms;
        leads[2] = Wires == 3 ? ohms : leads[2];
    }
}
