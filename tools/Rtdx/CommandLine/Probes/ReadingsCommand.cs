using System.CommandLine;
using OpenRtd.Basics;
using Rtdx.Certificates;
using Rtdx.Curves;
using Rtdx.Measurements;

namespace Rtdx.CommandLine;

/// <summary>What fit and verify share: a file of readings going in, and for each probe in it a report and a certificate coming out.</summary>
internal abstract class ReadingsCommand : RtdxCommand
{
    private readonly Argument<string> _file;
    private readonly Option<string> _reference;
    private readonly SheetOptions _sheet;
    private readonly Option<string> _probe;
    private readonly PaperworkOptions _paperwork;
    private readonly Option<string> _certificateUnit;
    private readonly OverwriteOption _overwrite;
    private readonly Option<bool> _json;

    protected ReadingsCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _file = Operand("FILE", "The readings: CSV, TSV, xlsx or a Lake Shore curve, with reference temperatures and the resistances of one probe or several.");
        _reference = Word("--reference", "CURVE", "The reference readings are resistances, of a probe with this saved fit or built-in curve.");
        Choice("--unit", "The temperatures' unit, where the heading has none. The default is C.", TemperatureUnit.Symbols);
        Choice("--" + ReadingOptions.ResistanceUnit, "The probes' unit, where the heading has none. The default is ohm.", ReadingOptions.ResistanceUnits);
        _sheet = new SheetOptions(this, "the reference's, and then each probe's", "skip=7,skip=12-14");
        _probe = Word("--probe", "TEXT", "The probe's name. In a file of several, it picks one.");
        _paperwork = new PaperworkOptions(this);
        _certificateUnit = Choice("--certificate-unit", "The certificate's unit. The default is that of the readings.", TemperatureUnit.Symbols);
        _overwrite = new OverwriteOption(this);
        _json = JsonFlag();
    }

    /// <summary>Works out every probe and checks every output before it writes any.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Where the reports go.</param>
    /// <param name="verdictOn">What the command would make of a file, if that is a verdict. A doubt that cannot change it is not raised.</param>
    /// <param name="work">Takes the file and one of its probes.</param>
    protected ExitCode RunEach(ParseResult parsed, Terminal terminal, Func<ReadingsFile, string>? verdictOn, Func<ReadingsFile, ProbeReadings, ProbeResult> work)
    {
        Paperwork paperwork = _paperwork.Read(parsed);
        ReadingsFile file = Read(parsed, terminal, verdictOn);
        ProbeReadings[] probes = Pick(file, parsed.GetValue(_probe));
        if (probes.Length > 1 && paperwork.Serial != null)
        {
            throw RtdxException.Usage("the file has several probes, so --serial needs --probe to pick one.");
        }

        ProbeResult[] results = [.. probes.Select(probe => Named(probes.Length > 1 ? probe.Name : null, () => work(file, probe)))];
        List<Output> outputs = [];
        foreach ((int index, ProbeResult result) in results.Index())
        {
            List<Output> own = [.. result.Saved == null ? [] : new[] { result.Saved }];
            if (parsed.GetValue(_paperwork.Certificate) is { } path)
            {
                Certificate certificate = result.Certify(parsed.GetValue(_certificateUnit) is { } unit ? TemperatureUnit.Parse(unit) : file.Unit);
                Paperwork papers = paperwork with { Subject = probes[index].Name, Number = paperwork.Number == null || probes.Length == 1 ? paperwork.Number : $"{paperwork.Number}-{index + 1}" };
                string page = CertificatePage.Render(certificate, papers, ("Readings", Path.GetFileName(parsed.GetValue(_file))), ("Reference probe", Path.GetFileName(parsed.GetValue(_reference))));
                own.Add(new Output(path, page, "this probe's certificate", old => CertificatePage.IsOfSameSubject(old, certificate.Title, papers)));
            }

            outputs.AddRange(probes.Length == 1 ? own : own.Select(output => output with { Path = PathFor(output.Path, probes, index) }));
        }

        Write(parsed, terminal, outputs, announces: probes.Length > 1);
        Print(parsed, terminal, results, probes);
        terminal.Error.WriteWarnings(paperwork.Warnings());
        return results.Any(result => result.Code == ExitCode.Failed) ? ExitCode.Failed : results.Max(result => result.Code);
    }

    private static ProbeReadings[] Pick(ReadingsFile file, string? name) => file.Probes switch
    {
        [var only] => [only with { Name = name }],
        _ when name == null => [.. file.Probes],
        _ => [file.Probes.Find(probe => name.Equals(probe.Name, StringComparison.OrdinalIgnoreCase))
            ?? throw RtdxException.Usage($"the file has several probes, so --probe must be one of {string.Join(", ", file.Probes.Take(20).Select(probe => Text.Quote(probe.Name!)))}.")],
    };

    private static ProbeResult Named(string? name, Func<ProbeResult> work)
    {
        try
        {
            return work();
        }
        catch (RtdxException problem) when (name != null)
        {
            throw new RtdxException(problem.Code, $"{Text.Quote(name)}: {problem.Message}");
        }
    }

    // Names that differ only in what a file's name cannot hold are numbered.
    private static string PathFor(string path, ProbeReadings[] probes, int index)
    {
        string name = Text.ForFileName(probes[index].Name!);
        bool isClear = name.Length > 0 && probes.Count(probe => Text.ForFileName(probe.Name!).Equals(name, StringComparison.OrdinalIgnoreCase)) == 1;
        return $"{Path.ChangeExtension(path, null)}-{(isClear ? name : $"{name}.{index + 1}")}{Path.GetExtension(path)}";
    }

    private ReadingsFile Read(ParseResult parsed, Terminal terminal, Func<ReadingsFile, string>? verdictOn)
    {
        SensorCurve? reference = parsed.GetValue(_reference) is { } curve ? CurveSource.Open(curve).Curve : null;
        UserFile sheet = UserFile.Open(parsed.GetRequiredValue(_file));
        ReadingsFile file = _sheet.Read(parsed, terminal, said => ReadingsFile.Read(sheet, ReadingOptions.From(said, reference), verdictOn));
        if (file.Choice is { } choice)
        {
            terminal.Note(choice);
        }

        return file;
    }

    private void Write(ParseResult parsed, Terminal terminal, List<Output> outputs, bool announces)
    {
        foreach ((int index, Output output) in outputs.Index())
        {
            Files.CheckOutput(output.Path, [parsed.GetValue(_file), parsed.GetValue(_reference), parsed.GetValue(_paperwork.Lab), .. outputs.Take(index).Select(earlier => earlier.Path)]);
            _overwrite.Demand(parsed, terminal, output.Path, output.Kind, output.IsSameSubject);
        }

        outputs.ForEach(output => Files.Write(output.Path, output.Text));
        if (announces && outputs.Count > 0)
        {
            terminal.Note($"wrote {string.Join(", ", outputs.Select(output => output.Path))}.");
        }
    }

    private void Print(ParseResult parsed, Terminal terminal, ProbeResult[] results, ProbeReadings[] probes)
    {
        if (parsed.GetValue(_json))
        {
            terminal.Out.WriteLine(Json.Format(results is [var only] ? only.Json : results.Select(result => result.Json)));
        }

        foreach ((int index, ProbeResult result) in results.Index())
        {
            if (!parsed.GetValue(_json))
            {
                terminal.Out.Write(results.Length == 1 ? "" : $"{(index == 0 ? "" : "\n")}== {Text.OneLine(probes[index].Name!)} ==\n");
                result.Write(terminal.Out);
            }

            terminal.Error.WriteWarnings(result.Warnings.Select(warning => results.Length == 1 ? warning : $"{probes[index].Name}: {warning}"));
        }
    }

    /// <summary>A file to write, and how to know an earlier one that it may replace.</summary>
    protected sealed record Output(string Path, string Text, string Kind, Func<UserFile, bool> IsSameSubject);

    protected sealed record ProbeResult(object Json, Action<TextWriter> Write, Func<Unit, Certificate> Certify, IReadOnlyList<string> Warnings, ExitCode Code = ExitCode.Success, Output? Saved = null);
}
