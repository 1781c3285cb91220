namespace OpenRtd.Simulator
{
    /// <summary>One probe, with all that lies between it and the processor.</summary>
    public sealed class BenchInput
    {
        internal BenchInput(Dice dice)
        {
            Dice = dice;
            Circuit = new SensorCircuit(Probe, dice);
            Converter = new Max31865Model(Circuit, dice);
            Link = new SpiLink(Converter, dice);
        }

        /// <summary>The source of its noise and chance.</summary>
        public Dice Dice { get; }

        /// <summary>The sensor and its process.</summary>
        public Probe Probe { get; } = new();

        /// <summary>The leads and the board's analogue input.</summary>
        public SensorCircuit Circuit { get; }

        /// <summary>The MAX31865.</summary>
        public Max31865Model Converter { get; }

        /// <summary>The MAX31865's bus.</summary>
        public SpiLink Link { get; }
    }
}
