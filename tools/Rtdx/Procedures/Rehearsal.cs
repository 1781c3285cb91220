using OpenRtd.Simulator;
using Rtdx.Simulation;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>Tries a change on a virtual copy of a transmitter, which runs the same firmware and so refuses the same things.</summary>
internal static class Rehearsal
{
    /// <summary>Returns the refusal, or null. It is also null if the copy cannot be made, as of newer firmware.</summary>
    /// <param name="held">Every setting and trim that the transmitter has now.</param>
    /// <param name="change">What it is to be sent.</param>
    public static string? Refusal(IReadOnlyDictionary<string, string> held, SettingsChange change)
    {
        using var copy = new TransmitterClient(new BenchLink(new Bench()));
        return Try(copy, new SettingsChange(held.Select(pair => (pair.Key, pair.Value)))) == null ? Try(copy, change) : null;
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
