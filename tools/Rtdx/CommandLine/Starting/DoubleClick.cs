using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Rtdx.CommandLine;

/// <summary>What a double-click does: <c>rtdx web --choose</c>, in a window that ends it, with the records in a folder that the user can find.</summary>
/// <param name="homes">Where the records' folder may be made, best first. The current folder will not do, as it can be one of the system's.</param>
/// <param name="run">Runs a command line, and returns its exit code.</param>
internal sealed class DoubleClick(string[] homes, Func<string[], Terminal, int> run)
{
    /// <summary>As the only argument, it does the same however rtdx was started.</summary>
    public const string Flag = "--double-click";

    private const string FolderName = "rtdx-records";

    public static string[] UsersHomes => [Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments), Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)];

    /// <summary>The window closes with the program, so after an error or a warning this waits for Enter.</summary>
    public int RunIn(Terminal window)
    {
        using var errors = new WarningWatch(window.Error);
        int code = Serve(window with { Error = errors }, "Keep this window open while you use the page. Close it to end rtdx.");
        if (code != 0 || errors.HasWarned)
        {
            window.Error.WriteLine("Press Enter to close this window.");
            window.In.ReadLine();
        }

        return code;
    }

    /// <summary>For a desktop that has no terminal. What the window would show goes into a file.</summary>
    /// <param name="show">Opens that file for the user, after an error.</param>
    public int RunWithoutWindow(Action<string> show)
    {
        // Only its owner can look into this folder, and the link in the file gives control of the transmitter.
        DirectoryInfo folder = Directory.CreateTempSubdirectory("rtdx-");
        string path = Path.Combine(folder.FullName, "rtdx.txt");
        int code;
        using (var log = new StreamWriter(path) { AutoFlush = true })
        {
            code = Serve(new Terminal(TextReader.Null, log, log), $"To end rtdx, end process {Environment.ProcessId} in the system monitor.");
        }

        if (code == 0)
        {
            folder.Delete(recursive: true);
        }
        else
        {
            show(path);
        }

        return code;
    }

    public static void ShowFile(string path)
    {
        try
        {
            Process.Start(new ProcessStartInfo(path) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Console.Error.WriteLine($"rtdx: see {path}");
        }
    }

    private static bool CanKeepRecords(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            Files.CheckOutput(Path.Combine(folder, "record.json"));
            return true;
        }
        catch (Exception failure) when (failure is RtdxException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private int Serve(Terminal terminal, string howToEnd)
    {
        // Windows can be set to keep unknown programs out of Documents, and Linux may have no such folder.
        string[] folders = [.. homes.Where(home => home.Length > 0).Select(home => Path.Combine(home, FolderName))];
        if (folders.FirstOrDefault(CanKeepRecords) is not { } records)
        {
            terminal.Error.WriteLine($"rtdx: calibration records cannot be written to {string.Join(" or ", folders.DefaultIfEmpty("a home folder"))}. In a terminal, run rtdx web --choose --records DIR.");
            return (int)ExitCode.BadInput;
        }

        terminal.Out.WriteLine($"rtdx {OpenRtd.Transmitter.Version} opens its page in your browser.");
        terminal.Out.WriteLine($"Calibration records go to {records}");
        terminal.Out.WriteLine(howToEnd);
        terminal.Out.WriteLine();
        return run(["web", "--choose", "--records", records], terminal);
    }

    private sealed class WarningWatch(TextWriter inner) : TextWriter
    {
        public bool HasWarned { get; private set; }

        public override Encoding Encoding => inner.Encoding;

        public override void Write(char value) => inner.Write(value);

        public override void WriteLine(string? value)
        {
            HasWarned |= value?.StartsWith(Text.WarningOpening, StringComparison.Ordinal) == true;
            inner.WriteLine(value);
        }
    }
}
