namespace OpenRtd.Sensors
{
    /// <summary>Copper and nickel: R/R0 is a polynomial in t, which may change from one piece of the range to the next.</summary>
    internal sealed class PolynomialCurve : Curve
    {
        private readonly float _r0;
        private readonly Piece[] _pieces;

        /// <summary>The pieces are in rising order, and each begins where the one before it ends.</summary>
        public PolynomialCurve(float r0, float minCelsius, params Piece[] pieces)
        {
            _r0 = r0;
            _pieces = pieces;
            var joints = new float[pieces.Length + 1];
            joints[0] = minCelsius;
            for (int piece = 0; piece < pieces.Length; piece++)
            {
                joints[piece + 1] = pieces[piece].UpToCelsius;
            }

            SetRange(joints);
        }

        public override float Ohms(float celsius)
        {
            int piece = _pieces.Length - 1;
            while (piece > 0 && celsius <= _pieces[piece - 1].UpToCelsius)
            {
                piece--;
            }

            return _r0 * _pieces[piece].Ratio(celsius);
        }

        /// <summary>One polynomial, and how far it holds.</summary>
        public sealed class Piece
        {
            public readonly float UpToCelsius;

            private readonly float[] _coefficients;

            /// <summary>The constant term comes first.</summary>
            public Piece(float upToCelsius, params float[] coefficients)
            {
                UpToCelsius = upToCelsius;
                _coefficients = coefficients;
            }

            public float Ratio(float celsius)
            {
                float[] coefficients = _coefficients;
                float ratio = 0;
                for (int power = coefficients.Length - 1; power >= 0; power--)
                {
                    ratio = (ratio * celsius) + coefficients[power];
                }

                return ratio;
            }
        }
    }
}
