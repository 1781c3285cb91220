using System.CommandLine;
using Rtdx.Transmitters;

namespace Rtdx.CommandLine;

internal sealed class BackupCommand : PortCommand
{
    private readonly Argument<string> _file;
    private readonly OverwriteOption _overwrite;

    public BackupCommand()
        : base("backup", "Save a transmitter's configuration and trims to a file.", ["backup --port /dev/ttyUSB0 tt-101.json"])
    {
        _file = Operand("FILE", "The backup to write.");
        _overwrite = new OverwriteOption(this);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string file = parsed.GetRequiredValue(_file);
        Files.CheckOutput(file);
        using TransmitterClient transmitter = ConnectForLongWork(parsed, terminal);
        Backup backup = Backup.Take(transmitter);
        _overwrite.Demand(parsed, terminal, file, "a backup of this transmitter", old => backup.Supersedes(Backup.Load(old)));
        Files.Write(file, Json.Format(backup) + "\n");
        (int settings, int trims) = (backup.Configuration.Count, backup.Trims.Count);
        return Report(parsed, terminal, new { file, settings, trims }, [$"Saved {settings} settings and {trims} of the board's own to {file}."]);
    }
}
