using OpenRtd.Settings;
using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>What a factory reset would do. A rehearsal tells, so that the firmware alone decides what is kept.</summary>
internal static class FactoryReset
{
    private const string Command = "reset factory";

    public static ChangeReview Review(TransmitterClient transmitter)
    {
        OrderedDictionary<string, string> held = transmitter.AskForSettings();
        (SettingValues before, SettingValues after) = (new(held), After(held));
        OrderedDictionary<string, string> status = transmitter.AskForPairs("status");
        List<string> warnings =
        [
            Obstacles.LostSettings(status) == null
                ? "It keeps what belongs to the board: the device ID, the loop trim, the trim of a 430 Ω reference resistor, and which parts are fitted. The event log and the operating hours stay too."
                : "The stored settings cannot be read, so none is kept, and no trim either. Check the settings under This board afterwards, and calibrate again.",
            "The tag, the range, the sensor trim, any PIN and all other settings are removed. The loop will carry 0 to 100 °C of a 3-wire Pt100.",
        ];
        if (!before.Agrees("rref", after))
        {
            warnings.Add($"The reference resistor goes back to {after.Show("rref")}. If the board has one of {before.Show("rref")}, enter that again afterwards, or every reading will be wrong.");
        }

        return ChangeReview.Of(before, after, Obstacles.Protection(status), [.. warnings]) with { Held = held };
    }

    public static void Make(TransmitterClient transmitter, IReadOnlyDictionary<string, string> held, Attempt attempt)
    {
        attempt.Expect(transmitter, new SettingValues(held), After(held));
        transmitter.Ask(Command);
    }

    // Of newer firmware, only the settings that this release knows can be foreseen.
    private static SettingValues After(IReadOnlyDictionary<string, string> held)
    {
        using TransmitterClient copy = Rehearsal.CopyOf(held.Where(pair => SettingTable.Named(pair.Key) != null).ToDictionary())
            ?? throw RtdxException.BadInput("this transmitter's firmware is newer than rtdx, so it is not known what a factory reset would do. Use a newer rtdx.");
        copy.Ask(Command);
        return new SettingValues(copy.AskForSettings());
    }
}
