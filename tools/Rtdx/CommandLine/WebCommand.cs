using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Rtdx.Certificates;
using Rtdx.Links;
using Rtdx.Procedures;
using Rtdx.Simulation;
using Rtdx.Web;

namespace Rtdx.CommandLine;

internal sealed class WebCommand : RtdxCommand
{
    // A tab in the background still asks once a second.
    private static readonly TimeSpan Absence = TimeSpan.FromSeconds(10);

    private readonly LinkOptions _link;
    private readonly Option<bool> _choose;
    private readonly Option<double?> _listen;
    private readonly Option<bool> _noBrowser;
    private readonly Option<string> _records;
    private readonly Option<string> _state;
    private readonly Option<string> _lab;

    public WebCommand()
        : base("web", "See, configure and calibrate a transmitter in the browser. With no port it is a virtual one, on a bench.", "web", "web --choose", "web --port /dev/ttyUSB0", "web --hart COM5 --no-browser --listen 8080")
    {
        _link = new LinkOptions(this);
        _choose = Flag("--choose", "Connect to nothing, and choose the transmitter on the page.");
        _listen = Number("--listen", "The page's port, on loopback. The default is any free one.", 0, 65535, whole: true);
        _noBrowser = Flag("--no-browser", "Only print the link.");
        _records = Word("--records", "DIR", "The folder for calibration records. The default is this one.");
        _state = Word("--state", "DIR", "Keep the virtual transmitter's flash in this folder between runs.");
        _lab = Word("--lab", "FILE", PaperworkOptions.LabHelp);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (LinkAddress? address, string records, string? state) = (_link.Find(parsed), parsed.GetValue(_records) ?? ".", parsed.GetValue(_state));
        if (!Directory.Exists(records) || (address != null && state != null))
        {
            throw Directory.Exists(records) ? RtdxException.Usage("--state is for the virtual transmitter, with no port.") : RtdxException.BadInput($"{records}: there is no such folder.");
        }

        bool chooses = parsed.GetValue(_choose);
        if (chooses && address != null)
        {
            throw RtdxException.Usage("--choose leaves the port to the page, so it does not go with --port, --hart or --hart-ip.");
        }

        LaboratoryFile? laboratory = parsed.GetValue(_lab) is { } path ? LaboratoryFile.Load(UserFile.Open(path)) : null;
        using var interruption = new Interruption();
        using var desk = new Desk(records, Absence, state == null ? null : new DirectoryStorage(state));
        if (!chooses)
        {
            desk.Begin(address);
        }

        using var server = new WebServer(desk, (int)(parsed.GetValue(_listen) ?? 0), laboratory);
        terminal.Out.WriteLine(server.Link);
        terminal.Out.Flush();
        terminal.Error.WriteLine($"{Text.OneLine(desk.Station?.Name ?? "Choose the transmitter on the page")}. Whoever has this link on this computer can change it. Ctrl+C ends it.");
        if (!parsed.GetValue(_noBrowser))
        {
            OpenBrowser(server.Link, terminal);
        }

        interruption.Token.WaitHandle.WaitOne();
        GuidedCalibration? calibration = desk.Station?.Calibration;
        calibration?.Stop();
        terminal.Error.WriteWarnings(calibration?.Record.UncheckedTrims is { } trims ? [$"{calibration.Path} is not finished. {trims}"] : []);
        return ExitCode.Success;
    }

    private static void OpenBrowser(string link, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(link) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Note("no browser could be opened. Open the link yourself.");
        }
    }
}
