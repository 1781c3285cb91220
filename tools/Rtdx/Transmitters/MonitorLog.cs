using System.Text;

namespace Rtdx.Transmitters;

/// <summary>A CSV file that readings are added to. An earlier log is continued, and any other file is left alone.</summary>
internal sealed class MonitorLog
{
    private const string Heading = "time,tag,temperature,unit,ohms,current_ma,status";

    private readonly string _path;

    public MonitorLog(string path)
    {
        _path = path;
        char[] start = new char[Heading.Length + 1];
        using StreamReader? reader = path.Length > 0 && File.Exists(path) && !Files.IsDevice(path) ? File.OpenText(path) : null;
        string first = new(start, 0, reader?.ReadBlock(start) ?? 0);
        if (path.Length == 0 || (first.Length > 0 && first.TrimEnd() != Heading))
        {
            throw RtdxException.BadInput($"{Text.Quote(path)} is not a monitor log: choose another name.");
        }

        Append(first.Length == 0 ? Heading + Environment.NewLine : "");
    }

    public void Add(string time, string tag, LiveReading reading) =>
        Append($"{time},{Text.CsvCell(tag)},{reading.Temperature:F3},{Text.CsvCell(reading.Unit)},{reading.Ohms:F3},{reading.Current:F3},{Text.CsvCell(reading.Status)}{Environment.NewLine}");

    private void Append(string text)
    {
        try
        {
            using var file = new FileStream(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            file.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception failure) when (Files.IsWriteFailure(failure))
        {
            throw Files.CannotWrite(_path, failure);
        }
    }
}
