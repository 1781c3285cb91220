using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>The words that trim and undo share.</summary>
    internal static class TrimWords
    {
        /// <summary>Takes input=N out of the line, and returns that input, counted from 0.</summary>
        /// <exception cref="RefusedException">There is no such input.</exception>
        public static int TakeInput(CommandLine line, int inputCount) => line.Take("input") switch
        {
            null or "1" => 0,
            "2" when inputCount == 2 => 1,
            _ => throw new RefusedException("input is 1, or with inputs=2 also 2"),
        };

        /// <summary>The settings that hold a trim, by the name that undo has for it. Null if there is no such trim.</summary>
        public static Key[]? KeysOf(string trim, int input) => trim switch
        {
            "sensor" => new[] { Key.SensorGain.Of(input), Key.SensorOffset.Of(input) },
            "lead" => new[] { Key.Lead.Of(input) },
            "rref" => new[] { Key.RrefGain.Of(input) },
            "loop" => new[] { Key.Loop4, Key.Loop20 },
            _ => null,
        };
    }
}
