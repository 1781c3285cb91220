namespace Rtdx.Development;

/// <summary>What a fault may do to the loop.</summary>
/// <param name="Text">The requirement in words.</param>
/// <param name="AlarmWithinMs">The loop must reach an alarm in this time and stay there.</param>
/// <param name="MedianMs">The limit on the median of that time.</param>
/// <param name="MayAlarm">False if the fault must pass without an alarm.</param>
/// <param name="MostWrongMs">For how long in all a wrong value is excused.</param>
/// <param name="FaultMs">How long the fault is kept up.</param>
/// <param name="RecoveryMs">The loop must be right again in this time.</param>
internal sealed record Requirement(
    string Text, int? AlarmWithinMs = null, int? MedianMs = null, bool MayAlarm = true, int MostWrongMs = 0, int FaultMs = 3000, int RecoveryMs = 2500)
{
    /// <summary>An offset that is within the noise, or too small to be a jump, is on the loop until a routine test meets an opening.</summary>
    public static readonly Requirement ForChatter = new("alarm in 5 s", 5000, MostWrongMs: 5000, FaultMs: 12_000, RecoveryMs: 10_000);

    /// <summary>Whether the loop has to recover although nobody takes the fault away.</summary>
    public bool EndsByItself { get; init; }

    /// <summary>A fault in the output stage moves the current before software can know, by any amount.</summary>
    public bool MovesTheCurrent { get; init; }

    public bool MustRecover { get; init; } = true;

    /// <summary>A short that strikes just before a long wiring test is seen only after it, and such a test takes 20 ms longer there.</summary>
    public Requirement OnASlowProcessor() => MedianMs == null ? this : this with { AlarmWithinMs = AlarmWithinMs + 20 };

    public static Requirement For(string fault, bool pulsed) => fault switch
    {
        "open" or "short" when !pulsed => new("alarm in 150 ms, median 75", 150, 75),
        "hang" => new("alarm in 1 s, then a restart", 1000, FaultMs: 1000, RecoveryMs: 4000) { EndsByItself = true },
        "glitch" or "spi-glitch" or "adc-reset" or "adc-bitflip" or "dac-hasty" or "flash-fail" or "flash-corrupt" or "flash-damage" => new("no alarm", MayAlarm: false),
        "intermittent" => new("right, or alarm", RecoveryMs: 10_000),
        "dac-crc" or "dac-reset" => new("right, or alarm"),
        "dac-bitflip" => new("mended in 60 ms", MostWrongMs: 60) { MovesTheCurrent = true },
        "loop-sag" => new("alarm in 300 ms if starved", MostWrongMs: 300) { MovesTheCurrent = true },
        _ => new("alarm in 2 s", 2000),
    };

    /// <summary>A short that strikes just before the test that a jump has called for is seen only after it. A fast rise delays recovery.</summary>
    public static Requirement OnRoughSignal(string fault, bool pulsed)
    {
        Requirement onQuiet = fault is "open" or "short" && !pulsed ? new("alarm in 300 ms", 300) : For(fault, pulsed);
        return onQuiet with { RecoveryMs = Math.Max(onQuiet.RecoveryMs, 4000) };
    }
}
