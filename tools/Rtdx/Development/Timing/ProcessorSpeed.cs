namespace Rtdx.Development.Timing;

/// <summary>How slow the processor is.</summary>
/// <param name="InstructionNs">The time of one host instruction. nanoCLR spends 50 to 900 of them on an IL instruction.</param>
/// <param name="FlashWriteMs">For how long a write to flash blocks.</param>
/// <param name="CollectionMs">For how long everything stops once a second, beside the collections that the garbage causes.</param>
internal sealed record ProcessorSpeed(int InstructionNs, int FlashWriteMs, int CollectionMs)
{
    /// <summary>The slow end of the one public measurement of an ESP32, which gives 5 to 37 ns.</summary>
    public static readonly ProcessorSpeed Expected = new(35, 40, 0);

    /// <summary>Half that speed, with everything else at its worst too. The stop is longer than a collection with a compaction.</summary>
    public static readonly ProcessorSpeed Worst = new(70, 100, 50);
}
