using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Loop
{
    /// <summary>
    /// From milliamps to DAC codes, through the loop trim. A trim may be right or mistyped, and the firmware cannot tell which.
    /// So each kind of current has limits that hold for an untrimmed DAC as well, and stays in its NE43 band either way.
    /// </summary>
    internal sealed class LoopScale
    {
        public readonly float CodesPerMilliamp;

        /// <summary>With half a step for rounding.</summary>
        public readonly float CodeAtZero;

        private const int MostCode = 0xFFFF;

        // NE43's bands.
        private const float MostLowAlarmMilliamps = 3.6f;
        private const float LeastHighAlarmMilliamps = 21;

        // The largest trims still reach 4 and 20 mA between these.
        private const float LeastSignalMilliamps = 3.65f;
        private const float MostSignalMilliamps = 20.95f;

        private readonly ILoopDac _dac;

        public LoopScale(Configuration settings, ILoopDac dac)
        {
            float tilt = (settings[Key.Loop20] - settings[Key.Loop4]) / 16;
            _dac = dac;
            CodesPerMilliamp = (1 + tilt) * dac.CodesPerMilliamp;
            CodeAtZero = ((settings[Key.Loop4] - (4 * tilt) - dac.ZeroMilliamps) * dac.CodesPerMilliamp) + 0.5f;
        }

        public int CodeOf(float milliamps, Output output)
        {
            float code = (milliamps * CodesPerMilliamp) + CodeAtZero;
            return output switch
            {
                // An alarm current is rounded away from the signal.
                Output.LowAlarm => Within(code - 0.5f, 0, Untrimmed(MostLowAlarmMilliamps)),
                Output.HighAlarm => Within(code + 0.5f, Untrimmed(LeastHighAlarmMilliamps) + 1, MostCode),

                // A loop test gets what it asks for, in any band.
                Output.Test => Within(code, 0, MostCode),
                _ => Within(code, Untrimmed(LeastSignalMilliamps), Untrimmed(MostSignalMilliamps)),
            };
        }

        private static int Within(float code, int least, int most) => code < least ? least : code > most ? most : (int)code;

        private int Untrimmed(float milliamps) => (int)((milliamps - _dac.ZeroMilliamps) * _dac.CodesPerMilliamp);
    }
}
