using System.Runtime.InteropServices;

namespace Rtdx.Links;

/// <summary>While it lives, Windows is asked to end sleeps in steps of 1 ms, as other systems do. It may decline, so nothing must depend on it.</summary>
internal sealed partial class FineSleep : IDisposable
{
    private const uint StepMs = 1;

    private bool _isGranted = OperatingSystem.IsWindows() && BeginPeriod(StepMs) == 0;

    public void Dispose()
    {
        if (_isGranted)
        {
            _isGranted = false;
            _ = EndPeriod(StepMs);
        }
    }

    [LibraryImport("winmm", EntryPoint = "timeBeginPeriod")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial uint BeginPeriod(uint milliseconds);

    [LibraryImport("winmm", EntryPoint = "timeEndPeriod")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial uint EndPeriod(uint milliseconds);
}
