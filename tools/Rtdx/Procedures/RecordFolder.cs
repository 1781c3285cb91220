using Rtdx.Calibrating;

namespace Rtdx.Procedures;

/// <summary>Calibration records on the disk.</summary>
internal static class RecordFolder
{
    // No record comes near this, so a larger file in a folder is something else.
    private const int MostBytes = 1_000_000;

    /// <summary>The tag and the date, with a count if that name is taken.</summary>
    public static string NewPath(string folder, CalibrationRecord record)
    {
        string stem = $"{(Text.ForFileName(record.Instrument.Tag) is { Length: > 0 } tag ? tag : "calibration")}-{record.Paperwork.Date}";
        return Enumerable.Range(1, int.MaxValue).Select(count => Path.Combine(folder, count == 1 ? $"{stem}.json" : $"{stem}-{count}.json")).First(path => !Path.Exists(path));
    }

    public static void Save(string path, CalibrationRecord record) => Files.Write(path, Json.Format(record) + "\n");

    /// <summary>The record in a file, or those in a folder. There, other files are passed over, and a damaged record is reported.</summary>
    public static IEnumerable<(string Path, CalibrationRecord Record)> Read(string path, Action<string> warn)
    {
        if (!Directory.Exists(path))
        {
            return [(path, CalibrationRecord.Load(UserFile.Open(path)))];
        }

        List<(string, CalibrationRecord)> records = [];
        foreach (string file in Directory.EnumerateFiles(path, "*.json").Order(StringComparer.Ordinal).Where(file => new FileInfo(file).Length is > 0 and < MostBytes))
        {
            try
            {
                records.AddRange(UserFile.Open(file) is var content && CalibrationRecord.IsOne(content) ? [(file, CalibrationRecord.Load(content))] : []);
            }
            catch (RtdxException problem)
            {
                warn($"{problem.Message} It is left out.");
            }
        }

        return records;
    }
}
