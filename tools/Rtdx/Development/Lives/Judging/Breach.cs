namespace Rtdx.Development.Lives.Judging;

/// <summary>The parts of the promise, by the way in which each is broken.</summary>
internal enum Rule
{
    /// <summary>The loop carries a signal that the process and the settings do not allow.</summary>
    WrongValue,

    /// <summary>The same by at most 5 K, as a fault begins or ends. The campaign allows a rate of these.</summary>
    StrayValue,

    /// <summary>A lasting fault or disagreement has no alarm, or one in the wrong direction.</summary>
    MissingAlarm,

    /// <summary>An alarm has no cause, or outlasts it.</summary>
    FalseAlarm,

    /// <summary>A port gives a wrong value as valid.</summary>
    WrongReport,

    /// <summary>A port says good while something is known to be wrong.</summary>
    MissingWarning,

    /// <summary>A port's current or status is not that of the loop.</summary>
    PortsDisagree,

    /// <summary>The firmware throws, or a chip's model objects.</summary>
    Crash,
}

internal sealed record Breach(Rule Rule, int AtMs, string Text)
{
    public override string ToString() => $"{Rule} at {AtMs / 1000.0} s: {Text}";
}
