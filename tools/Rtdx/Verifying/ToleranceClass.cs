using Rtdx.Curves;

namespace Rtdx.Verifying;

/// <summary>A thermometer's tolerance class: ±(Kelvin + Share × |t|), within a range that depends on how the element is made.</summary>
internal sealed record ToleranceClass(string Name, string Title, double Kelvin, double Share, Interval WireWound, Interval Film)
{
    public static ToleranceClass[] All { get; } =
    [
        new("AA", "IEC 60751 class AA", 0.1, 0.0017, new(-50, 250), new(0, 150)),
        new("A", "IEC 60751 class A", 0.15, 0.002, new(-100, 450), new(-30, 300)),
        new("B", "IEC 60751 class B", 0.3, 0.005, new(-196, 600), new(-50, 500)),
        new("C", "IEC 60751 class C", 0.6, 0.01, new(-196, 600), new(-50, 600)),
        new("astm-a", "ASTM E1137 grade A", 0.13, 0.0017, new(-200, 650), new(-200, 650)),
        new("astm-b", "ASTM E1137 grade B", 0.25, 0.0042, new(-200, 650), new(-200, 650)),
    ];
}
