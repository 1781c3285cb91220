using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Rtdx.CommandLine;

/// <summary>Finder opens a Terminal window, and has its new shell run the program at once, in the home folder.</summary>
/// <param name="IsFromTerminalsShell">Whether Terminal's own shell started it, with no script in between.</param>
/// <param name="IsInHomeFolder">Whether that is the current folder.</param>
/// <param name="ShellAgeSeconds">How long before rtdx that shell was started.</param>
/// <param name="IsRedirected">Whether any standard stream is.</param>
internal sealed partial record MacLaunch(bool IsFromTerminalsShell, bool IsInHomeFolder, double ShellAgeSeconds, bool IsRedirected) : Launch
{
    // Enough for a shell's start-up files, and little for a person to type a command in.
    private const double NewShellSeconds = 3;

    public override bool IsDoubleClick => IsInNewWindow && !IsRedirected;

    private bool IsInNewWindow => IsFromTerminalsShell && IsInHomeFolder && ShellAgeSeconds < NewShellSeconds;

    public static MacLaunch Observe() => new(
        Environment.GetEnvironmentVariable("TERM_PROGRAM") == "Apple_Terminal" && Environment.GetEnvironmentVariable("SHLVL") == "1",
        Environment.CurrentDirectory == Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
        ParentAgeSeconds(),
        IsAnyStreamRedirected());

    private static double ParentAgeSeconds()
    {
        try
        {
            using Process self = Process.GetCurrentProcess(), parent = Process.GetProcessById(ParentId());
            return (self.StartTime - parent.StartTime).TotalSeconds;
        }
        catch (Exception failure) when (failure is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return double.PositiveInfinity;
        }
    }

    [LibraryImport("libc", EntryPoint = "getppid")]
    private static partial int ParentId();
}
