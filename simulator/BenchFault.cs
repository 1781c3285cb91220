namespace OpenRtd.Simulator
{
    /// <summary>A fault that the bench can be told to have, by name.</summary>
    public sealed class BenchFault
    {
        private readonly Injection _inject;

        private BenchFault(string name, string description, Injection inject)
        {
            Name = name;
            Description = description;
            _inject = inject;
        }

        private delegate void Injection(Bench bench, BenchInput input);

        /// <summary>What bench fault= calls it.</summary>
        public string Name { get; }

        /// <summary>What it is, in a few words.</summary>
        public string Description { get; }

        /// <summary>Whether it is of a probe or its converter, which a second input can stand in for.</summary>
        public bool IsOfAnInput => !(Name.StartsWith("dac-") || Name.StartsWith("loop-") || Name.StartsWith("flash-") || Name is "hang" or "none");

        /// <summary>Every fault: first the wiring's, then the board's.</summary>
        public static BenchFault[] All()
        {
            WiringFault[] wiring = WiringFault.All;
            BenchFault[] others = Others();
            var all = new BenchFault[wiring.Length + others.Length];
            for (int index = 0; index < all.Length; index++)
            {
                WiringFault? row = index < wiring.Length ? wiring[index] : null;
                all[index] = row == null ? others[index - wiring.Length] : new(row.Name, row.Description, (_, input) => input.Circuit.Inject(row));
            }

            return all;
        }

        /// <summary>The fault of this name, or null.</summary>
        public static BenchFault? Named(string name)
        {
            foreach (BenchFault fault in All())
            {
                if (fault.Name == name)
                {
                    return fault;
                }
            }

            return null;
        }

        /// <summary>Ends whichever fault the board or its first input had, and starts this one.</summary>
        public void Inject(Bench bench) => Inject(bench, bench.First);

        /// <summary>The same for either input. The other keeps its fault.</summary>
        public void Inject(Bench bench, BenchInput input)
        {
            input.Circuit.Inject(null);
            input.Circuit.Chatters = bench.Hung = bench.Loop.IsOpen = bench.Loop.Sags = false;
            input.Converter.OverVoltage = input.Converter.ReadyStuckHigh = input.Converter.ReadyStuckLow = false;
            input.Link.Fault = bench.DacLink.Fault = LinkFault.None;
            bench.DacLink.ErrorPercent = 0;
            bench.Dac.WatchdogShare = bench.Dac161S997.WatchdogShare = 1;
            bench.Flash.Health = FlashHealth.Sound;
            _inject(bench, input);
        }

        private static BenchFault[] Others() => new BenchFault[]
        {
            new("intermittent", "the contact at the element chatters", (_, input) => input.Circuit.Chatters = true),
            new("glitch", "once: that contact opens for 1 to 10 ms", (_, input) => input.Circuit.Glitch(1 + input.Dice.Below(10))),
            new("over-voltage", "a sensor pin is outside the rails, and the result freezes", (_, input) => input.Converter.OverVoltage = true),
            new("no-converter", "the MAX31865 is missing", Unplug),
            new("miso-high", "the MAX31865's MISO is stuck high", (_, input) => input.Link.Fault = LinkFault.MisoHigh),
            new("miso-low", "the MAX31865's MISO is stuck low", (_, input) => input.Link.Fault = LinkFault.MisoLow),
            new("miso-random", "the MAX31865's MISO floats", (_, input) => input.Link.Fault = LinkFault.MisoRandom),
            new("spi-mode", "the MAX31865's bus has the wrong clock phase", (_, input) => input.Link.Fault = LinkFault.WrongMode),
            new("spi-glitch", "once: a bit read from the MAX31865 is wrong", (_, input) => input.Link.CorruptNextReply(1 + input.Dice.Below(8), 1 << input.Dice.Below(8))),
            new("drdy-high", "DRDY is stuck high", (_, input) => input.Converter.ReadyStuckHigh = true),
            new("drdy-low", "DRDY is stuck low", (_, input) => input.Converter.ReadyStuckLow = true),
            new("adc-reset", "once: the MAX31865 resets", (_, input) => input.Converter.Reset()),
            new("adc-bitflip", "once: a bit flips in the MAX31865's configuration or thresholds", FlipConverterBit),
            new("dac-reset", "once: the DAC resets", (bench, _) => bench.Socket.Reset()),
            new("dac-bitflip", "once: a bit flips in a DAC register", (bench, _) => bench.Socket.FlipABit(bench.Dice)),
            new("dac-miso-high", "the DAC's MISO is stuck high", (bench, _) => bench.DacLink.Fault = LinkFault.MisoHigh),
            new("dac-miso-low", "the DAC's MISO is stuck low", (bench, _) => bench.DacLink.Fault = LinkFault.MisoLow),
            new("dac-miso-random", "the DAC's MISO floats", (bench, _) => bench.DacLink.Fault = LinkFault.MisoRandom),
            new("dac-crc", "one frame in ten reaches the DAC with a wrong bit", (bench, _) => bench.DacLink.ErrorPercent = 10),
            new("dac-deaf", "every frame reaches the DAC with a wrong bit", (bench, _) => bench.DacLink.ErrorPercent = 100),
            new("dac-hasty", "the DAC's watchdog expires in a quarter of its time", (bench, _) => bench.Dac.WatchdogShare = bench.Dac161S997.WatchdogShare = 0.25),
            new("loop-open", "the loop is broken", (bench, _) => bench.Loop.IsOpen = true),
            new("loop-sag", "the loop supply can drive only 5 mA", (bench, _) => bench.Loop.Sags = true),
            new("hang", "the processor stops", (bench, _) => bench.Hung = true),
            new("flash-fail", "writes to flash fail", (bench, _) => bench.Flash.Health = FlashHealth.Refusing),
            new("flash-corrupt", "writes to flash store a wrong bit", (bench, _) => bench.Flash.Health = FlashHealth.Corrupting),
            new("flash-damage", "once: both stored copies of the settings lose a bit", DamageSettings),
            new("none", "no fault, and no chatter", (_, input) => input.Circuit.ChatterHz = 0),
        };

        private static void Unplug(Bench bench, BenchInput input)
        {
            input.Link.Fault = LinkFault.Unplugged;
            input.Converter.ReadyStuckHigh = true;
        }

        // Half the time it is one of the four configuration bits that hold their value.
        private static void FlipConverterBit(Bench bench, BenchInput input)
        {
            bool inConfiguration = input.Dice.Below(2) == 0;
            int bit = inConfiguration ? new[] { 0, 4, 6, 7 }[input.Dice.Below(4)] : input.Dice.Below(8);
            input.Converter.Registers[inConfiguration ? 0 : 3 + input.Dice.Below(4)] ^= (byte)(1 << bit);
        }

        private static void DamageSettings(Bench bench, BenchInput input)
        {
            bench.Flash.Damage(0, bench.Dice.Below(1 << 16));
            bench.Flash.Damage(1, bench.Dice.Below(1 << 16));
        }
    }
}
