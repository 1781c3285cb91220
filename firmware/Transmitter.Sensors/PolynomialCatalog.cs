using Piece = OpenRtd.Sensors.PolynomialCurve.Piece;

namespace OpenRtd.Sensors
{
    /// <summary>The built-in copper and nickel curves. docs/reference/sensors.md names the source of each.</summary>
    internal static class PolynomialCatalog
    {
        /// <summary>Cu10 is named for its resistance at 25 degrees.</summary>
        public const float Cu10R0 = 9.035f;

        /// <summary>1 + A t, plus B t (t + 6.7) + C t^3 below 0.</summary>
        public static PolynomialCurve GostCopper(float r0)
        {
            const float A = 4.28e-3f, B = -6.2032e-7f, C = 8.5154e-10f;
            return new PolynomialCurve(
                r0,
                minCelsius: -180,
                new Piece(upToCelsius: 0, 1, A + (6.7f * B), B, C),
                new Piece(upToCelsius: 200, 1, A));
        }

        /// <summary>1 + A t + B t^2, plus C (t - 100) t^2 above 100.</summary>
        public static PolynomialCurve GostNickel(float r0)
        {
            const float A = 5.4963e-3f, B = 6.7556e-6f, C = 9.2004e-9f;
            return new PolynomialCurve(
                r0,
                minCelsius: -60,
                new Piece(upToCelsius: 100, 1, A, B),
                new Piece(upToCelsius: 180, 1, A, B - (100 * C), C));
        }

        public static PolynomialCurve DinNickel(float r0) => new(
            r0,
            minCelsius: -60,
            new Piece(upToCelsius: 250, 1, 5.485e-3f, 6.650e-6f, 0, 2.805e-11f, 0, -2.000e-17f));

        public static PolynomialCurve NickelTk5000(float r0) => new(
            r0,
            minCelsius: -60,
            new Piece(upToCelsius: 250, 1, 4.427e-3f, 5.172e-6f, 5.585e-9f));

        /// <summary>The published straight line holds from -50 to 150. The outer pieces are fitted to the published table, in ohms.</summary>
        public static PolynomialCurve Cu10(float r0) => new(
            r0,
            minCelsius: -200,
            new Piece(upToCelsius: -50, 9.040971f / Cu10R0, 0.03834f / Cu10R0, -7.9e-6f / Cu10R0),
            new Piece(upToCelsius: 150, 1, 0.004274f),
            new Piece(upToCelsius: 260, 8.980339f / Cu10R0, 0.03898f / Cu10R0));

        public static PolynomialCurve Ni120(float r0) => new(
            r0,
            minCelsius: -80,
            new Piece(upToCelsius: -60, 9.980384367e-1f, 5.779005438e-3f, 4.519218356e-6f, 1.883007648e-8f),
            new Piece(upToCelsius: -30, 9.995545058e-1f, 5.854808892e-3f, 5.782609262e-6f, 2.584891485e-8f),
            new Piece(upToCelsius: 0, 1, 5.899358312e-3f, 7.267589932e-6f, 4.234870007e-8f),
            new Piece(upToCelsius: 30, 1, 5.899358312e-3f, 7.267589932e-6f, 1.154640832e-8f),
            new Piece(upToCelsius: 60, 1.000118847f, 5.887473643e-3f, 7.663745572e-6f, 7.144678985e-9f),
            new Piece(upToCelsius: 90, 1.002329124f, 5.776959768e-3f, 9.505643490e-6f, -3.088087226e-9f),
            new Piece(upToCelsius: 120, 9.940315172e-1f, 6.053466667e-3f, 6.432455728e-6f, 8.294089672e-9f),
            new Piece(upToCelsius: 150, 1.007022904f, 5.728761999e-3f, 9.138994624e-6f, 7.759260700e-10f),
            new Piece(upToCelsius: 180, 8.918592090e-1f, 8.032035898e-3f, -6.216164699e-6f, 3.489850234e-8f),
            new Piece(upToCelsius: 210, 9.060247382e-1f, 7.795943744e-3f, -4.904541625e-6f, 3.246957072e-8f),
            new Piece(upToCelsius: 240, 1.103473241f, 4.975250849e-3f, 8.527329303e-6f, 1.114941068e-8f),
            new Piece(upToCelsius: 260, 1.437355995f, 8.017164189e-4f, 2.591705610e-5f, -1.300325764e-8f));
    }
}
