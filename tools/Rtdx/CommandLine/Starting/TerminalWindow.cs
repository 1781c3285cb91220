using System.ComponentModel;
using System.Diagnostics;

namespace Rtdx.CommandLine;

/// <summary>Runs rtdx again, in a new terminal window on a Linux desktop.</summary>
internal static class TerminalWindow
{
    // One that cannot open its window gives up at once.
    private static readonly TimeSpan TimeToFail = TimeSpan.FromSeconds(2);

    // The user's own choice comes first. Each has the words that go before the command.
    private static readonly string[] Terminals = ["xdg-terminal-exec", "x-terminal-emulator -e", "gnome-terminal --", "ptyxis --", "kgx --", "konsole -e", "xfce4-terminal -x", "xterm -e"];

    /// <summary>Returns false if this desktop has none that works.</summary>
    public static bool TryRunRtdx(string argument) =>
        Terminals.Select(terminal => terminal.Split(' ')).Any(words => TryStart(words[0], [.. words[1..], .. OwnCommand(), argument]));

    // Under "dotnet rtdx.dll" the process is dotnet's.
    private static string[] OwnCommand() =>
        Path.GetFileName(Environment.ProcessPath) == "dotnet" ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]] : [Environment.ProcessPath!];

    private static bool TryStart(string program, string[] arguments)
    {
        try
        {
            using Process window = Process.Start(program, arguments);
            return !window.WaitForExit(TimeToFail) || window.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
