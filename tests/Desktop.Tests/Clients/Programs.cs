using System.Diagnostics;

namespace Desktop.Tests;

/// <summary>Runs programs that are not ours.</summary>
internal static class Programs
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Skips the test if a program is missing, or fails it where RTD_REQUIRE_CLIENTS is set, as in CI.</summary>
    public static void Require(string package, string program, params string[] probe)
    {
        bool present;
        try
        {
            present = !OperatingSystem.IsWindows() && Run(program, probe).ExitCode == 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            present = false;
        }

        if (!present)
        {
            Assert.IsNull(Environment.GetEnvironmentVariable("RTD_REQUIRE_CLIENTS"), $"{package} is not installed.");
            Assert.Inconclusive($"Skipped: this test needs the Debian package {package}.");
        }
    }

    public static Process Start(string program, params string[] args) =>
        Process.Start(new ProcessStartInfo(program, args) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true });

    public static RtdxRun Run(string program, params string[] args) => Run(Patience, program, args);

    public static RtdxRun Run(TimeSpan patience, string program, params string[] args)
    {
        using Process process = Start(program, args);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} did not end.");
        }

        return new RtdxRun(process.ExitCode, output.Result, error.Result);
    }

    public static void Stop(Process process)
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
