using OpenRtd.Simulator;

namespace Rtdx.Development;

/// <summary>What a plant does to a healthy sensor.</summary>
[Flags]
internal enum Roughness
{
    Quiet = 0,

    /// <summary>White noise of up to 60 counts rms.</summary>
    Noise = 1,

    /// <summary>Up to 5 K either way, at 0.1 to 20 Hz.</summary>
    Ripple = 2,

    /// <summary>Up to 5 K for 10 ms, 1 to 8 times a second.</summary>
    Spikes = 4,

    /// <summary>Up to 200 K/s, starting and stopping without warning.</summary>
    Ramps = 8,

    /// <summary>First order, starting at up to 200 K/s.</summary>
    Plunges = 16,
    Mixed = Noise | Ripple | Spikes | Ramps | Plunges,
}

/// <summary>Plays a rough but healthy signal on a bench. Each ingredient is at its limit a third of the time.</summary>
internal sealed class PlantSignal(Bench bench, CampaignSensor sensor, Roughness roughness, int seed)
{
    private const double MostKelvinPerSecond = 200;

    private readonly Dice _dice = new(seed);

    // During a long poll of a slow processor, the world runs ahead of the steps.
    private readonly Queue<double> _ahead = new();
    private bool _isListening;
    private int _untilMoveMs;
    private int _untilDisturbanceMs;

    public static Roughness[] Kinds => [.. Enum.GetValues<Roughness>().Where(kind => kind != Roughness.Quiet)];

    /// <summary>Whether the noise, ripple and spikes change now and then. The process moves either way.</summary>
    public bool Varies { get; init; } = true;

    public LoopTrace? Trace { get; init; }

    /// <summary>What the element was at after the latest step.</summary>
    public double Celsius { get; private set; } = bench.Probe.Celsius;

    /// <summary>Lets 1 ms pass.</summary>
    public void Step()
    {
        if (--_untilDisturbanceMs <= 0)
        {
            _untilDisturbanceMs = Varies ? 2000 + _dice.Below(20_000) : int.MaxValue;
            Disturb(bench.Probe.Disturbance);
        }

        Probe probe = bench.Probe;
        if (--_untilMoveMs <= 0)
        {
            _untilMoveMs = 100 + _dice.Below(_dice.Below(2) == 0 ? 1000 : 8000);
            Move(probe);
        }

        if (!_isListening)
        {
            _isListening = true;
            probe.Stepped += () => Follow(probe);
        }

        bench.Wait(1);
        Celsius = _ahead.TryDequeue(out double celsius) ? celsius : Celsius;
        Trace?.Step(Celsius);
    }

    private void Follow(Probe probe)
    {
        _ahead.Enqueue(probe.Celsius + probe.Disturbance.Kelvin);
        if (probe.CelsiusPerSecond > 0 ? probe.Celsius >= sensor.Process.High : probe.CelsiusPerSecond < 0 && probe.Celsius <= sensor.Process.Low)
        {
            probe.CelsiusPerSecond = 0;
        }
    }

    private void Disturb(Disturbance disturbance)
    {
        bench.Converter.NoiseCounts = Wants(Roughness.Noise) ? UpTo(4, 60) : 3;
        disturbance.RippleKelvin = Wants(Roughness.Ripple) ? UpTo(0.2, 5) : 0;
        disturbance.RippleHz = Spread(0.1, 20);
        disturbance.SpikeKelvin = Wants(Roughness.Spikes) ? Sign() * UpTo(1, 5) : 0;
        disturbance.SpikesPerSecond = _dice.Between(1, 8);
    }

    private void Move(Probe probe)
    {
        bool ramps = roughness.HasFlag(Roughness.Ramps), plunges = roughness.HasFlag(Roughness.Plunges);
        if (plunges && (!ramps || _dice.Below(2) == 0))
        {
            double bath = _dice.Between(sensor.Process.Low, sensor.Process.High);
            probe.ResponseSeconds = Math.Max(0.05, Math.Abs(bath - probe.Celsius) / UpTo(5, MostKelvinPerSecond));
            probe.Plunge(bath);
        }
        else if (ramps)
        {
            probe.Celsius = probe.Celsius;
            double speed = _dice.Below(4) == 0 ? 0 : UpTo(0.5, MostKelvinPerSecond);
            probe.CelsiusPerSecond = speed * (probe.Celsius >= sensor.Process.High ? -1 : probe.Celsius <= sensor.Process.Low ? 1 : Sign());
        }
    }

    // In a mix, each ingredient is absent a quarter of the time, so that it also starts and stops.
    private bool Wants(Roughness ingredient) => roughness.HasFlag(ingredient) && (roughness == ingredient || _dice.Below(4) > 0);

    private double UpTo(double least, double most) => _dice.Below(3) == 0 ? most : Spread(least, most);

    private double Spread(double least, double most) => least * Math.Pow(most / least, _dice.Between(0, 1));

    private int Sign() => (2 * _dice.Below(2)) - 1;
}
