using System.IO.Ports;
using System.Security;
using System.Text.RegularExpressions;

namespace Rtdx.Links;

/// <summary>This computer's serial ports. None is opened, as opening one can reset whatever is on it.</summary>
internal static partial class SerialPorts
{
    /// <summary>Their names as <c>--port</c> takes them, with COM9 before COM10. It is empty if the system will not say.</summary>
    public static IReadOnlyList<string> List()
    {
        try
        {
            return Tidy(SerialPort.GetPortNames());
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or SecurityException)
        {
            return [];
        }
    }

    /// <summary>Names each port once, in order.</summary>
    public static IReadOnlyList<string> Tidy(IEnumerable<string> names)
    {
        // Some Bluetooth drivers on Windows leave rubbish behind the name's end.
        HashSet<string> ports = [.. names.Select(name => name.Split('\0')[0])];

        // macOS has each port twice. The one that is called tty is for incoming calls, and waits for a carrier.
        bool HasOutgoingTwin(string name) => name.StartsWith("/dev/tty.", StringComparison.Ordinal) && ports.Contains("/dev/cu." + name["/dev/tty.".Length..]);
        return [.. ports.Where(name => !HasOutgoingTwin(name)).OrderBy(Stem, StringComparer.Ordinal).ThenBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal)];
    }

    /// <summary>For the error about a port that is not there.</summary>
    public static string Describe(IReadOnlyList<string> ports) => ports.Count == 0
        ? "This computer has no serial port. Check the cable, and that its USB driver is installed."
        : $"This computer has {string.Join(", ", ports)}.";

    /// <summary>COM9 for \\.\COM9, //./COM9, com9 and COM9:, as other programs on Windows write it. .NET takes only the plain name.</summary>
    public static string PlainWindowsName(string name) => WindowsName().Match(name) is { Success: true } port ? "COM" + port.Groups["number"].Value : name;

    [GeneratedRegex(@"^([\\/]{2}[.?][\\/])?COM(?<number>[0-9]+):?$", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsName();

    private static string Stem(string name) => name.TrimEnd([.. "0123456789"]);
}
