using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Measuring;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>
    /// selftest brings the firmware's own tests forward, waits for them, and says of each part what to check on a board that has just been wired.
    /// It does nothing that a running transmitter does not, so the loop stays as it is.
    /// </summary>
    internal sealed class SelfTestCommand : Command
    {
        private const string Pass = "pass";

        // Two whole pulses.
        private const int PulsedMs = 2100;

        private int _endsAtMs;

        protected override bool Work(int nowMs)
        {
            Device device = Device;
            if (!AwaitsTime)
            {
                Line.DemandNoWords();
                device.ChargeWrite();
                _endsAtMs = nowMs + (device.Settings[Key.Excitation] == 0 ? Measurement.LongestHoldMs + 100 : PulsedMs);
                foreach (Measurement input in device.Inputs.All)
                {
                    input.Jumpers.AskFor();
                }

                device.Inputs.TestWiringSoon(nowMs);
                device.Loop.VerifyDac();
                device.History.BeginSave();
            }

            AwaitsTime = nowMs - _endsAtMs < 0 || device.History.IsBusy;
            return !AwaitsTime;
        }

        protected override string? Say(int piece) => piece switch
        {
            < 3 => InputLine(piece, 0),
            3 => "dac=" + (Has(Condition.DacFault) ? "fail: no " + SettingText.Format(Key.Dac, Device.Settings)
                + " answers; check the loop supply, that dac names the chip fitted, its CS and SCK, and that MOSI and MISO are not swapped" : Pass),
            4 => "loop=" + (Has(Condition.DacFault) ? "fail: the loop supply powers the DAC; check that it is on, the right way round, and that the loop is closed"
                : Has(Condition.LoopCurrent) ? "fail: the loop cannot carry its current; check the loop supply and the load" : Pass),
            5 => "flash=" + Flash(),
            < 9 when Device.Inputs.Selector != null => "sensor2-" + InputLine(piece - 6, 1),
            _ => null,
        };

        private bool Has(Condition any) => Device.Status.Has(any);

        private string InputLine(int part, int number)
        {
            Measurement input = Device.Inputs.All[number];
            bool isMissing = input.Status.Has(Condition.NoConverter);
            bool isStalled = input.Status.Has(Condition.ConverterStalled);
            return part switch
            {
                0 => "converter=" + (isMissing ? "fail: the MAX31865 does not answer; check its supply, CS and CLK, and that MOSI goes to SDI and MISO to SDO, not swapped" : Pass),
                1 => "drdy=" + (isMissing ? "untested: mend the converter first" : isStalled ? "fail: no result is announced; check the wire from the MAX31865's RDY pin" : Pass),
                _ => "hookup=" + (isMissing || isStalled ? "untested: mend the converter and DRDY first" : Hookup(input)),
            };
        }

        private string Flash()
        {
            Condition lost = Device.Status.Conditions & (Condition.SettingsDamaged | Condition.SettingsNewer);
            return lost != 0 ? "fail: " + lost.Describe() : Has(Condition.FlashFault) || Device.History.FlashFault ? "fail: " + Condition.FlashFault.Describe() : Pass;
        }

        private string Hookup(Measurement input)
        {
            Configuration settings = Device.Settings;
            DeviceStatus status = input.Status;
            string jumpers = "check that the jumpers and the probe's leads are those of wires=" + SettingText.Format(Key.Wires, settings);
            Condition failure = status.Conditions & Condition.AnyMeasurement;
            if (status.Has(Condition.Jumpers) || input.Jumpers.FoundMismatch)
            {
                return "fail: the jumpers are set for another hookup; " + jumpers;
            }

            if (failure == Condition.SensorOpen && input.Converter.Wiring == WiringResult.Sound)
            {
                return "fail: current flows, but the resistance is too high to read; check sensor and rref: a Pt1000 needs the 4300 ohm board";
            }

            // A tenth of what is expected is off the bottom of every platinum curve.
            if (status.Has(Condition.SensorShort | Condition.BelowRange) && status.Ohms > settings[Key.R0] / 20 && settings.Sensor != SensorType.Ohms)
            {
                return "fail: the resistance reads " + NumberText.Fixed(status.Ohms, 1) + " ohms, which is too low; check sensor and rref: a Pt100 needs the 430 ohm board";
            }

            if (failure != 0)
            {
                Condition cause = status.Has(Condition.SenseLead) ? Condition.SenseLead : failure;
                return "fail: " + cause.Describe() + (settings[Key.Links] != 0 && cause is Condition.LeadOpen or Condition.SensorOpen ? "; " + jumpers : "");
            }

            return settings.Sensor == SensorType.Pt100 && settings[Key.Rref] > 20 * settings[Key.R0]
                ? "fail: a Pt100 on this rref reads in coarse steps; it needs the 430 ohm board"
                : Pass;
        }
    }
}
