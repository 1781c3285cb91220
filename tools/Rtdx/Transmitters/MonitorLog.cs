using System.Text;

namespace Rtdx.Transmitters;

/// <summary>
/// A CSV file that readings are added to. An earlier log is continued, and any other file is left alone.
/// While another program holds the log, rows wait in a file beside it, where they also outlast this run.
/// </summary>
internal sealed class MonitorLog
{
    private const string Heading = "time,tag,temperature,unit,ohms,current_ma,status";

    private readonly string _path;
    private readonly string _waitingPath;
    private readonly Action<string> _note;
    private bool _isHeld;

    /// <param name="path">The log.</param>
    /// <param name="note">Is told when rows begin to wait, and when they have been added.</param>
    public MonitorLog(string path, Action<string> note)
    {
        _path = path.Length > 0 ? path : throw NotALog(path);
        _waitingPath = path + ".waiting";
        _note = note;
        if (OutputPath.IsDevice(path))
        {
            Guarded(() => AppendToDevice(Heading + Environment.NewLine));
        }
        else
        {
            Guarded(() => Append(""));
        }
    }

    public void Add(string time, string tag, LiveReading reading)
    {
        string row = $"{time},{Text.CsvCell(tag)},{reading.Temperature:F3},{Text.CsvCell(reading.Unit)},{reading.Ohms:F3},{reading.Current:F3},{Text.CsvCell(reading.Status)}{Environment.NewLine}";
        Guarded(OutputPath.IsDevice(_path) ? () => AppendToDevice(row) : () => Append(row));
    }

    /// <summary>Makes a last try to add the rows that wait, and otherwise says where they are.</summary>
    public void Finish()
    {
        if (_isHeld)
        {
            Guarded(() => Append(""));
        }

        if (_isHeld && File.Exists(_waitingPath))
        {
            _note($"{_path} is still open in another program. The rows that it lacks are in {_waitingPath}, and the next rtdx monitor with this log adds them.");
        }
    }

    private static RtdxException NotALog(string path) => RtdxException.BadInput($"{Text.Quote(path)} is not a monitor log: choose another name.");

    // Leaves the stream at its end, behind a heading.
    private static FileStream OpenLog(string path, FileShare share)
    {
        var log = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0);
        try
        {
            using var reader = new StreamReader(log, leaveOpen: true);
            char[] start = new char[Heading.Length + 1];
            string first = new(start, 0, reader.ReadBlock(start));
            bool isLog = first.TrimEnd() == Heading && reader.CurrentEncoding is UTF8Encoding;
            if (first.Length > 0 && !isLog)
            {
                throw NotALog(path);
            }

            log.Seek(0, SeekOrigin.End);
            Write(log, first.Length == 0 ? Heading + Environment.NewLine : MissingLineEnd(log));
            return log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }

    // An editor may have saved the log without one.
    private static string MissingLineEnd(FileStream log)
    {
        log.Seek(-1, SeekOrigin.End);
        return log.ReadByte() == '\n' ? "" : Environment.NewLine;
    }

    private static void Write(FileStream file, string text) => file.Write(Encoding.UTF8.GetBytes(text));

    private void Append(string rows)
    {
        bool wasHeld = _isHeld;
        _isHeld = !TryAppend(rows);
        if (_isHeld && rows.Length > 0)
        {
            using FileStream waiting = HeldFile.Retry(() => OpenLog(_waitingPath, FileShare.Read));
            Write(waiting, rows);
        }

        if (_isHeld != wasHeld)
        {
            _note(_isHeld ? $"{_path} is open in another program. Rows wait in {_waitingPath} until it is closed." : $"{_path} is free again, and has every row.");
        }
    }

    private bool TryAppend(string rows)
    {
        try
        {
            using FileStream log = OpenLog(_path, FileShare.ReadWrite);
            if (File.Exists(_waitingPath))
            {
                MoveWaitingRows(log);
            }

            Write(log, rows);
            return true;
        }
        catch (IOException failure) when (HeldFile.Explains(failure))
        {
            return false;
        }
    }

    private void MoveWaitingRows(FileStream log)
    {
        using (FileStream waiting = OpenLog(_waitingPath, FileShare.None))
        {
            waiting.Position = 0;
            using var reader = new StreamReader(waiting, leaveOpen: true);
            reader.ReadLine();
            Write(log, reader.ReadToEnd());

            // Emptied first, so that no row is added twice if the file cannot be removed.
            waiting.SetLength(0);
        }

        File.Delete(_waitingPath);
    }

    private void AppendToDevice(string text)
    {
        using var device = new FileStream(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        Write(device, text);
    }

    private void Guarded(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (Files.IsWriteFailure(failure))
        {
            throw Files.CannotWrite(_path, failure);
        }
    }
}
