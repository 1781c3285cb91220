using OpenRtd.Diagnostics;
using OpenRtd.Simulator;
using Rtdx.Development.Timing;

namespace Rtdx.Development;

/// <param name="Trial">What was run.</param>
/// <param name="Trips">How often the loop went to an alarm current.</param>
/// <param name="WorstLagMs">How far back one had to look, at worst, for the element to have been at the loop's value.</param>
/// <param name="Updates">How many new values the loop got.</param>
internal sealed record HealthyOutcome(HealthyTrial Trial, int Trips, int WorstLagMs, int Updates)
{
    public const int MostLagMs = 300;

    // On a slow processor the wiring tests of two inputs wait for each other, and a breakout's slower input filter no longer fits.
    private const int SlowTwoInputsLagMs = 400, SlowBreakoutLagMs = 320;

    /// <summary>What the transmitter said of its leads or of a second sensor, though nothing was wrong.</summary>
    public Condition FalseFindings { get; init; }

    public int LongestGap { get; init; }

    public string? Breach => Trips > 0 ? $"{Trial}: {Trips} trips"
        : FalseFindings != Condition.None ? $"{Trial}: it found {FalseFindings}"
        : LongestGap > TimingReport.MostGap ? $"{Trial}: a gap of {LongestGap} instructions"
        : !Trial.Pulsed && WorstLagMs > AllowedLagMs ? $"{Trial}: the loop was {WorstLagMs} ms behind" : null;

    private int AllowedLagMs => Trial switch
    {
        { Speed: not null, Duplex: not null } => SlowTwoInputsLagMs,
        { Speed: not null, Build.HasSwitches: false } => SlowBreakoutLagMs,
        _ => MostLagMs,
    };
}

/// <summary>A healthy sensor on a rough signal, with no damping. The signal is there from power-up.</summary>
internal sealed record HealthyTrial(Roughness Signal, CampaignSensor Sensor, int Wires, bool Pulsed, int Seconds, int Seed)
{
    private const int StartMs = 1000;

    // The loop may be this far from the element without being behind it: the noise of a long run, and rounding.
    private const double NoiseDeviations = 5.5;
    private const double RoundingKelvin = 0.1;

    public Build Build { get; init; } = Build.Reference;

    /// <summary>Null is infinitely fast.</summary>
    public ProcessorSpeed? Speed { get; init; }

    /// <summary>The two sensors are then alike, and may differ by 2 K.</summary>
    public Duplex? Duplex { get; init; }

    public override string ToString() => $"{Signal} on {Sensor.Name}, {Wires} wires, {(Pulsed ? "pulsed" : "continuous")}, seed {Seed}{(Duplex == null ? "" : $", {Duplex.Output}")}";

    public HealthyOutcome Run(Guard without = Guard.None)
    {
        Bench bench = Sensor.Connect(Seed, Wires, (Sensor.Lrv + Sensor.Urv) / 2, 0, Pulsed, Build, Speed, Duplex);
        if (Duplex != null)
        {
            CampaignSensor.Demand(bench.Type("set drift-limit=2"));
        }

        without.TakeFrom(bench);
        var signal = new PlantSignal(bench, Sensor, Signal, Seed + 1);
        var past = new (double Celsius, double NoiseCounts)[2048];
        (int trips, int worstLagMs, int updates) = (0, 0, 0);
        double? shown = 0;
        Condition seen = Condition.None;
        for (int nowMs = 0; nowMs < StartMs + (1000 * Seconds); nowMs++)
        {
            signal.Step();
            past[nowMs % past.Length] = (signal.Celsius, bench.Converter.NoiseCounts);
            seen |= bench.Firmware.Device.Status.Conditions;
            double? next = Sensor.OnTheLoop(bench);
            if (nowMs < StartMs || next == shown)
            {
                shown = nowMs < StartMs ? next ?? 0 : shown;
                continue;
            }

            // A value is furthest behind just as it is replaced.
            worstLagMs = shown is { } old && !Pulsed ? Math.Max(worstLagMs, LagMs(bench, past, nowMs, old)) : worstLagMs;
            trips += next == null ? 1 : 0;
            updates++;
            shown = next;
        }

        return new HealthyOutcome(this, trips, worstLagMs, updates)
        {
            FalseFindings = seen & (Condition.LeadResistance | Condition.SensorFailed | Condition.Drift),
            LongestGap = SlowProcessor.LongestGapOn(bench),
        };
    }

    private static int LagMs(Bench bench, (double Celsius, double NoiseCounts)[] past, int nowMs, double shown)
    {
        double kelvinPerCount = CampaignSensor.KelvinPerCount(bench, shown);
        (double low, double high) = (double.MaxValue, double.MinValue);
        (int lagMs, double slack) = (0, 0);
        for (; lagMs < Math.Min(nowMs, past.Length); lagMs++)
        {
            (double celsius, double noiseCounts) = past[(nowMs - lagMs) % past.Length];
            slack = Math.Max(slack, RoundingKelvin + (NoiseDeviations * noiseCounts * kelvinPerCount));
            (low, high) = (Math.Min(low, celsius - slack), Math.Max(high, celsius + slack));
            if (shown >= low && shown <= high)
            {
                break;
            }
        }

        return lagMs;
    }
}
