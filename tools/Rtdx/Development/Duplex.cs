using OpenRtd.Diagnostics;
using OpenRtd.Simulator;

namespace Rtdx.Development;

/// <summary>A second sensor in the same process as the first.</summary>
/// <param name="Output">backup or average.</param>
/// <param name="DifferenceKelvin">How much warmer it is.</param>
/// <param name="Faulty">The input that gets a trial's fault: 0 or 1.</param>
internal sealed record Duplex(string Output, double DifferenceKelvin = 0, int Faulty = 0)
{
    public static readonly string[] Outputs = ["backup", "average"];

    public string Settings => $"inputs=2 output={Output}";

    public static Duplex Any(Dice dice) => new(Outputs[dice.Below(2)], dice.Between(-2, 2), dice.Below(2));

    public override string ToString() => $"{Output} with the fault in sensor{Faulty + 1}";

    public BenchInput FaultyOn(Bench bench) => Faulty == 0 ? bench.First : bench.Second;

    /// <summary>Whether the transmitter says that this input, and no other, has failed.</summary>
    public bool IsNamed(Bench bench) => bench.Firmware.Device is { Inputs.Selector: { } selector } device
        && device.Status.Has(Condition.SensorFailed) && selector.IsOnProbation(Faulty) && !selector.IsOnProbation(1 - Faulty);

    /// <summary>Makes the second probe follow the first from now on.</summary>
    public void Follow(Bench bench)
    {
        (Probe first, BenchInput second) = (bench.Probe, bench.Second);
        second.Probe.Celsius = first.Celsius + DifferenceKelvin;
        first.Stepped += () =>
        {
            if (DifferenceKelvin == 0)
            {
                second.Probe.Ohms = first.Ohms;
            }
            else
            {
                second.Probe.Celsius = first.Celsius + first.Disturbance.Kelvin + DifferenceKelvin;
            }

            second.Converter.NoiseCounts = bench.Converter.NoiseCounts;
        };
    }
}
