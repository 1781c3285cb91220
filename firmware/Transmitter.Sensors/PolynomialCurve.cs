namespace OpenRtd.Sensors
{
    /// <summary>Copper and nickel: R/R0 is a polynomial in t, which may change from one interval to the next.</summary>
    internal sealed class PolynomialCurve : Curve
    {
        private readonly float _r0;
        private readonly float[] _coefficients;
        private readonly int _terms;

        /// <param name="r0">The resistance at 0 degrees.</param>
        /// <param name="joints">The ends of the intervals, in degrees.</param>
        /// <param name="coefficients">Equally many for each interval, constant term first.</param>
        public PolynomialCurve(float r0, float[] joints, float[] coefficients)
        {
            _r0 = r0;
            _coefficients = coefficients;
            _terms = coefficients.Length / (joints.Length - 1);
            SetRange(joints);
        }

        public override float Ohms(float celsius)
        {
            float[] joints = Joints, coefficients = _coefficients;
            int interval = joints.Length - 2;
            while (interval > 0 && celsius <= joints[interval])
            {
                interval--;
            }

            int first = interval * _terms;
            int at = first + _terms - 1;
            float ratio = coefficients[at];
            for (; at > first; at--)
            {
                ratio = (ratio * celsius) + coefficients[at - 1];
            }

            return _r0 * ratio;
        }
    }
}
