namespace Rtdx.CommandLine;

/// <summary>What a system shows of how rtdx was started. None says that it was a double-click; docs/install.md lists what looks the same.</summary>
internal abstract record Launch
{
    public abstract bool IsDoubleClick { get; }

    public static Launch OfProcess() => OperatingSystem.IsWindows() ? WindowsLaunch.Observe() : OperatingSystem.IsMacOS() ? MacLaunch.Observe() : LinuxLaunch.Observe();

    protected static bool IsAnyStreamRedirected() => Console.IsInputRedirected || Console.IsOutputRedirected || Console.IsErrorRedirected;
}
