using System.Text.RegularExpressions;
using Rtdx.Links;

namespace Rtdx.Procedures;

/// <summary>Checks where a page asks to connect. The command line takes any path, but a page must not be a way to open files.</summary>
internal static partial class PickedAddress
{
    private const int MostCharacters = 260, HighestPollingAddress = 63;

    /// <summary>Null for the virtual transmitter.</summary>
    /// <param name="kind">virtual, console, hart or hart-ip.</param>
    /// <param name="target">A serial port, or HOST:PORT.</param>
    /// <param name="pollingAddress">For HART. Null is 0.</param>
    /// <param name="isPrimary">For a modem.</param>
    public static LinkAddress? Of(string? kind, string? target, double? pollingAddress, bool isPrimary) => kind switch
    {
        "virtual" => null,
        "console" => new LinkAddress(LinkKind.Console, Port(target)),
        "hart" => new LinkAddress(LinkKind.Hart, Port(target), Polling(pollingAddress ?? 0), isPrimary),
        "hart-ip" => new LinkAddress(LinkKind.HartIp, Host(target), Polling(pollingAddress ?? 0)),
        _ => throw RtdxException.Usage("the kind of connection is virtual, console, hart or hart-ip."),
    };

    private static int Polling(double address) => address is >= 0 and <= HighestPollingAddress && double.IsInteger(address)
        ? (int)address
        : throw RtdxException.Usage($"a polling address is a whole number from 0 to {HighestPollingAddress}.");

    private static string Host(string? target) => target is { Length: <= MostCharacters } && HostAndPort().IsMatch(target)
        ? target
        : throw RtdxException.Usage("give the HART-IP server's name or address, and its port if that is not 5094, as in gateway-3:5094.");

    private static string Port(string? name)
    {
        if (name == null)
        {
            throw RtdxException.Usage("choose a serial port.");
        }

        string? port = SerialPorts.List().Contains(name) ? name : OperatingSystem.IsWindows() ? WindowsPort(name) : UnixPort(name);
        return port ?? throw RtdxException.Usage($"{Text.Quote(name)} is not a serial port. Choose one from the list, or type its whole name, as in {(OperatingSystem.IsWindows() ? "COM5" : "/dev/ttyUSB0")}.");
    }

    private static string? WindowsPort(string name) => SerialPorts.PlainWindowsName(name) is var plain && WindowsName().IsMatch(plain) ? plain : null;

    // A link keeps its own name, as one in /dev/serial/by-id still leads to the adapter after it was plugged in again.
    private static string? UnixPort(string name)
    {
        if (name is not ['/', ..] || name.Length > MostCharacters || name.Any(char.IsControl))
        {
            return null;
        }

        try
        {
            var file = new FileInfo(name);
            string device = file.LinkTarget == null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            return UnixDevice().IsMatch(device) ? file.FullName : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^([A-Za-z0-9][A-Za-z0-9._-]*|\[[0-9A-Fa-f:.]+\])(:[0-9]{1,5})?\z")]
    private static partial Regex HostAndPort();

    [GeneratedRegex(@"^COM[0-9]{1,3}\z")]
    private static partial Regex WindowsName();

    // Serial drivers, Bluetooth and pseudo-terminals. The computer's own screens, tty and tty1, are not among them.
    [GeneratedRegex(@"^/dev/(tty[A-Za-z.][\w.-]*|cu\.[\w.-]+|rfcomm[0-9]+|pts/[0-9]+)\z")]
    private static partial Regex UnixDevice();
}
