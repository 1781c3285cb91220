using OpenRtd.Simulator;
using Rtdx.Development.Timing;

namespace Rtdx.Development;

/// <summary>A guard that the campaign can take away.</summary>
internal enum Guard
{
    None,

    /// <summary>The firmware believes any jump.</summary>
    Gate,

    /// <summary>The firmware tests the wiring only after a jump.</summary>
    WiringTest,

    /// <summary>The firmware does not know the drift of an open sense lead.</summary>
    Floating,

    /// <summary>The firmware forgets a contact that it has seen open and close.</summary>
    Contact,

    /// <summary>The board lacks the resistors that pull an open sense lead away.</summary>
    PullUps,
}

internal static class Guards
{
    /// <summary>The firmware has no switches for this. A guard goes with the method that decides for it, in a woven copy.</summary>
    public static Patch? Removal(this Guard guard) => guard switch
    {
        Guard.Gate => new("Trend.IsBeyond"),
        Guard.WiringTest => new("TestSchedule.IsTestDue"),
        Guard.Floating => new("FloatingCheck.Take"),
        Guard.Contact => new("ContactEvidence.Add"),
        _ => null,
    };

    public static void TakeFrom(this Guard guard, Bench bench) => bench.Circuit.HasPullUps &= guard != Guard.PullUps;
}
