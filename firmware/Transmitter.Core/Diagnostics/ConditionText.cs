using OpenRtd.Drivers;

namespace OpenRtd.Diagnostics
{
    /// <summary>Categories and conditions in words.</summary>
    internal static class ConditionText
    {
        public static string Name(this Category category) => "good|maintenance|out-of-spec|check|failure".Split('|')[(int)category];

        public static string Name(this RestartCause cause) => cause is >= RestartCause.Power and <= RestartCause.Crash ? "power|watchdog|command|crash".Split('|')[(int)cause] : "unknown";

        public static string Name(this Condition condition)
        {
            string text = Describe(condition);
            return text.Substring(0, text.IndexOf(':'));
        }

        /// <summary>One condition's name, a colon, and what to do about it. Two of them end where the parts at fault are to be named.</summary>
        public static string Describe(this Condition condition) => condition switch
        {
            Condition.SettingsDamaged => "settings-damaged: both stored copies are unreadable; use reset factory, then set or restore",
            Condition.SettingsNewer => "settings-newer: newer firmware stored the settings; flash it again, or use reset factory",
            Condition.DacFault => "dac-fault: the loop DAC does not answer; check that the loop is closed and powered, and set dac=ad5421 or dac=dac161s997 to the chip that is fitted",
            Condition.LoopCurrent => "loop-current: the loop cannot carry the current asked for; check its supply and load",
            Condition.NoConverter => "no-converter: the MAX31865 does not read back; check its supply and SPI lines",
            Condition.ConverterStalled => "converter-stalled: the MAX31865 delivers no results; check its DRDY line",
            Condition.OverVoltage => "over-voltage: a sensor lead carries a foreign voltage; check the cable and the probe's insulation",
            Condition.SensorOpen => "sensor-open: check the element, its leads and terminals, and that rref suits it",
            Condition.SensorShort => "sensor-short: check for bridged leads and, on 3 or 4 wires, an open sense lead",
            Condition.LeadOpen => "lead-open: no current flows; check the force leads, and that wires matches the hookup",
            Condition.LeadGrounded => "lead-grounded: a lead touches ground; check the cable and the probe's insulation",
            Condition.ExtraWire => "extra-wire: more wires are connected than wires says; correct one or the other, or with soldered jumpers set links=fixed",
            Condition.BelowRange => "below-range: the value is under the sensor's range; check sensor, rref and the leads",
            Condition.AboveRange => "above-range: the value is over the sensor's range; check sensor, rref and the leads",
            Condition.Unsteady => "unsteady: a contact keeps opening, or the reading jumps as no temperature can; check for a loose terminal or a damaged cable",
            Condition.SenseLead => "sense-lead: the input floats; check the S+ lead and, on 4 wires, the S- lead",
            Condition.Jumpers => "jumpers: the MAX31865's jumpers are not set for 3 wires; solder them so, or correct wires",
            Condition.Starting => "starting: no reading yet",
            Condition.LoopTest => "loop-test: the current is fixed; test off ends it",
            Condition.Simulated => "simulated: a HART master has fixed the value; test off ends it",
            Condition.Reconfiguring => "reconfiguring: the loop holds until the first reading with the new settings",
            Condition.ProcessLow => "process-low: the value is under limit-low",
            Condition.ProcessHigh => "process-high: the value is over limit-high",
            Condition.Saturated => "saturated: the current is at its limit; check the process, or widen lrv and urv",
            Condition.Noisy => "noisy: the value is valid but scatters; check the cable's screen and route, and mains; raise damping",
            Condition.FlashFault => "flash-fault: a write to flash failed or was cut off; check the settings, back them up, and replace the board if it recurs",
            Condition.Multidrop => "multidrop: the current is fixed at 4 mA; loop-mode=analog ends that",
            Condition.LeadResistance => "lead-resistance: check for a corroded terminal or a damaged cable; over lead-limit is",
            Condition.SensorFailed => "sensor-failed: an input has failed, or has not yet run steadily since; check",
            Condition.Drift or Condition.SensorsDisagree => (condition == Condition.Drift ? "drift" : "sensors-disagree")
                + ": sensor1 and sensor2 differ by more than drift-limit; check both for moisture, a partial short or a drifted element",
            Condition.DacUpset => "dac-upset:",
            _ => "intermittent: glitches keep occurring; check for loose terminals and interference",
        };
    }
}
