#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Drivers;
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>Public reports of how other MAX31865 and AD5421 firmware failed, each replayed here.</summary>
    [TestClass]
    public class FieldFailureTests
    {
        [TestMethod]
        [DataRow("miso-low", "no-converter")] // adafruit/Adafruit_MAX31865, report 9
        [DataRow("short", "sensor-short")] // the same, report 4
        public void CodeZeroIsNotMinus242Degrees(string fault, string cause) => AssertNeverAValue(fault, cause);

        // esphome/issues, report 3289
        [TestMethod]
        public void AnAbsentChipGivesNoAssortedTemperatures() => AssertNeverAValue("miso-random", "no-converter");

        // MarlinFirmware/Marlin, report 24517
        [TestMethod]
        [DataRow("miso-high", "no-converter")]
        [DataRow("open", "sensor-open")]
        public void FullScaleAtBootIsNot989Degrees(string fault, string cause) => AssertNeverAValue(fault, cause);

        // adafruit/Adafruit_MAX31865, report 5
        [TestMethod]
        public void ACableFaultThatLeavesTheReadingAloneIsFoundByTheFaultCycle()
        {
            Bench bench = Rig.Quiet();
            Rig.World(bench, "fault=rtdin-low wait=1.2");
            Rig.AssertFailure(bench, "lead-grounded");
        }

        // adafruit/Adafruit_MAX31865, change 35
        [TestMethod]
        public void ALowThresholdThatPowersUpWrongIsRewritten()
        {
            Bench bench = Rig.Quiet();
            bench.Converter.Reset();
            bench.Converter.Registers[5] = bench.Converter.Registers[6] = 0xFF;
            bench.Converter.Registers[7] = 0x40;
            bench.RestartProcessor();
            bench.Wait(Rig.SettleMs);
            Rig.Near(25, Rig.Temperature(bench), 0.034);
            Assert.AreEqual(0, (int)bench.Converter.Registers[7]);
        }

        // Klipper3d/klipper, change 4164
        [TestMethod]
        public void AMomentaryVoltageFaultIsRiddenOutAndALastingOneAlarms()
        {
            Bench bench = Rig.Quiet();
            Rig.World(bench, "fault=over-voltage wait=0.02 fault=none");
            Rig.AssertHolds(bench, 8, 0.006, 700);
            Rig.World(bench, "fault=over-voltage temp=90");
            Rig.AssertHolds(bench, 8, 0.006, 200, orAlarm: true);
            Rig.AssertFailure(bench, "over-voltage");
        }

        // esphome/esphome, change 882
        [TestMethod]
        public void FourWiresNeverTurnIntoThree()
        {
            Bench bench = Rig.Quiet("wires=4", "wires=4");
            bench.ConverterLink.CorruptNextReply(1, 0x10);
            for (int elapsedMs = 0; elapsedMs < 300; elapsedMs++)
            {
                Rig.AssertHolds(bench, 8, 0.006, 1);
                Assert.AreEqual(0, bench.Converter.Registers[0] & 0x10);
            }

            bench.Converter.Registers[0] |= 0x10;
            Rig.AssertHolds(bench, 8, 0.006, 300);
            Assert.AreEqual(0, bench.Converter.Registers[0] & 0x10);
        }

        // adafruit/Adafruit_MAX31865, report 26
        [TestMethod]
        public void TheWrongSpiModeGivesAnAlarmNotGarbage() => AssertNeverAValue("spi-mode", "no-converter");

        // eclipse-mraa/mraa, report 137
        [TestMethod]
        public void ChipSelectIsHeldForAWholeAccess()
        {
            var bench = new Bench { Hung = true };
            bench.Converter.Reset();
            bench.Converter.Transfer(Rig.Bytes("80"), new byte[1]);
            bench.Converter.Transfer(Rig.Bytes("C3"), new byte[1]);
            Assert.AreEqual(0, (int)bench.Converter.Registers[0], "a split write is lost");
            Rig.World(bench, "power-cycle wait=0.05");
            Assert.AreEqual(0xD1, (int)bench.Converter.Registers[0]);
        }

        // adafruit/Adafruit_CircuitPython_MAX31865, change 32
        [TestMethod]
        public void ContinuousModeDoesNotReturnAFrozenValue()
        {
            Bench bench = Rig.Quiet("", "ohms=100");
            Rig.World(bench, "ohms=138.51 wait=0.25");
            Rig.Near(100, Rig.Temperature(bench), 0.035);
            Rig.World(bench, "fault=drdy-high wait=0.25");
            Rig.AssertFailure(bench, "converter-stalled");
        }

        // adafruit/Adafruit_MAX31865, report 1
        [TestMethod]
        [DataRow("none")]
        [DataRow("open")]
        [DataRow("rtdin+open")]
        [DataRow("over-voltage")]
        [DataRow("drdy-high")]
        [DataRow("miso-low")]
        public void InPulsedModeTheBiasGoesOffAfterEveryScanEvenAFailedOne(string fault)
        {
            Bench bench = Rig.Quiet("excitation=pulsed");
            Rig.World(bench, "fault=" + fault + " wait=1.4");
            Assert.IsFalse(bench.Converter.IsBiasOn);
            Assert.AreEqual(fault != "none", Rig.InAlarm(bench));
            bench.Wait(1000);
            Assert.IsFalse(bench.Converter.IsBiasOn);
        }

        // EngineerZone, thread 48580: a capture from a real chip, whose first byte floats.
        [TestMethod]
        public void TheReadbackCrcCountsTheFirstByteAsZero()
        {
            Assert.AreEqual(0x2073, new Ad5421Frame().Decode(Rig.Bytes("F0 20 73 F0")));
            Assert.AreEqual(-1, new Ad5421Frame().Decode(Rig.Bytes("F0 20 72 F0")));
        }

        // EngineerZone, thread 81872
        [TestMethod]
        public void AWatchdogThatFiresEarlyIsStillFedInTimeAndOneThatFiresIsRecovered()
        {
            Bench bench = Rig.Quiet("", "fault=dac-hasty");
            Rig.AssertHolds(bench, 8, 0.006, 1500);
            bench.Dac.ExpireWatchdog();
            Rig.AssertHolds(bench, 8, 0.006, 1100, orAlarm: true);
            Assert.IsFalse(Rig.InAlarm(bench));
            Assert.IsTrue(Rig.Ok(bench, "log").EndsWith("began=dac-upset"));
            Rig.World(bench, "fault=hang wait=0.5");
            Rig.Near(3.2, bench.LoopMilliamps, 0);
        }

        private static void AssertNeverAValue(string fault, string cause)
        {
            var bench = new Bench();
            Rig.World(bench, "fault=" + fault);
            Rig.AssertHolds(bench, 22, 0.001, 700, orAlarm: true);
            Rig.AssertFailure(bench, cause);
        }
    }
}
