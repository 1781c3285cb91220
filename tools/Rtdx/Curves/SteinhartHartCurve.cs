namespace Rtdx.Curves;

/// <summary>A thermistor: 1/T = a + b ln R + c (ln R)³. One given by its beta has no c.</summary>
internal sealed class SteinhartHartCurve(double a, double b, double c, double minCelsius, double maxCelsius) : SensorCurve(minCelsius, maxCelsius)
{
    public const double ZeroCelsiusKelvin = 273.15;
    public const double RatedKelvin = ZeroCelsiusKelvin + 25;

    public double A => a;

    public double B => b;

    public double C => c;

    public override bool IsMonotonic =>
        new[] { MinCelsius, MaxCelsius }.All(end => Math.Abs(Celsius(Ohms(end)) - end) < 1e-6) && Ohms(MinCelsius) > Ohms(MaxCelsius) && Monotonic(Ohms, MinCelsius, MaxCelsius);

    public static SteinhartHartCurve FromBeta(double r25, double beta, double minCelsius, double maxCelsius) =>
        new((1 / RatedKelvin) - (Math.Log(r25) / beta), 1 / beta, 0, minCelsius, maxCelsius);

    public override double Celsius(double ohms) => (1 / (a + (b * Math.Log(ohms)) + (c * Math.Pow(Math.Log(ohms), 3)))) - ZeroCelsiusKelvin;

    // Newton's method on ln R, from the answer with no c.
    public override double Ohms(double celsius)
    {
        double target = (1 / (celsius + ZeroCelsiusKelvin)) - a, ln = target / b;
        for (int step = 0; step < 30; step++)
        {
            ln -= ((ln * (b + (c * ln * ln))) - target) / (b + (3 * c * ln * ln));
        }

        return Math.Exp(ln);
    }
}
