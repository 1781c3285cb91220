using OpenRtd.Basics;

namespace OpenRtd.Sensors
{
    /// <summary>KTY81 silicon sensors: a parabola about 25 degrees, which a power law bends back above 100.</summary>
    internal sealed class KtyCurve : Curve
    {
        private readonly float _r25;
        private readonly float _bend;
        private readonly float _bendPower;

        public KtyCurve(float r25, float bend, float bendPower, float maxCelsius)
        {
            _r25 = r25;
            _bend = bend;
            _bendPower = bendPower;

            // An array of constants alone would cost the flash image 100 bytes more.
            SetRange(new[] { -55, 100, maxCelsius });
        }

        public override float Ohms(float celsius)
        {
            float above25 = celsius - 25;
            float bend = celsius > 100 ? _bend * FloatMath.Exp(_bendPower * FloatMath.Ln(celsius - 100)) : 0;
            return _r25 * (1 + (above25 * (7.874e-3f + (above25 * 1.874e-5f))) - bend);
        }
    }
}
