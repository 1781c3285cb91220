using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>What a transmitter would refuse any change for, known from its status. Each is worded as the refusal begins.</summary>
internal static class Obstacles
{
    public static string? ToAChange(TransmitterClient transmitter)
    {
        OrderedDictionary<string, string> status = transmitter.AskForPairs("status");
        return Protection(status) ?? LostSettings(status);
    }

    /// <summary>A HART master's lock is left to the transmitter, as rtdx may be speaking as that master.</summary>
    public static string? Protection(IReadOnlyDictionary<string, string> status) => status.GetValueOrDefault("protection") switch
    {
        "pin" => "write-protected by a PIN",
        "jumper" => "write-protected by the jumper",
        _ => null,
    };

    /// <summary>They are the first of the causes, if they are one.</summary>
    public static string? LostSettings(IReadOnlyDictionary<string, string> status) =>
        status.GetValueOrDefault("cause") is { } cause && cause.StartsWith("settings-", StringComparison.Ordinal) ? cause : null;
}
