namespace Rtdx.Development.Timing;

/// <summary>What one poll cost.</summary>
/// <param name="Instructions">Host instructions, the adapters' included.</param>
/// <param name="WaitUs">The wait for buses and drivers. That for a write to flash is left out, and so is a collection.</param>
internal readonly record struct PollCost(long Instructions, int WaitUs)
{
    /// <summary>At the expected speed, whatever the speed of the run.</summary>
    public double Milliseconds => (Instructions * ProcessorSpeed.Expected.InstructionNs / 1e6) + (WaitUs / 1e3);

    public static PollCost operator +(PollCost first, PollCost second) => new(first.Instructions + second.Instructions, first.WaitUs + second.WaitUs);
}
