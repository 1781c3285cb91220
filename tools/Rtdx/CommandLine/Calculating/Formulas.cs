using Rtdx.Curves;

namespace Rtdx.CommandLine;

/// <summary>The installation formulas, for an IEC 60751 element.</summary>
internal static class Formulas
{
    private const double StrouhalNumber = 0.22;
    private const double MostFrequencyRatio = 0.8;

    private static readonly Input R0 = new("r0", "The element at 0 °C, in ohms.", 1, 1e5, 100);
    private static readonly Input Temperature = new("temperature", "The element's temperature, in °C.", -200, 850, 0);

    public static Calculator[] All() =>
    [
        new(
            "loop",
            "The largest load that a loop can drive: (supply - drop) / current.",
            "--supply 24 --load 250",
            [
                new("supply", "The loop supply, in V.", 0, 100),
                new("drop", "The least voltage across the transmitter, in V.", 0, 100, 12),
                new("current", "The largest current, in mA.", 1, 100, 22),
                new("load", "Receivers, barriers and cable together, in ohms.", 0, 1e5, 0),
            ],
            Loop),
        new(
            "lead",
            "The error from lead resistance in the measurement: both leads on 2 wires, their difference on 3.",
            "--ohms 1",
            [new("ohms", "That resistance.", -1000, 1000), R0, Temperature],
            given => [("error_k", given("ohms") / OhmsPerKelvin(given))]),
        new(
            "self-heating",
            "The error from the measuring current: I² R times the probe's coefficient.",
            "--current 1 --coefficient 0.1",
            [new("current", "The measuring current, in mA.", 0, 100), new("coefficient", "The probe's self-heating in its medium, in K/mW.", 0, 100), R0, Temperature],
            SelfHeating),
        new(
            "bridge",
            "A Wheatstone bridge with the element under R1: V (R / (R + R1) - R3 / (R3 + R2)).",
            "--volts 5 --temperature 100",
            [new("volts", "The excitation, in V.", 0, 100), Arm("r1"), Arm("r2"), Arm("r3"), R0, Temperature],
            Bridge),
        new(
            "immersion",
            "The least immersion, and a rough stem error: (ambient - process) exp(-n L / D).",
            "--diameter 6 --depth 30 --process 200",
            [
                new("diameter", "The probe's diameter, in mm.", 0.1, 1000),
                new("element", "The element's length, in mm.", 0, 1000, 25),
                new("depth", "How far it is immersed, in mm.", 0, 1e5, 0),
                new("process", "The process temperature, in °C.", -273, 2000, 100),
                new("ambient", "The temperature outside, in °C.", -273, 2000, 20),
                new("n", "About 4 for a stainless stem, and 2 for copper.", 0.1, 10, 4),
            ],
            Immersion),
        new(
            "thermowell",
            "Screening only: the wake frequency, 0.22 v / D, against 0.8 of the natural frequency. ASME PTC 19.3 TW is the full procedure.",
            "--velocity 10 --diameter 20 --natural 200",
            [new("velocity", "The flow, in m/s.", 0, 1000), new("diameter", "The tip's diameter, in mm.", 0.1, 1000), new("natural", "The well's natural frequency, in Hz.", 0.1, 1e6)],
            Thermowell),
    ];

    private static Input Arm(string name) => new(name, "A fixed arm, in ohms.", 0.001, 1e7, 100);

    private static double Ohms(Func<string, double> given) => given("r0") * CvdCurve.Iec.Ohms(given("temperature"));

    private static double OhmsPerKelvin(Func<string, double> given) => given("r0") * CvdCurve.Iec.OhmsPerKelvin(given("temperature"));

    private static (string, object)[] Loop(Func<string, double> given)
    {
        double headroom = given("supply") - given("drop"), margin = headroom - (given("load") * given("current") / 1000);
        return headroom < 0
            ? throw RtdxException.BadInput("the supply is below the transmitter's drop, so no load will work.")
            : [("max_load_ohms", 1000 * headroom / given("current")), ("margin_volts", margin), ("result", margin >= 0 ? "enough" : "short")];
    }

    private static (string, object)[] SelfHeating(Func<string, double> given)
    {
        double milliwatts = given("current") * given("current") * Ohms(given) / 1000;
        return [("power_mw", milliwatts), ("error_k", milliwatts * given("coefficient"))];
    }

    private static (string, object)[] Bridge(Func<string, double> given)
    {
        double ohms = Ohms(given), amps = given("volts") / (ohms + given("r1"));
        return
        [
            ("output_mv", 1000 * given("volts") * ((ohms / (ohms + given("r1"))) - (given("r3") / (given("r3") + given("r2"))))),
            ("sensitivity_mv_per_k", 1000 * amps * given("r1") / (ohms + given("r1")) * OhmsPerKelvin(given)),
            ("power_mw", 1000 * amps * amps * ohms),
        ];
    }

    private static (string, object)[] Immersion(Func<string, double> given)
    {
        (string, object)[] least = [("least_in_process_mm", 10 * given("diameter")), ("least_in_bath_mm", (20 * given("diameter")) + given("element"))];
        return given("depth") == 0 ? least : [.. least, ("stem_error_k", (given("ambient") - given("process")) * Math.Exp(-given("n") * given("depth") / given("diameter")))];
    }

    private static (string, object)[] Thermowell(Func<string, double> given)
    {
        double hertzPerVelocity = StrouhalNumber * 1000 / given("diameter"), ratio = hertzPerVelocity * given("velocity") / given("natural");
        return
        [
            ("wake_hz", hertzPerVelocity * given("velocity")),
            ("ratio", ratio),
            ("max_velocity_m_per_s", MostFrequencyRatio * given("natural") / hertzPerVelocity),
            ("result", ratio < MostFrequencyRatio ? "pass" : "fail"),
        ];
    }
}
