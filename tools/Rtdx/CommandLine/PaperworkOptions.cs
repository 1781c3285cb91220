using System.CommandLine;
using Rtdx.Certificates;

namespace Rtdx.CommandLine;

/// <summary>The options of every command that writes a certificate.</summary>
internal sealed class PaperworkOptions(RtdxCommand command)
{
    public const string LabHelp = "A file with the laboratory, customer, method, authoriser and remarks, for the certificate.";

    public Option<string> Certificate { get; } = command.Word("--certificate", "FILE", "Write a certificate, as one HTML file.");

    private Option<string> Number { get; } = command.Word("--number", "TEXT", "The certificate's number. The default is made from the date and the results.");

    private Option<string> Serial { get; } = command.Word("--serial", "TEXT", "The serial number, for the certificate.");

    private Option<string> Technician { get; } = command.Word("--technician", "TEXT", "Who did the work.");

    private Option<string> Date { get; } = command.Word("--date", "DATE", "When. The default is today.");

    private Option<string> Ambient { get; } = command.Word("--ambient", "TEXT", "The ambient conditions, as in \"23 C, 45 % RH\".");

    private Option<string[]> Standards { get; } = command.Words("--standard", "TEXT", "A standard that was used and its due date, as in \"Decade box 17, due 2027-03-31\". Give it once for each.");

    public Option<string> Lab { get; } = command.Word("--lab", "FILE", LabHelp);

    private Option<string> Customer { get; } = command.Word("--customer", "TEXT", "Another customer than that file's.");

    private Option<string> Remarks { get; } = command.Word("--remarks", "TEXT", "Other remarks than that file's.");

    private Option<string> Issued { get; } = command.Word("--issued", "DATE", "The date of issue. The default is today.");

    /// <param name="parsed">The command line.</param>
    /// <param name="earlier">What stands where no option is given.</param>
    public Paperwork Read(ParseResult parsed, Paperwork? earlier = null) => new Paperwork(parsed.GetValue(Date) ?? earlier?.Date ?? Paperwork.Today)
    {
        Subject = earlier?.Subject,
        Number = parsed.GetValue(Number) ?? earlier?.Number,
        Serial = parsed.GetValue(Serial) ?? earlier?.Serial,
        Technician = parsed.GetValue(Technician) ?? earlier?.Technician,
        Ambient = parsed.GetValue(Ambient) ?? earlier?.Ambient,
        Standards = parsed.GetValue(Standards) is [_, ..] texts ? [.. texts.Select(Standard.Parse)] : earlier?.Standards ?? [],
        Laboratory = earlier?.Laboratory,
        Issued = earlier?.Issued,
    }.With(parsed.GetValue(Lab) is { } path ? LaboratoryFile.Load(UserFile.Open(path)) : null, parsed.GetValue(Customer), parsed.GetValue(Remarks), parsed.GetValue(Issued));
}
