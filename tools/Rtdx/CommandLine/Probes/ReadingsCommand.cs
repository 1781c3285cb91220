using System.CommandLine;
using System.Globalization;
using Rtdx.Certificates;
using Rtdx.Curves;
using Rtdx.Measurements;

namespace Rtdx.CommandLine;

/// <summary>What fit and verify share: a file of readings going in, and a report and a certificate coming out.</summary>
internal abstract class ReadingsCommand : RtdxCommand
{
    private readonly Argument<string> _file;
    private readonly Option<string> _reference;
    private readonly Option<string> _unit;
    private readonly Option<string> _columns;
    private readonly SheetOptions _sheet;
    private readonly Option<string> _certificate;
    private readonly Option<string> _probe;
    private readonly Option<string> _serial;
    private readonly Option<string> _technician;
    private readonly Option<string> _date;

    protected ReadingsCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _file = Operand("FILE", "The readings: CSV, TSV or xlsx, with a reference temperature and the probe's resistance in each row.");
        _reference = Word("--reference", "CURVE", "The reference readings are resistances, of a probe with this saved fit or built-in curve.");
        _unit = Choice("--unit", "The temperatures' unit, where the heading has none. The default is C.", TemperatureUnit.Symbols);
        _columns = Word("--columns", "REF,PROBE", "The two columns, by heading or by number from 1, where the file leaves it open.");
        _sheet = new SheetOptions(this);
        _certificate = Word("--certificate", "FILE", "Write a certificate, as one HTML page.");
        _probe = Word("--probe", "TEXT", "The probe's name.");
        _serial = Word("--serial", "TEXT", "Its serial number, for the certificate.");
        _technician = Word("--technician", "TEXT", "Who did the work, for the certificate.");
        _date = Word("--date", "TEXT", "When, for the certificate. The default is today.");
        JsonOption = JsonFlag();
    }

    protected Option<bool> JsonOption { get; }

    protected string? Probe(ParseResult parsed) => parsed.GetValue(_probe);

    /// <summary>The files that no other output may overwrite.</summary>
    protected string?[] Paths(ParseResult parsed) => [parsed.GetValue(_file), parsed.GetValue(_reference), parsed.GetValue(_certificate)];

    protected ReadingsFile Read(ParseResult parsed, Terminal terminal)
    {
        ReadingsFile file = ReadingsFile.Read(
            parsed.GetRequiredValue(_file),
            new ReadingOptions(
                parsed.GetValue(_unit) is { } unit ? TemperatureUnit.Parse(unit) : null,
                parsed.GetValue(_columns),
                _sheet.Name(parsed),
                _sheet.DecimalMark(parsed),
                parsed.GetValue(_reference) is { } reference ? CurveSource.Open(reference).Curve : null));
        if (file.Choice is { } choice)
        {
            terminal.Error.WriteLine($"rtdx: note: {Text.OneLine(choice)}");
        }

        return file;
    }

    protected void WriteCertificate(ParseResult parsed, Func<Certificate> certificate)
    {
        if (parsed.GetValue(_certificate) is not { } path)
        {
            return;
        }

        (string, string?)[] identification =
        [
            ("Probe", Probe(parsed)),
            ("Serial number", parsed.GetValue(_serial)),
            ("Date", parsed.GetValue(_date) ?? DateTime.Now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            ("Technician", parsed.GetValue(_technician)),
            ("Readings", Path.GetFileName(parsed.GetValue(_file))),
            ("Reference probe", Path.GetFileName(parsed.GetValue(_reference))),
        ];
        Files.Write(path, CertificatePage.Render(certificate(), identification), Paths(parsed)[..2]);
    }
}
