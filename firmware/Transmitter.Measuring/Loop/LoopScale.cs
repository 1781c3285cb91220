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
                Output.LowAlarm => Within(code - 0.5f, 0, Untrimmed(3.6f)),
                Output.HighAlarm => Within(code + 0.5f, Untrimmed(21) + 1, 0xFFFF),

                // A loop test gets what it asks for, in any band.
                Output.Test => Within(code, 0, 0xFFFF),

                // The largest trims still reach 4 and 20 mA between these.
                _ => Within(code, Untrimmed(3.65f), Untrimmed(20.95f)),
            };
        }

        private static int Within(float code, int least, int most) => code < least ? least : code > most ? most : (int)code;

        private int Untrimmed(float milliamps) => (int)((milliamps - _dac.ZeroMilliamps) * _dac.CodesPerMilliamp);
    }
}
