namespace Rtdx;

/// <summary>A file that another program keeps to itself. On Windows a spreadsheet does that while the file is open, and a virus scanner for a moment.</summary>
internal static class HeldFile
{
    public const string Cause = "another program has it open. Close it there, and try again.";

    private const int Tries = 20;
    private const int PauseMs = 100;

    /// <summary>Whether this is why a file could not be opened, read or written.</summary>
    public static bool Explains(Exception failure)
    {
        const int SharingViolation = unchecked((int)0x80070020), LockViolation = unchecked((int)0x80070021);
        int wouldBlock = OperatingSystem.IsLinux() ? 11 : 35;
        return failure is IOException && (OperatingSystem.IsWindows() ? failure.HResult is SharingViolation or LockViolation : failure.HResult == wouldBlock);
    }

    /// <summary>Whether a file is held so that no other can take its place. Only Windows does that.</summary>
    public static bool CannotBeReplaced(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return false;
        }

        try
        {
            File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Explains(failure);
        }
    }

    /// <summary>Tries for 2 s, which outlasts a scanner. Returns whether a try succeeded.</summary>
    public static bool Outlast(Func<bool> attempt, Action<int>? sleep = null)
    {
        for (int tries = 0; tries < Tries; tries++)
        {
            if (attempt())
            {
                return true;
            }

            (sleep ?? Thread.Sleep)(PauseMs);
        }

        return attempt();
    }

    /// <summary>The same for work that throws while its file is held. The last such failure is thrown on.</summary>
    public static T Retry<T>(Func<T> work, Action<int>? sleep = null)
    {
        for (int tries = 0; ; tries++)
        {
            try
            {
                return work();
            }
            catch (IOException failure) when (Explains(failure) && tries < Tries)
            {
                (sleep ?? Thread.Sleep)(PauseMs);
            }
        }
    }
}
