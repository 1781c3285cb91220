using System.Runtime.InteropServices;

namespace Rtdx.CommandLine;

/// <summary>Explorer gives the program a console of its own. A shell shares its console with the program.</summary>
internal sealed partial record WindowsLaunch(int ProcessesOnConsole, bool IsRedirected) : Launch
{
    public override bool IsDoubleClick => ProcessesOnConsole == 1 && !IsRedirected;

    public static WindowsLaunch Observe() => new(GetConsoleProcessList(out _, room: 1), IsAnyStreamRedirected());

    // It returns their number, also if they do not fit.
    [LibraryImport("kernel32")]
    private static partial int GetConsoleProcessList(out int firstProcess, int room);
}
