namespace Rtdx;

/// <summary>What the name of an output stands for.</summary>
internal static class OutputPath
{
    /// <summary>The file that an output's path leads to, unless that is one of the inputs or cannot be made.</summary>
    public static string TargetOf(string path, string?[] inputs)
    {
        string target = Resolve(path);
        string[] others = [.. inputs.Where(input => !string.IsNullOrEmpty(input)).Select(input => Resolve(input!))];
        if (others.Contains(target))
        {
            throw AlsoAnInput(path);
        }

        if (Directory.Exists(target))
        {
            throw RtdxException.BadInput($"cannot write {path}: it is a folder.");
        }

        if (!IsWindowsDevice(target) && !Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw RtdxException.BadInput($"cannot write {path}: there is no such folder.");
        }

        return !IsDevice(path) && IsAnotherNameOf(path, target, others) ? throw AlsoAnInput(path) : target;
    }

    /// <summary>A device such as /dev/stdout or NUL must be written to, not read or replaced. /dev/shm holds ordinary files.</summary>
    public static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? IsWindowsDevice(Resolve(path))
        : new[] { path, Resolve(path) }.Any(name => name.StartsWith("/dev/", StringComparison.Ordinal) && !name.StartsWith("/dev/shm/", StringComparison.Ordinal));

    public static string Resolve(string path) => path.Length == 0
        ? throw RtdxException.Usage("a file's name cannot be empty.")
        : (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);

    // The full path of NUL is \\.\NUL, whereas \\.\C:\log.csv is a file.
    private static bool IsWindowsDevice(string fullPath) => fullPath.StartsWith(@"\\.\", StringComparison.Ordinal) && fullPath.LastIndexOf('\\') == 3;

    // Only the file system knows which names it takes for one: by case, by accents, or through a linked folder or a mapped drive.
    // So this makes a file beside the target, and looks for it beside each of the others. None of them needs to exist yet.
    private static bool IsAnotherNameOf(string path, string target, string[] others)
    {
        string ending = "." + Path.GetRandomFileName();
        try
        {
            using FileStream marker = File.Create(target + ending, bufferSize: 1, FileOptions.DeleteOnClose);
            return others.Any(other => File.Exists(other + ending));
        }
        catch (Exception failure) when (Files.IsWriteFailure(failure))
        {
            throw Files.CannotWriteBeside(path, target + ending, failure);
        }
    }

    private static RtdxException AlsoAnInput(string path) => RtdxException.Usage($"{path} is also read or written by this command: choose another name.");
}
