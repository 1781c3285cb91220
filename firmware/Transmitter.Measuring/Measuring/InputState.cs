namespace OpenRtd.Measuring
{
    /// <summary>What an input is doing.</summary>
    internal enum InputState
    {
        Converting,

        /// <summary>The wiring is being tested. The outcome comes with the first result.</summary>
        Testing,

        /// <summary>Judging a result, or the test before it, has taken a whole slice, and the next must publish it.</summary>
        Publishing,

        /// <summary>The excitation is off: between two pulses, or before another try.</summary>
        Resting,
    }
}
