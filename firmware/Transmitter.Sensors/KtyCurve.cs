using OpenRtd.Basics;

namespace OpenRtd.Sensors
{
    /// <summary>KTY81 silicon sensors: a parabola about 25 degrees, which a power law bends back above 100.</summary>
    internal sealed class KtyCurve : Curve
    {
        private const float Alpha = 7.874e-3f;
        private const float Beta = 1.874e-5f;
        private const float BendCelsius = 100;

        private readonly float _r25;
        private readonly float _bend;
        private readonly float _bendPower;

        public KtyCurve(float r25, float bend, float bendPower)
        {
            _r25 = r25;
            _bend = bend;
            _bendPower = bendPower;
            SetRange(new[] { -55, BendCelsius, 150 });
        }

        public override float Ohms(float celsius)
        {
            float above25 = celsius - 25;
            float bend = celsius > BendCelsius ? _bend * FloatMath.Exp(_bendPower * FloatMath.Ln(celsius - BendCelsius)) : 0;
            return _r25 * (1 + (above25 * (Alpha + (above25 * Beta))) - bend);
        }
    }
}
