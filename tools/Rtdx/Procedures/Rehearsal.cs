using OpenRtd.Simulator;
using Rtdx.Simulation;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>A change, tried on a virtual copy of a transmitter. That runs the same firmware, and so refuses the same things.</summary>
/// <param name="Refusal">Null if it would be taken, or if the copy cannot be made, as of newer firmware.</param>
/// <param name="After">Every setting as it would then be, if that is known.</param>
internal sealed record Rehearsal(string? Refusal, OrderedDictionary<string, string>? After)
{
    /// <param name="held">Every setting and trim that the transmitter has now.</param>
    /// <param name="change">What it is to be sent.</param>
    public static Rehearsal Of(IReadOnlyDictionary<string, string> held, SettingsChange change)
    {
        using TransmitterClient? copy = CopyOf(held);
        return copy == null ? new Rehearsal(null, null) : Try(copy, change) is { } refusal ? new Rehearsal(refusal, null) : new Rehearsal(null, copy.AskForSettings());
    }

    /// <summary>A virtual transmitter with these settings, or null.</summary>
    public static TransmitterClient? CopyOf(IReadOnlyDictionary<string, string> held, MemoryStorage? flash = null)
    {
        var copy = new TransmitterClient(new BenchLink(new Bench(flash)));
        return Try(copy, new SettingsChange(held.Select(pair => (pair.Key, pair.Value)))) == null ? copy : null;
    }

    private static string? Try(TransmitterClient transmitter, SettingsChange change)
    {
        try
        {
            change.Apply(transmitter);
            return null;
        }
        catch (RtdxException refusal) when (refusal.Code == ExitCode.Refused)
        {
            return refusal.Message.Replace("the transmitter refused: ", "", StringComparison.Ordinal);
        }
    }
}
