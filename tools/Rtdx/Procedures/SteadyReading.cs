using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>The mean of a transmitter's readings, once they have stopped moving.</summary>
internal sealed record SteadyReading(double Value, double Ohms, double Milliamps)
{
    private const int HalfWindow = 8;
    private const int MostReadings = 30 * HalfWindow;
    private const int MostWithoutValue = 3 * HalfWindow;

    // In steps of the unit. The converter's own noise would not let a reading be steadier than this.
    private const double LeastMovement = 0.02, LeastScatter = 0.2;

    /// <summary>Each half of the window is one and a half time constants long. Then less is left of a step than lies between the two halves.</summary>
    public static int IntervalMs(double dampingSeconds, bool isPulsed) => (int)Math.Max(isPulsed ? 1000 : 250, 1500 * dampingSeconds / HalfWindow);

    /// <summary>Null if there is none, with the reason in <paramref name="problem"/>.</summary>
    public static SteadyReading? Await(TransmitterClient transmitter, ITechnician technician, int intervalMs, double tolerance, out string problem)
    {
        List<SteadyReading> window = [];
        for (int taken = 0, withoutValue = 0; taken < MostReadings; taken++)
        {
            technician.Wait(intervalMs);
            LiveReading reading = LiveReading.Take(transmitter, out _);
            if (reading is not { Value: { } value, Ohms: { } ohms, Status: not ("failure" or "check") })
            {
                window.Clear();
                if (++withoutValue == MostWithoutValue)
                {
                    problem = $"there is no valid reading: {transmitter.AskForPairs("status").GetValueOrDefault("cause")}";
                    return null;
                }

                continue;
            }

            window = [.. window.TakeLast((2 * HalfWindow) - 1), new SteadyReading(value, ohms, reading.Current)];
            if (window.Count == 2 * HalfWindow && IsSteady(window, tolerance))
            {
                (problem, window) = ("", window[HalfWindow..]);
                return new SteadyReading(Math.Round(window.Average(one => one.Value), 4), Math.Round(window.Average(one => one.Ohms), 5), window.Average(one => one.Milliamps));
            }
        }

        problem = "the reading does not settle: let the bath stand longer, or look for noise";
        return null;
    }

    private static bool IsSteady(List<SteadyReading> window, double tolerance)
    {
        (double earlier, double later) = (window[..HalfWindow].Average(one => one.Value), window[HalfWindow..].Average(one => one.Value));
        return Math.Abs(later - earlier) <= Math.Max(tolerance / 10, LeastMovement)
            && Math.Sqrt(window.Average(one => Math.Pow(one.Value - later, 2))) <= Math.Max(tolerance, LeastScatter);
    }
}
