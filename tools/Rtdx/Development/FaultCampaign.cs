using OpenRtd.Simulator;
using Rtdx.Development.Timing;

namespace Rtdx.Development;

/// <summary>All the trials of one fault on one kind of signal, in one excitation mode.</summary>
internal sealed record CampaignRow(string Fault, Roughness Signal, bool Pulsed, Requirement Requirement, TrialOutcome[] Outcomes)
{
    /// <summary>The times to alarm of the trials that had one, shortest first.</summary>
    public int[] AlarmTimesMs => [.. Outcomes.Select(outcome => outcome.AlarmMs).OfType<int>().Order()];

    public int? MedianMs => AlarmTimesMs is { Length: > 0 } times ? times[times.Length / 2] : null;

    public IEnumerable<string> Breaches => Outcomes
        .Select(outcome => outcome.Trial.Build.Relax(Requirement, outcome.Trial)?.Judge(outcome) is { } breach ? $"{outcome.Trial}: {breach}" : null)
        .Append(MedianMs > Requirement.MedianMs ? $"{Fault}: the median time to alarm is {MedianMs} ms" : null)
        .OfType<string>();
}

/// <summary>Which trials the campaign runs. Every part covers all three hookups and both excitation modes.</summary>
/// <param name="Seed">Picks everything that is not listed here.</param>
/// <param name="Without">The guard to do without.</param>
/// <param name="Speed">The processor, if it is not infinitely fast. That needs <see cref="Woven"/> code.</param>
/// <param name="OneIn">Of each so many trials, only one is run.</param>
internal sealed record FaultCampaign(int Seed, Guard Without = Guard.None, ProcessorSpeed? Speed = null, int OneIn = 1)
{
    private static readonly double[] Temperatures = [-190, 0, 25, 400, 800];
    private static readonly double[] Dampings = [0, 0.5, 30];
    private static readonly int[] Hookups = [2, 3, 4];
    private static readonly bool[] Excitations = [false, true];
    private static readonly string[] Contacts = ["open", "force+open", "force-open", "intermittent"];

    // Rates that a notch or a regular test would fall into step with, and the ends of the range.
    private static readonly double[] ChatterRates = [20, 25, 49.5, 50, 60, 100, 200];

    public Build Build { get; init; } = Build.Reference;

    /// <summary>Every fault, or those named, on a quiet Pt100.</summary>
    public CampaignRow[] OnQuietSignal(params string[] only)
    {
        string[] faults = only.Length > 0 ? only : [.. BenchFault.All().Select(fault => fault.Name).Where(name => name != "none"), FaultTrial.WrongHookup];
        return
        [
            .. from fault in faults
               from pulsed in Excitations
               let dice = DiceFor(fault)
               select Row(
                   Requirement.For(fault, pulsed),
                   from wires in Hookups
                   from celsius in Temperatures
                   from damping in Dampings
                   from moment in Enumerable.Range(0, pulsed ? 1 : 4)
                   select new FaultTrial(fault, wires, celsius, damping, pulsed, dice.Below(int.MaxValue))),
        ];
    }

    /// <summary>The faults of the sensor and its leads, on every sensor and kind of signal.</summary>
    public CampaignRow[] OnRoughSignals() =>
    [
        .. from signal in Enum.GetValues<Roughness>()
           from fault in WiringFault.All.Select(fault => fault.Name).Append("glitch")
           from pulsed in Excitations
           let dice = DiceFor($"{fault}{signal}{pulsed}")
           select Row(
               Requirement.OnRoughSignal(fault, pulsed),
               from sensor in CampaignSensor.All
               from wires in pulsed ? [Hookups[dice.Below(3)]] : Hookups
               select new FaultTrial(fault, wires, Anywhere(sensor, dice), 0, pulsed, dice.Below(int.MaxValue)) { Sensor = sensor, Signal = signal }),
    ];

    /// <summary>A contact at the element or in a force lead that keeps opening: at a steady rate, or for intermittent at random.</summary>
    public CampaignRow[] WithChatter() =>
    [
        .. from signal in new[] { Roughness.Quiet, Roughness.Mixed }
           from fault in Contacts
           from pulsed in Excitations
           let dice = DiceFor($"chatter{fault}{signal}{pulsed}")
           select Row(
               fault == "intermittent" ? Requirement.ForChatter with { AlarmWithinMs = null } : Requirement.ForChatter,
               from wires in Hookups
               from hz in ChatterRates.Append(dice.Between(20, 50)).Append(dice.Between(50, 200))
               from ms in new[] { 1, 1 + dice.Below((int)(1000 / hz) - 1) }
               let sensor = CampaignSensor.All[dice.Below(CampaignSensor.All.Length)]
               select new FaultTrial(fault, wires, Anywhere(sensor, dice), 0, pulsed, dice.Below(int.MaxValue)) { Sensor = sensor, Signal = signal, Chatter = fault == "intermittent" ? null : (hz, ms) }),
    ];

    /// <summary>Every fault of a sensor or a converter, in one of two inputs. The loop must carry on, and the input be named in the time of an alarm.</summary>
    public CampaignRow[] WithTwoSensors()
    {
        string[] faults = [.. BenchFault.All().Where(fault => fault.IsOfAnInput).Select(fault => fault.Name), FaultTrial.WrongHookup];
        return
        [
            .. from signal in new[] { Roughness.Quiet, Roughness.Mixed }
               from fault in signal == Roughness.Quiet ? faults : WiringFault.All.Select(fault => fault.Name)
               from pulsed in Excitations
               let dice = DiceFor($"duplex{fault}{signal}{pulsed}")
               select Row(
                   Requirement.OnRoughSignal(fault, pulsed),
                   from sensor in signal == Roughness.Quiet ? Enumerable.Repeat(CampaignSensor.Pt100, pulsed ? 2 : 6) : CampaignSensor.All
                   from wires in pulsed && signal != Roughness.Quiet ? [Hookups[dice.Below(3)]] : Hookups
                   let damping = signal == Roughness.Quiet ? Dampings[dice.Below(3)] : 0
                   select new FaultTrial(fault, wires, Anywhere(sensor, dice), damping, pulsed, dice.Below(int.MaxValue)) { Sensor = sensor, Signal = signal, Duplex = Duplex.Any(dice) }),
        ];
    }

    /// <summary>Leads that are healthy and then corrode, on every sensor and kind of signal.</summary>
    public LeadOutcome[] OnLeads()
    {
        Dice dice = DiceFor("leads");
        LeadTrial[] trials =
        [
            .. from signal in Enum.GetValues<Roughness>()
               from sensor in CampaignSensor.All
               from wires in Hookups[1..]
               select new LeadTrial(signal, sensor, wires, dice.Below(3) == 0, dice.Below(int.MaxValue)) { Speed = Speed, Build = Build },
        ];
        return [.. Thinned(trials).AsParallel().AsOrdered().Select(trial => trial.Run())];
    }

    /// <summary>No fault at all. Each kind of signal gets two minutes on each sensor and hookup, and the mix shares out <paramref name="mixedHours"/>.</summary>
    public HealthyOutcome[] Healthy(double mixedHours)
    {
        Dice dice = DiceFor("healthy");
        int mixedSeconds = (int)Math.Ceiling(3600 * mixedHours / (CampaignSensor.All.Length * Hookups.Length * Excitations.Length));
        HealthyTrial[] trials =
        [
            .. from signal in PlantSignal.Kinds
               from sensor in CampaignSensor.All
               from wires in Hookups
               from pulsed in Excitations
               select new HealthyTrial(signal, sensor, wires, pulsed, signal == Roughness.Mixed ? mixedSeconds : 120, dice.Below(int.MaxValue)),
            .. from output in Duplex.Outputs
               from sensor in CampaignSensor.All
               from wires in Hookups
               select new HealthyTrial(Roughness.Mixed, sensor, wires, false, 240, dice.Below(int.MaxValue)) { Duplex = new Duplex(output) },
        ];
        return [.. Thinned(trials).AsParallel().AsOrdered().Select(trial => (trial with { Speed = Speed, Build = Build }).Run(Without))];
    }

    private static double Anywhere(CampaignSensor sensor, Dice dice) => dice.Between(sensor.Process.Low, sensor.Process.High);

    private IEnumerable<T> Thinned<T>(IEnumerable<T> trials) => trials.Where((_, index) => index % OneIn == 0);

    private Dice DiceFor(string name) => new(name.Aggregate(Seed, (hash, letter) => (hash * 31) + letter));

    private CampaignRow Row(Requirement requirement, IEnumerable<FaultTrial> planned)
    {
        FaultTrial[] trials = [.. Thinned(planned).Select(trial => trial with { Speed = Speed, Build = Build })];
        return new CampaignRow(trials[0].Fault, trials[0].Signal, trials[0].Pulsed, requirement, [.. trials.AsParallel().AsOrdered().Select(trial => trial.Run(Build.Relax(requirement, trial) ?? requirement, Without))]);
    }
}
