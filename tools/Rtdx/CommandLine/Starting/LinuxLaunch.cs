using System.Net.Sockets;

namespace Rtdx.CommandLine;

/// <summary>A file manager starts the program on a desktop, with no terminal and no input. Its output goes to the session's log, or nowhere.</summary>
/// <param name="HasDesktop">Whether there is a display for a browser. A service or a cron job has none.</param>
/// <param name="HasTerminal">Whether the process belongs to one, wherever its streams go.</param>
/// <param name="HasInput">Whether its input is anything but /dev/null.</param>
/// <param name="IsPiped">Whether a program reads its output.</param>
internal sealed record LinuxLaunch(bool HasDesktop, bool HasTerminal, bool HasInput, bool IsPiped) : Launch
{
    private const int Input = 0;
    private const int Output = 1;

    public override bool IsDoubleClick => HasDesktop && !HasCaller;

    private bool HasCaller => HasTerminal || HasInput || IsPiped;

    public static LinuxLaunch Observe() => new(
        IsSet("DISPLAY") || IsSet("WAYLAND_DISPLAY"),
        !Console.IsOutputRedirected || CanOpenTerminal(),
        TargetOf(Input) != "/dev/null",
        TargetOf(Output).StartsWith("pipe:", StringComparison.Ordinal) || IsSocketPair(Output));

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    private static string TargetOf(int descriptor) => new FileInfo($"/proc/self/fd/{descriptor}").LinkTarget ?? "";

    private static bool CanOpenTerminal()
    {
        try
        {
            File.OpenHandle("/dev/tty", share: FileShare.ReadWrite).Dispose();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // Node.js makes its pipes of two nameless sockets. The system's journal is a socket too, but has a name.
    private static bool IsSocketPair(int descriptor)
    {
        if (!TargetOf(descriptor).StartsWith("socket:", StringComparison.Ordinal))
        {
            return false;
        }

        using var socket = new Socket(new SafeSocketHandle(descriptor, ownsHandle: false));
        return socket.RemoteEndPoint?.ToString()?.StartsWith('/') != true;
    }
}
