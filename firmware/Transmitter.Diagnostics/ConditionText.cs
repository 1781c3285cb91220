using OpenRtd.Drivers;

namespace OpenRtd.Diagnostics
{
    /// <summary>Categories and conditions in words.</summary>
    internal static class ConditionText
    {
        // A line for each bit of Condition, from the lowest.
        private const string Texts =
            "settings-damaged: both stored copies are unreadable; use reset factory, then set or restore\n"
            + "settings-newer: newer firmware stored the settings; flash it again, or use reset factory\n"
            + "dac-fault: the loop DAC does not answer; check that the loop is closed and powered, and set dac=ad5421 or dac=dac161s997 to the chip that is fitted\n"
            + "loop-current: the loop cannot carry the current asked for; check its supply and load\n"
            + "no-converter: the MAX31865 does not read back; check its supply and SPI lines\n"
            + "converter-stalled: the MAX31865 delivers no results; check its DRDY line\n"
            + "over-voltage: a sensor lead carries a foreign voltage; check the cable and the probe's insulation\n"
            + "sensor-open: check the element, its leads and terminals, and that rref suits it\n"
            + "sensor-short: check for bridged leads and, on 3 or 4 wires, an open sense lead\n"
            + "lead-open: no current flows; check the force leads, and that wires matches the hookup\n"
            + "lead-grounded: a lead touches ground; check the cable and the probe's insulation\n"
            + "extra-wire: more wires are connected than wires says; correct one or the other, or with soldered jumpers set links=fixed\n"
            + "below-range: the value is under the sensor's range; check sensor, rref and the leads\n"
            + "above-range: the value is over the sensor's range; check sensor, rref and the leads\n"
            + "unsteady: a contact keeps opening, or the reading jumps as no temperature can; check for a loose terminal or a damaged cable\n"
            + "starting: no reading yet\n"
            + "sense-lead: the input floats; check the S+ lead and, on 4 wires, the S- lead\n"
            + "jumpers: the MAX31865's jumpers are not set for 3 wires; solder them so, or correct wires\n"
            + "loop-test: the current is fixed; test off ends it\n"
            + "reconfiguring: the loop holds until the first reading with the new settings\n"
            + "simulated: a HART master has fixed the value; test off ends it\n"
            + "sensors-disagree\n"
            + "process-low: the value is under limit-low\n"
            + "process-high: the value is over limit-high\n"
            + "saturated: the current is at its limit; check the process, or widen lrv and urv\n"
            + "noisy: the value is valid but scatters; check the cable's screen and route, and mains; raise damping\n"
            + "lead-resistance: check for a corroded terminal or a damaged cable; over lead-limit is\n"
            + "flash-fault: a write to flash failed or was cut off; check the settings, back them up, and replace the board if it recurs\n"
            + "intermittent: glitches keep occurring; check for loose terminals and interference\n"
            + "drift\n"
            + "multidrop: the current is fixed at 4 mA; loop-mode=analog ends that\n"
            + "sensor-failed: an input has failed, or has not yet run steadily since; check";

        private const string Disagreement = ": sensor1 and sensor2 differ by more than drift-limit; check both for moisture, a partial short or a drifted element";

        public static string Name(this Category category) => "good|maintenance|out-of-spec|check|failure".Split('|')[(int)category];

        public static string Name(this RestartCause cause) => cause >= RestartCause.Power && cause <= RestartCause.Crash ? "power|watchdog|command|crash".Split('|')[(int)cause] : "unknown";

        public static string Name(this Condition condition)
        {
            string text = Describe(condition);
            return text.Substring(0, text.IndexOf(':'));
        }

        /// <summary>One condition's name, a colon, and what to do about it. Two of them end where the parts at fault are to be named.</summary>
        public static string Describe(this Condition condition)
        {
            int bit = 0;
            while (bit < 31 && ((int)condition & (1 << bit)) == 0)
            {
                bit++;
            }

            string text = condition == Condition.DacUpset ? "dac-upset:" : Texts.Split('\n')[bit];
            return text.IndexOf(':') >= 0 ? text : text + Disagreement;
        }
    }
}
