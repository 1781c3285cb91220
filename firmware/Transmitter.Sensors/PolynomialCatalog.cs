using System;

namespace OpenRtd.Sensors
{
    /// <summary>The built-in copper and nickel curves. They share one array, as each array costs the flash image 100 bytes more than its numbers.</summary>
    internal static class PolynomialCatalog
    {
        /// <summary>Cu10 is named for its resistance at 25 degrees.</summary>
        public const float Cu10R0 = 9.035f;

        /// <summary>Null for a type that is not here.</summary>
        public static PolynomialCurve? Create(SensorType type, float r0)
        {
            const float CuA = 4.28e-3f, CuB = -6.2032e-7f, CuC = 8.5154e-10f;
            const float NiA = 5.4963e-3f, NiB = 6.7556e-6f, NiC = 9.2004e-9f;

            // A curve's first line is its type, how many intervals and terms it has, and the intervals' ends. A line for each interval follows.
            float[] curves =
            {
                // 1 + A t, plus B t (t + 6.7) + C t^3 below 0.
                (int)SensorType.Gost100M, 2, 4, -180, 0, 200,
                1, CuA + (6.7f * CuB), CuB, CuC,
                1, CuA, 0, 0,

                // 1 + A t + B t^2, plus C (t - 100) t^2 above 100.
                (int)SensorType.Gost100N, 2, 4, -60, 100, 180,
                1, NiA, NiB, 0,
                1, NiA, NiB - (100 * NiC), NiC,

                (int)SensorType.Ni100, 1, 7, -60, 250,
                1, 5.485e-3f, 6.650e-6f, 0, 2.805e-11f, 0, -2.000e-17f,

                (int)SensorType.Ni1000Tk5000, 1, 4, -60, 250,
                1, 4.427e-3f, 5.172e-6f, 5.585e-9f,

                // The published straight line holds from -50 to 150. The outer pieces are fitted to the published table.
                (int)SensorType.Cu10, 3, 3, -200, -50, 150, 260,
                9.040971f / Cu10R0, 0.03834f / Cu10R0, -7.9e-6f / Cu10R0,
                1, 0.004274f, 0,
                8.980339f / Cu10R0, 0.03898f / Cu10R0, 0,

                (int)SensorType.Ni120, 12, 4, -80, -60, -30, 0, 30, 60, 90, 120, 150, 180, 210, 240, 260,
                9.980384367e-1f, 5.779005438e-3f, 4.519218356e-6f, 1.883007648e-8f,
                9.995545058e-1f, 5.854808892e-3f, 5.782609262e-6f, 2.584891485e-8f,
                1, 5.899358312e-3f, 7.267589932e-6f, 4.234870007e-8f,
                1, 5.899358312e-3f, 7.267589932e-6f, 1.154640832e-8f,
                1.000118847f, 5.887473643e-3f, 7.663745572e-6f, 7.144678985e-9f,
                1.002329124f, 5.776959768e-3f, 9.505643490e-6f, -3.088087226e-9f,
                9.940315172e-1f, 6.053466667e-3f, 6.432455728e-6f, 8.294089672e-9f,
                1.007022904f, 5.728761999e-3f, 9.138994624e-6f, 7.759260700e-10f,
                8.918592090e-1f, 8.032035898e-3f, -6.216164699e-6f, 3.489850234e-8f,
                9.060247382e-1f, 7.795943744e-3f, -4.904541625e-6f, 3.246957072e-8f,
                1.103473241f, 4.975250849e-3f, 8.527329303e-6f, 1.114941068e-8f,
                1.437355995f, 8.017164189e-4f, 2.591705610e-5f, -1.300325764e-8f,
            };

            for (int at = 0; at < curves.Length;)
            {
                bool isIt = (int)curves[at++] == (int)type;
                int intervals = (int)curves[at++];
                float[] joints = new float[intervals + 1], coefficients = new float[intervals * (int)curves[at++]];
                Array.Copy(curves, at, joints, 0, joints.Length);
                Array.Copy(curves, at += joints.Length, coefficients, 0, coefficients.Length);
                at += coefficients.Length;
                if (isIt)
                {
                    return new PolynomialCurve(r0, joints, coefficients);
                }
            }

            return null;
        }
    }
}
