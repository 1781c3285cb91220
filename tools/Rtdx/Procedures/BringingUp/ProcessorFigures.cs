using MathNet.Numerics.Statistics;
using OpenRtd.Ports.Console;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>Measures what docs/design/performance.md can only estimate, and holds it to what the firmware has been tested at.</summary>
internal sealed class ProcessorFigures(BoardUnderTest board)
{
    // One turn of the timed loop, by that page's table: two loads, a store, an addition, two constants and a comparison.
    private const int HostInstructionsPerTurn = 363;

    private const int MostInstructionNs = 70;

    // The shorter of the DACs' watchdogs is 400 ms.
    private const int MostPauseMs = 250;

    private const int Samples = 15;

    public string TimeTheProcessor()
    {
        RawReply[] replies = new RawChip(board, "adc1").Run("times", [.. ((string[])["n", "t", RawConverter.Read]).SelectMany(step => Enumerable.Repeat(step, Samples))]);
        double[] tookUs = [.. replies.Chunk(Samples).Select(kind => kind.Select(reply => (double)reply.TookUs).Median())];
        double loopUs = tookUs[1] - tookUs[0], transferUs = tookUs[2] - tookUs[0];
        if (loopUs <= 0)
        {
            board.Report.Figure("Times", "not measured: no time passes on this processor");
            return "infinitely fast";
        }

        double instructionNs = 1000 * loopUs / RawStep.Turns / HostInstructionsPerTurn;
        board.Report.Figure("A host instruction", $"{instructionNs:F1} ns");
        board.Report.Figure("An SPI transfer of 9 bytes", $"{transferUs:F0} us");
        return instructionNs <= MostInstructionNs
            ? $"{instructionNs:F1} ns an instruction"
            : throw BoardUnderTest.Failure($"an instruction takes {instructionNs:F0} ns, and the firmware is tested up to {MostInstructionNs}; check for a Release build, the ESP32_REV0 runtime, and that the radio is off");
    }

    /// <summary>Call it after a selftest, which writes the flash.</summary>
    public string CheckPauses()
    {
        OrderedDictionary<string, string> status = board.Transmitter.AskForPairs("status");
        double? Figure(string key, string name, string unit)
        {
            double? value = ConsoleValue.Number(status[key]);
            board.Report.Figure(name, value == null ? "not measured" : $"{value} {unit}");
            return value;
        }

        double? writeMs = Figure("longest-write", "The longest flash write", "ms");
        double? gapMs = Figure("longest-gap", "The longest gap", "ms");
        Figure("least-free", "The least free heap", "bytes");
        return writeMs > MostPauseMs || gapMs > MostPauseMs
            ? throw BoardUnderTest.Failure($"the processor has paused for over {MostPauseMs} ms, which is too near the DAC's watchdog; restart it with no debugger, and run this again")
            : $"no pause over {MostPauseMs} ms";
    }
}
