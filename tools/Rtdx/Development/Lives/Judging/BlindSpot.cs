namespace Rtdx.Development.Lives.Judging;

/// <summary>The only excuses for a wrong value. Each is documented in docs/reference/faults.md, and listed in docs/design/lives.md.</summary>
internal enum BlindSpot
{
    /// <summary>A drifted element or an unequal lead looks like temperature, so the resistance at the terminals counts as the truth.</summary>
    WrongButSteady,

    /// <summary>A contact that chatters is a steady offset until a wiring test meets an opening.</summary>
    ChatterBeforeItsAlarm,

    /// <summary>No wiring test can see a short or a sense lead that chatters fast.</summary>
    FastChatter,

    /// <summary>Without pull-ups or switched links, a broken sense lead is found late or never.</summary>
    FloatingSenseLead,

    /// <summary>With basic diagnostics, only a fault that takes the reading to a rail or spoils the readback is sure to be found.</summary>
    NoWiringTest,

    /// <summary>A starved loop or a flipped bit in the DAC moves the current before software can know.</summary>
    OutputStage,
}
