using System.Text;
using OpenRtd.Ports.Hart;
using Rtdx.Links;

namespace Rtdx.Transmitters;

/// <summary>A device that answered. The address is HART's polling address, and null on a console.</summary>
internal sealed record Found(LinkKind Link, string Port, int? Address, string Device, int DeviceId, string Tag);

/// <summary>Looks for transmitters, only where it is told to. It changes no setting.</summary>
internal static class Scanner
{
    private const string Ours = "open-rtd";

    /// <exception cref="RtdxException">The port cannot be used, or on a console, nothing answers.</exception>
    public static IEnumerable<Found> Scan(LinkAddress place, IEnumerable<int> pollingAddresses)
    {
        if (place.Kind == LinkKind.Console)
        {
            using var transmitter = new TransmitterClient(place.Open());
            OrderedDictionary<string, string> settings = transmitter.AskForPairs("get tag device-id");
            yield return new Found(place.Kind, place.Target, null, Ours, (int)(ConsoleValue.Number(settings.GetValueOrDefault("device-id", "")) ?? 0), ConsoleValue.Plain("tag", settings.GetValueOrDefault("tag", "")));
            yield break;
        }

        using HartMaster master = place.OpenMaster();
        foreach (HartDevice device in pollingAddresses.Select(address => master.Identify(address, tries: place.Kind == LinkKind.Hart ? 2 : 1)).OfType<HartDevice>())
        {
            string tag = master.Ask(device, 20, []) is (Response.Success, var longTag) ? Encoding.Latin1.GetString(longTag).TrimEnd('\0') : "";
            yield return new Found(place.Kind, place.Target, device.PollingAddress, device.IsOurs ? Ours : $"type-{device.DeviceType:X4}", device.DeviceId, tag);
        }
    }
}
