namespace Rtdx.Development;

/// <summary>One way in which a trial fell short.</summary>
/// <param name="Kind">What it is counted as.</param>
/// <param name="Text">What happened.</param>
/// <param name="Size">How bad it was, in the kind's unit.</param>
internal sealed record Finding(FindingKind Kind, string Text, double Size = 0);
