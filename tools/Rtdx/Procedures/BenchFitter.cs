using OpenRtd.Sensors;
using OpenRtd.Settings;
using OpenRtd.Simulator;
using Rtdx.Curves;

namespace Rtdx.Procedures;

/// <summary>Gives a bench the element, the reference resistor, the hookup and the DAC that its transmitter's settings choose.</summary>
internal sealed class BenchFitter
{
    // With sensor=ohms there is no curve, so it gets the platinum element that suits the reference: a Pt100 for 430 ohms.
    private const double ReferencePerR0 = 4.3;

    // The bench's process goes no colder and no hotter.
    private const double LeastCelsius = -240, MostCelsius = 1000;

    // The converter's filter, and one more conversion.
    private const int SettlingMs = 90;

    private readonly Bench _bench;
    private Configuration? _fitted;

    // Null for IEC 60751 platinum, which the bench has by itself.
    private Curve? _curve;

    public BenchFitter(Bench bench)
    {
        _bench = bench;
        _bench.Probe.Stepped += KeepToTheCurve;
        Follow();
    }

    private BenchInput[] Inputs => [_bench.First, _bench.Second];

    /// <summary>Call it whenever the settings may have changed. Only what the change bears on is fitted anew, so the rest stays as the user left it.</summary>
    public void Follow()
    {
        Configuration settings = _bench.Firmware.Device.Settings;
        if (settings != _fitted)
        {
            Fit(settings, _fitted);
        }
    }

    /// <summary>Fits everything anew.</summary>
    public void Refit() => Fit(_bench.Firmware.Device.Settings, null);

    // A real element goes on past the ends of its curve, and the transmitter then says that it is out of range.
    private static double OhmsAt(Curve curve, double celsius)
    {
        float nearest = Math.Clamp((float)celsius, curve.MinCelsius, curve.MaxCelsius);
        if (nearest == (float)celsius)
        {
            return curve.Ohms(nearest);
        }

        float inwardKelvin = celsius < nearest ? 0.5f : -0.5f;
        double growthPerKelvin = Math.Log(curve.Ohms(nearest + inwardKelvin) / curve.Ohms(nearest)) / inwardKelvin;
        return Math.Min(1e9, curve.Ohms(nearest) * Math.Exp(growthPerKelvin * (celsius - nearest)));
    }

    private void KeepToTheCurve()
    {
        if (_curve != null)
        {
            Array.ForEach(Inputs, input => input.Probe.R0 = OhmsAt(_curve, input.Probe.Celsius + input.Probe.Disturbance.Kelvin));
        }
    }

    private void Fit(Configuration settings, Configuration? before)
    {
        if (before == null || settings.Differs(before, Key.Wires, Key.Lead, Key.Lead2, Key.Links, Key.PullUps))
        {
            Wire(_bench.First.Circuit, settings, settings[Key.Lead]);
            Wire(_bench.Second.Circuit, settings, settings[Key.Lead2]);
        }

        if (before == null || ConfiguredCurve.Differs(settings, before))
        {
            FitElements(settings);
        }

        if (_bench.HasDac161S997 != settings.UsesDac161S997)
        {
            _bench.HasDac161S997 = settings.UsesDac161S997;
        }

        _fitted = settings;
    }

    private static void Wire(SensorCircuit circuit, Configuration settings, double bothLeadsOhms)
    {
        circuit.Wires = settings.Wires;
        circuit.LeadOhms = settings.Wires == 2 ? bothLeadsOhms / 2 : 0;
        circuit.JumperedWires = settings.HasFixedLinks ? SensorCircuit.AsConnected : 0;
        circuit.HasPullUps = settings.HasPullUps;
    }

    private void FitElements(Configuration settings)
    {
        bool hasNoCurve = settings.Sensor == SensorType.Ohms;
        bool isIec = hasNoCurve || settings.Sensor is SensorType.Pt50 or SensorType.Pt100 or SensorType.Pt200 or SensorType.Pt500 or SensorType.Pt1000;
        _curve = isIec ? null : BoardCurve.Of(settings);
        foreach (BenchInput input in Inputs)
        {
            input.Circuit.Rref = settings[Key.Rref];
            input.Probe.R0 = hasNoCurve ? settings[Key.Rref] / ReferencePerR0 : settings[Key.R0];

            // Any other element is one with no slope of its own, whose R0 follows the curve.
            input.Probe.Alpha = isIec ? 0 : double.Epsilon;
            BringOntoTheCurve(input.Probe);
        }

        // Otherwise the first reading on the new curve would still be of the old element.
        KeepToTheCurve();
        for (int ms = 0; ms < SettlingMs; ms++)
        {
            Array.ForEach(Inputs, input => input.Converter.Step());
        }
    }

    // A 10 kilohm thermistor cannot be measured at room temperature, and would start in a failure.
    private void BringOntoTheCurve(Probe probe)
    {
        if (_curve != null && (probe.Celsius < _curve.MinCelsius || probe.Celsius > _curve.MaxCelsius))
        {
            probe.Celsius = Math.Clamp(Math.Round((_curve.MinCelsius + _curve.MaxCelsius) / 2), LeastCelsius, MostCelsius);
        }
    }
}
