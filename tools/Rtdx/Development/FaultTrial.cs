using OpenRtd.Simulator;
using Rtdx.Development.Timing;

namespace Rtdx.Development;

/// <summary>What the ammeter showed in one trial.</summary>
/// <param name="Trial">What was run.</param>
/// <param name="AlarmMs">From the fault to the first alarm current, if there was one. With two sensors, it is to the faulty one being named.</param>
/// <param name="LeftAlarm">Whether the loop returned to a signal while the fault lasted.</param>
/// <param name="ExcursionKelvin">How far the loop got beyond what the healthy signal allows.</param>
/// <param name="WrongMs">For how long in all that was more than 1 K.</param>
/// <param name="RecoveryMs">From the end of the fault until the loop was right for good, if it was right before the fault too.</param>
internal sealed record TrialOutcome(FaultTrial Trial, int? AlarmMs, bool LeftAlarm, double ExcursionKelvin, int WrongMs, int? RecoveryMs)
{
    /// <summary>Whether the loop went to an alarm although it had a healthy sensor left.</summary>
    public bool Tripped { get; init; }

    public int LongestGap { get; init; }
}

/// <summary>One fault at one moment on a fresh bench. The seed picks the moment, the leads, the mains, the alarm direction and the noise.</summary>
internal sealed record FaultTrial(string Fault, int Wires, double Celsius, double DampingSeconds, bool Pulsed, int Seed)
{
    /// <summary>Not a fault of the bench's own: the sensor is rewired with another number of wires than is set.</summary>
    public const string WrongHookup = "wrong hookup";

    // White noise reaches this far about once in five minutes.
    private const double NoiseDeviations = 4;

    // A step of fewer counts cannot be told from the converter's noise. On a Cu10 they are more than 1 K, and stand in for it.
    private const double GateCounts = 13;

    public CampaignSensor Sensor { get; init; } = CampaignSensor.Pt100;

    public Roughness Signal { get; init; }

    public Build Build { get; init; } = Build.Reference;

    /// <summary>Null is infinitely fast.</summary>
    public ProcessorSpeed? Speed { get; init; }

    public Duplex? Duplex { get; init; }

    /// <summary>If it is set, the fault comes and goes.</summary>
    public (double Hz, int Ms)? Chatter { get; init; }

    // How far back the signal's own range is taken. Noise and ripple need some seconds to show theirs.
    private int OwnMs => (Signal & (Roughness.Noise | Roughness.Ripple)) != 0 ? 2500 : Pulsed ? 1500 : HealthyOutcome.MostLagMs;

    public override string ToString() => FormattableString.Invariant(
        $"{Fault}{(Chatter is var (hz, ms) ? $" for {ms} ms at {hz:0.##} Hz" : "")}, {Signal} {Sensor.Name} at {Celsius:0} C, {Wires} wires, damping {DampingSeconds}, {(Pulsed ? "pulsed" : "continuous")}, seed {Seed}{(Duplex == null ? "" : $", {Duplex}")}");

    public TrialOutcome Run(Requirement requirement, Guard without)
    {
        Bench bench = Sensor.Connect(Seed, Wires, Celsius, DampingSeconds, Pulsed, Build, Speed, Duplex);
        without.TakeFrom(bench);
        var signal = new PlantSignal(bench, Sensor, Signal, Seed + 1) { Varies = false };
        var recent = new Queue<double>();
        void Step()
        {
            signal.Step();
            recent.Enqueue(signal.Celsius);
            _ = recent.Count > OwnMs && recent.TryDequeue(out _);
        }

        for (int left = (Signal == Roughness.Quiet ? 1000 : 4000) + bench.Dice.Below(Chatter == null ? 1000 : 3000); left > 0; left--)
        {
            Step();
        }

        // A quiet signal allows its last value on the loop. A rough one allows what it has covered since just before the fault, and its noise.
        double? lastGood = Sensor.OnTheLoop(bench);
        bool strict = Signal == Roughness.Quiet && Sensor == CampaignSensor.Pt100;
        (double low, double high) = strict ? (lastGood ?? 0, lastGood ?? 0) : (recent.Min(), recent.Max());
        double Beyond(double shown, double from, double to, double deviations)
        {
            double outside = Math.Max(from - shown, shown - to) - Math.Abs(Duplex?.DifferenceKelvin ?? 0);
            double kelvinPerCount = strict || outside <= 0 ? 0 : CampaignSensor.KelvinPerCount(bench, shown);
            return outside - (deviations * bench.Converter.NoiseCounts * kelvinPerCount) - Math.Max(0, (GateCounts * kelvinPerCount) - 1);
        }

        bool IsRight() => Sensor.OnTheLoop(bench) is { } shown && Beyond(shown, recent.Min(), recent.Max(), NoiseDeviations + 2) < 1;
        bool wasRight = IsRight();
        BenchInput faulty = Duplex?.FaultyOn(bench) ?? bench.First;
        Inject(bench, faulty);

        (int? alarmMs, bool leftAlarm, double excursion, int wrongMs, bool tripped) = (null, false, 0, 0, false);
        for (int elapsedMs = 1; elapsedMs <= requirement.FaultMs; elapsedMs++)
        {
            Step();
            double? onTheLoop = Sensor.OnTheLoop(bench);
            bool alarms = Duplex?.IsNamed(bench) ?? onTheLoop == null;
            leftAlarm |= alarmMs != null && !alarms;
            alarmMs ??= alarms ? elapsedMs : null;
            if (onTheLoop is not { } shown)
            {
                tripped |= Duplex != null;
                continue;
            }

            (low, high) = strict ? (low, high) : (Math.Min(low, signal.Celsius), Math.Max(high, signal.Celsius));
            double beyond = Beyond(shown, low, high, NoiseDeviations);
            excursion = Math.Max(excursion, beyond);
            wrongMs += beyond > 1 ? 1 : 0;
        }

        faulty.Circuit.Wires = Wires;
        if (!requirement.EndsByItself)
        {
            BenchFault.Named("none")!.Inject(bench, faulty);
        }

        int recoveryMs = 0;
        for (int elapsedMs = 1; elapsedMs <= requirement.RecoveryMs; elapsedMs++)
        {
            Step();
            recoveryMs = Sensor.OnTheLoop(bench) == null ? elapsedMs : recoveryMs;
        }

        return new TrialOutcome(this, alarmMs, leftAlarm, excursion, wrongMs, wasRight && IsRight() ? recoveryMs : null)
        {
            Tripped = Duplex != null && (tripped || recoveryMs > 0),
            LongestGap = SlowProcessor.LongestGapOn(bench),
        };
    }

    private void Inject(Bench bench, BenchInput input)
    {
        if (Fault == WrongHookup)
        {
            input.Circuit.Wires = 2 + ((Wires - 1 + bench.Dice.Below(2)) % 3);
            return;
        }

        BenchFault.Named(Fault)!.Inject(bench, input);
        (input.Circuit.ChatterHz, input.Circuit.ChatterMs) = Chatter ?? (0, 1);
    }
}
