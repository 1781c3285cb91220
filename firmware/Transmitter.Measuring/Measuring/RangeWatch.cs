using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>Tells a reading that has left the sensor's curve from one that noise carries past its end now and then.</summary>
    internal sealed class RangeWatch
    {
        /// <summary>Zero while the reading is plainly on the curve.</summary>
        public int Score;

        // A sample off the curve scores, and one on it takes more away.
        private const int Off = 1;
        private const int ClearlyOff = 4;
        private const int On = -3;
        private const int QuietLimit = 10;
        private const int NoisyLimit = 25;

        /// <summary>What a code off the curve means.</summary>
        public static Condition FailureAt(int code, InputScale scale)
        {
            if (code >= scale.OpenCode || code <= scale.ShortCode)
            {
                return code >= scale.OpenCode ? Condition.SensorOpen : Condition.SensorShort;
            }

            return code > scale.HighReturnCode == scale.Rises ? Condition.AboveRange : Condition.BelowRange;
        }

        /// <param name="code">A code that the guard has passed.</param>
        /// <param name="scale">Where the curve ends.</param>
        /// <param name="gate">The noise.</param>
        /// <param name="status">A reading that has failed has to come back further, and stay there.</param>
        public Place Judge(int code, InputScale scale, NoiseGate gate, DeviceStatus status)
        {
            bool isOut = status.Has(Condition.BelowRange | Condition.AboveRange);
            int beyond = (int)FloatMath.Max((isOut ? scale.LowReturnCode : scale.LowCode) - code, code - (isOut ? scale.HighReturnCode : scale.HighCode));
            if (beyond <= 0)
            {
                // Noise alone could have brought it back this far. That of a short is never learnt, as the rail cuts it off.
                bool mayBeNoise = (gate.IsNoisy ? -beyond : code - scale.ShortCode) < SignalLimits.MostNoiseStep;
                Score = mayBeNoise && Score + On > 0 ? Score + On : 0;
                return Score > 0 && status.Has(Condition.AnyMeasurement) ? Place.Undecided : Place.OnCurve;
            }

            Score += beyond > gate.Counts ? ClearlyOff : Off;
            if (Score < (gate.IsNoisy ? NoisyLimit : QuietLimit) && beyond <= SignalLimits.MostNoiseStep && !isOut)
            {
                return Place.Undecided;
            }

            Score = gate.IsNoisy || code <= scale.ShortCode ? NoisyLimit : 0;
            return Place.OffCurve;
        }

        /// <summary>The guard has found the code at a rail.</summary>
        public void NoteRail(int code, InputScale scale) => Score = code <= scale.ShortCode ? NoisyLimit : 0;
    }

    internal enum Place
    {
        OnCurve,
        Undecided,
        OffCurve,
    }
}
