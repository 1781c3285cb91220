using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace Rtdx.Curves;

/// <summary>The curve that the firmware would make of some settings.</summary>
internal static class BoardCurve
{
    /// <exception cref="OpenRtd.Basics.RefusedException">They describe no usable curve.</exception>
    public static Curve Of(Configuration settings)
    {
        Curve curve = ConfiguredCurve.Begin(settings);
        while (!curve.Prepare())
        {
        }

        return curve;
    }
}
