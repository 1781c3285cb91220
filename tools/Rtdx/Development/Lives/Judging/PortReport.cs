namespace Rtdx.Development.Lives.Judging;

/// <summary>The NAMUR NE107 categories, in the order of Modbus register 5.</summary>
internal enum Health
{
    Good,
    Maintenance,
    OutOfSpec,
    Check,
    Failure,
}

/// <summary>What a port has said.</summary>
/// <param name="Port">For messages.</param>
/// <param name="Value">In the configured unit, or null for none.</param>
/// <param name="Milliamps">The loop current.</param>
/// <param name="Health">The status.</param>
internal sealed record PortReport(string Port, double? Value, double Milliamps, Health Health);
