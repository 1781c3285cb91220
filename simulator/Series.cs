namespace OpenRtd.Simulator
{
    /// <summary>What the bench needs of System.Math, which mscorlib lacks. Both are good to about 1e-9.</summary>
    internal static class Series
    {
        /// <summary>The sine of an angle from 0 to 1 turn.</summary>
        public static double SinOfTurns(double turns)
        {
            double folded = turns < 0.25 ? turns : turns < 0.75 ? 0.5 - turns : turns - 1;
            double x = 6.283185307179586 * folded;
            double sum = 1;
            for (int power = 13; power > 1; power -= 2)
            {
                sum = 1 - (sum * (x * x / (power * (power - 1))));
            }

            return x * sum;
        }

        public static double Exp(double x)
        {
            int halvings = 0;
            for (; x is > 0.125 or < -0.125; x /= 2)
            {
                halvings++;
            }

            double sum = 1;
            for (int power = 7; power > 0; power--)
            {
                sum = 1 + (sum * (x / power));
            }

            for (; halvings > 0; halvings--)
            {
                sum *= sum;
            }

            return sum;
        }
    }
}
