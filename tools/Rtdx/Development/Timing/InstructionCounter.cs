namespace Rtdx.Development.Timing;

/// <summary>
/// The host instructions that the board's code has cost on this thread: those that the processor runs to interpret it.
/// Only <see cref="Woven"/> code adds to it.
/// </summary>
internal static class InstructionCounter
{
    [ThreadStatic]
    private static long _count;

    public static long Count => _count;

    public static void Add(int instructions) => _count += instructions;
}
