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
        using FileStream file = OpenToRead(path);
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

    /// <summary>Refuses an output that is sure to fail, or that is one of the inputs, so that a long job can find out first.</summary>
    public static void CheckOutput(string path, params string?[] inputs)
    {
        string target = OutputPath.TargetOf(path, inputs);
        if (!OutputPath.IsDevice(path) && !HeldFile.Outlast(() => !HeldFile.CannotBeReplaced(target)))
        {
            throw RtdxException.BadInput($"cannot write {path}: {HeldFile.Cause}");
        }
    }

    /// <summary>Whether writing here would replace something other than an earlier output on the same subject.</summary>
    public static bool WouldLose(string path, Func<UserFile, bool> isSameSubject)
    {
        try
        {
            return File.Exists(path) && !OutputPath.IsDevice(path) && new FileInfo(OutputPath.Resolve(path)).Length > 0 && !isSameSubject(UserFile.Open(path));
        }
        catch (RtdxException)
        {
            return true;
        }
    }

    /// <summary>.NET reports a file that passes the system's size limit as an argument out of range.</summary>
    public static bool IsWriteFailure(Exception failure) => failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public static RtdxException CannotWrite(string path, Exception failure)
    {
        string cause = failure is ArgumentOutOfRangeException ? "the system allows no file that large." : HeldFile.Explains(failure) ? HeldFile.Cause : failure.Message;
        return RtdxException.BadInput($"cannot write {path}: {cause}");
    }

    /// <summary>The same for a file of our own beside the output, whose name would mean nothing to the user.</summary>
    public static RtdxException CannotWriteBeside(string path, string ownFile, Exception failure) =>
        RtdxException.BadInput(CannotWrite(path, failure).Message.Replace(ownFile, path, StringComparison.Ordinal));

    /// <summary>Writes the whole file or leaves the old one, and never writes over one of the command's inputs.</summary>
    public static void Write(string path, string text, params string?[] inputs)
    {
        string target = OutputPath.TargetOf(path, inputs);
        string draft = $"{target}.{Environment.ProcessId}.tmp";
        try
        {
            if (OutputPath.IsDevice(path))
            {
                File.AppendAllText(path, text);
                return;
            }

            File.WriteAllText(draft, text);
            if (!HeldFile.Outlast(() => TryReplace(target, draft)))
            {
                throw RtdxException.BadInput($"cannot write {path}: {HeldFile.Cause} What it was to hold is in {draft}.");
            }
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw CannotWriteBeside(path, draft, failure);
        }
    }

    private static FileStream OpenToRead(string path)
    {
        try
        {
            return HeldFile.Retry(() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        }
        catch (IOException failure) when (HeldFile.Explains(failure))
        {
            throw RtdxException.BadInput($"cannot read {path}: {HeldFile.Cause}");
        }
    }

    private static bool TryReplace(string target, string draft)
    {
        try
        {
            File.Move(draft, target, overwrite: true);
            return true;
        }
        catch (IOException failure) when (HeldFile.Explains(failure))
        {
            return false;
        }
        catch (UnauthorizedAccessException) when (OperatingSystem.IsWindows() && !new FileInfo(target).IsReadOnly)
        {
            // Windows says the same of a file that is held as of one that is read-only.
            return false;
        }
    }
}
