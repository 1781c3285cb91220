using System.Text;
using System.Text.Unicode;

namespace Rtdx;

/// <summary>The one place where users' files are opened, decoded and written.</summary>
internal static class Files
{
    public const long MaxBytes = 100_000_000;

    static Files() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static byte[] Read(string path)
    {
        if (!File.Exists(path))
        {
            throw RtdxException.BadInput(Directory.Exists(path) ? $"{path} is a folder, not a file." : $"{path}: there is no such file.");
        }

        // A pipe has no length, so the limit is also kept while reading.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        long announced = file.CanSeek ? file.Length : 0;
        using var bytes = new MemoryStream((int)(announced > MaxBytes ? 0 : announced));
        byte[] buffer = new byte[1 << 16];
        for (int count; Math.Max(announced, bytes.Length) <= MaxBytes && (count = file.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, count);
        }

        return Math.Max(announced, bytes.Length) > MaxBytes ? throw RtdxException.BadInput($"{path} is larger than the limit of 100 MB.")
            : bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    /// <summary>Goes by the byte-order mark; without one it is UTF-16 if every other byte is zero, UTF-8 if it can be, and else Windows-1252.</summary>
    public static StreamReader Decode(byte[] bytes)
    {
        int ZerosFrom(int first) => bytes.Take(400).Where((value, index) => index % 2 == first && value == 0).Count();
        int quarter = Math.Min(bytes.Length, 400) / 4;
        Encoding encoding = ZerosFrom(1) > quarter ? Encoding.Unicode
            : ZerosFrom(0) > quarter ? Encoding.BigEndianUnicode
            : Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.GetEncoding(1252);
        return new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
    }

    /// <summary>Refuses an output that is sure to fail, so that a long job can find out first. Returns the file that the path leads to.</summary>
    public static string CheckOutput(string path, params string?[] inputs)
    {
        string target = Resolve(path);
        if (inputs.Any(input => !string.IsNullOrEmpty(input) && Resolve(input) == target))
        {
            throw RtdxException.Usage($"{path} is also read or written by this command: choose another name.");
        }

        if (Directory.Exists(target))
        {
            throw RtdxException.BadInput($"cannot write {path}: it is a folder.");
        }

        return Directory.Exists(Path.GetDirectoryName(target)) ? target : throw RtdxException.BadInput($"cannot write {path}: there is no such folder.");
    }

    /// <summary>Whether writing here would replace something other than an earlier output on the same subject.</summary>
    public static bool WouldLose(string path, Func<UserFile, bool> isSameSubject)
    {
        try
        {
            return File.Exists(path) && !IsDevice(path) && new FileInfo(Resolve(path)).Length > 0 && !isSameSubject(UserFile.Open(path));
        }
        catch (RtdxException)
        {
            return true;
        }
    }

    /// <summary>.NET reports a file that passes the system's size limit as an argument out of range.</summary>
    public static bool IsWriteFailure(Exception failure) => failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public static RtdxException CannotWrite(string path, Exception failure) =>
        RtdxException.BadInput($"cannot write {path}: {(failure is ArgumentOutOfRangeException ? "the system allows no file that large." : failure.Message)}");

    /// <summary>Writes the whole file or leaves the old one, and never writes over one of the command's inputs.</summary>
    public static void Write(string path, string text, params string?[] inputs)
    {
        string target = CheckOutput(path, inputs);
        string draft = $"{target}.{Environment.ProcessId}.tmp";
        try
        {
            if (IsDevice(path))
            {
                File.AppendAllText(path, text);
                return;
            }

            File.WriteAllText(draft, text);
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw RtdxException.BadInput(CannotWrite(path, failure).Message.Replace(draft, path, StringComparison.Ordinal));
        }
    }

    /// <summary>A device such as /dev/stdout must be written to, not read or replaced. /dev/shm holds ordinary files.</summary>
    public static bool IsDevice(string path) =>
        new[] { path, Resolve(path) }.Any(name => name.StartsWith("/dev/", StringComparison.Ordinal) && !name.StartsWith("/dev/shm/", StringComparison.Ordinal));

    private static string Resolve(string path) => path.Length == 0
        ? throw RtdxException.Usage("a file's name cannot be empty.")
        : (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);
}
