using System.IO.Ports;
using System.Security;

namespace Rtdx.Links;

/// <summary>This computer's serial ports. None is opened, as opening one can reset whatever is on it.</summary>
internal static class SerialPorts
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

    private static string Stem(string name) => name.TrimEnd([.. "0123456789"]);
}
