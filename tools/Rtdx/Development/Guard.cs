using OpenRtd.Measuring;
using OpenRtd.Simulator;

namespace Rtdx.Development;

/// <summary>A guard that the campaign can take away.</summary>
internal enum Guard
{
    None,

    /// <summary>The firmware believes any jump.</summary>
    Gate,

    /// <summary>The firmware tests the wiring only after a jump.</summary>
    WiringTest,

    /// <summary>The board lacks the resistors that pull an open sense lead away.</summary>
    PullUps,
}

internal static class Guards
{
    public static void TakeFrom(this Guard guard, Bench bench)
    {
        bench.Circuit.HasPullUps &= guard != Guard.PullUps;
        foreach (Measurement input in bench.Firmware.Device.Inputs.All)
        {
            input.Guard.Gate.LeastCounts *= guard == Guard.Gate ? 10_000 : 1;
            input.Tests.PeriodMs *= guard == Guard.WiringTest ? 10_000 : 1;
        }
    }
}
