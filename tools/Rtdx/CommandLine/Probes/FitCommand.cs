using System.CommandLine;
using Rtdx.Curves;
using Rtdx.Fitting;
using Rtdx.Measurements;

namespace Rtdx.CommandLine;

internal sealed class FitCommand : ReadingsCommand
{
    private readonly Option<string> _model;
    private readonly Option<string> _subrange;
    private readonly Option<double?> _rtpw;
    private readonly Option<double?> _order;
    private readonly Option<string> _save;

    public FitCommand()
        : base(
            "fit",
            "Fit a probe's own curve to calibration readings.",
            "fit probe.csv --model cvd --probe \"PT-1042\" --save probe.json --certificate probe.html",
            "fit sprt.xlsx --model its90 --subrange 4,8 --rtpw 25.54964",
            "fit comparison.csv --model poly --order 4 --reference sprt.json")
    {
        _model = Choice("--model", "The equation. The default is cvd.", ["cvd", "its90", "poly", "spline"]);
        _subrange = Word("--subrange", "N", "For its90: 1 to 11 in NIST's numbering, or one on each side of the triple point, as in 4,8.");
        _rtpw = Number("--rtpw", "For its90: the resistance at the triple point of water, where the file has no row at 0.01 °C.", 1e-3, 1e6);
        _order = Number("--order", "For poly. The default is 3.", 3, 5, whole: true);
        _save = Word("--save", "FILE", "Save the fit as JSON, for upload, convert, table and --reference.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        FitModel model = ChooseModel(parsed);
        ReadingsFile file = Read(parsed, terminal);
        model.Warnings.AddRange(file.Warnings);
        SavedFit fit = model.Fit(file.Readings) with { Probe = Probe(parsed) };
        var report = new FitReport(fit);
        if (parsed.GetValue(_save) is { } path)
        {
            Files.Write(path, Json.Format(fit) + "\n", Paths(parsed));
        }

        WriteCertificate(parsed, report.ToCertificate);
        if (parsed.GetValue(JsonOption))
        {
            terminal.Out.WriteLine(Json.Format(fit));
        }
        else
        {
            report.Write(terminal.Out);
        }

        terminal.Error.WriteWarnings(fit.Warnings);
        return ExitCode.Success;
    }

    private FitModel ChooseModel(ParseResult parsed) => (parsed.GetValue(_model) ?? "cvd", parsed.GetValue(_subrange), parsed.GetValue(_rtpw), parsed.GetValue(_order)) switch
    {
        ("cvd", null, null, null) => new CvdModel(),
        ("spline", null, null, null) => new SplineModel(),
        ("poly", null, null, var order) => new PolynomialModel((int)(order ?? 3)),
        ("its90", { } numbers, var rtpw, null) => new Its90Model(Its90Subrange.Select(numbers.Split(',').Select(text => int.TryParse(text, out int number) ? number : 0)), rtpw),
        ("its90", null, _, _) => throw RtdxException.Usage("--model its90 needs --subrange."),
        _ => throw RtdxException.Usage("--subrange and --rtpw go with --model its90, and --order with --model poly."),
    };
}
