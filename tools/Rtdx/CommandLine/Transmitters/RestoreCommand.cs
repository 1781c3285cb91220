using System.CommandLine;
using OpenRtd.Settings;
using Rtdx.Curves;
using Rtdx.Transmitters;

namespace Rtdx.CommandLine;

internal sealed class RestoreCommand : PortCommand
{
    private readonly Argument<string> _file;
    private readonly Option<bool> _trims;
    private readonly Option<bool> _dryRun;
    private readonly Option<bool> _yes;

    public RestoreCommand()
        : base("restore", "Show what a backup would change, then apply it, all or nothing, and read it back.", ["restore --port /dev/ttyUSB0 tt-101.json --dry-run", "restore --port /dev/ttyUSB0 tt-101.json --trims"])
    {
        _file = Operand("FILE", "The backup to read.");
        _trims = Flag("--trims", "Also restore the trims and device-id. Use it only on the board that the backup came from.");
        _dryRun = Flag("--dry-run", "Only show what would change.");
        _yes = Flag("--yes", "Do not ask first. It never asks when its input is not a terminal.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        Backup backup = Backup.Load(parsed.GetRequiredValue(_file));
        DemandComplete(backup);
        var change = new SettingsChange(backup.Values(parsed.GetValue(_trims)));
        terminal.Error.WriteWarnings(DoubtsAboutR0(backup));
        using TransmitterClient transmitter = Connect(parsed);
        Difference[] changes = change.Compare(transmitter);
        TextWriter preview = WantsJson(parsed) ? terminal.Error : terminal.Out;
        foreach (Difference difference in changes)
        {
            preview.WriteLine(Text.OneLine($"{difference.Name}: {Shown(difference.From)} -> {Shown(difference.To)}"));
        }

        // Even with no differences it is sent: a transmitter that has lost its settings lists factory values, and must say so.
        bool applied = !parsed.GetValue(_dryRun) && (changes.Length == 0 || parsed.GetValue(_yes) || !terminal.IsInteractive || Confirm(terminal));
        if (applied)
        {
            change.Apply(transmitter);
        }

        string outcome = changes.Length == 0 ? "The transmitter already has these settings." : applied ? $"Restored and read back: {changes.Length} changed." : "Nothing was changed.";
        return Report(parsed, terminal, new { applied, changes }, [outcome]);
    }

    // Levels mean nothing without their unit and sensor, and a trim among the configuration would reach another board.
    private static void DemandComplete(Backup backup)
    {
        string[] names = [.. backup.Configuration.Keys.Select(name => name.Trim().ToLowerInvariant())];
        if (Array.Find(["sensor", "unit", "r0", "lrv", "urv"], name => !names.Contains(name)) is { } missing)
        {
            throw RtdxException.BadInput($"the backup's configuration lacks {missing}.");
        }

        if (Array.Find(names, name => Key.Named(name)?.Scope == SettingScope.Board) is { } trim)
        {
            throw RtdxException.BadInput($"the backup has {trim} under configuration, and it belongs under trims.");
        }
    }

    // At the console a new sensor type brings its own R0. In an edited backup it does not.
    private static IEnumerable<string> DoubtsAboutR0(Backup backup)
    {
        string Value(string name) => backup.Values(withTrims: false).First(value => value.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
        string sensor = Value("sensor").Trim().ToLowerInvariant();
        if (CurveSource.BuiltInNames.Contains(sensor) && CurveSource.Open(sensor).R0 is var nominal && ConsoleValue.Number(Value("r0")) is double r0 && Math.Abs((r0 / nominal) - 1) > 0.1)
        {
            yield return $"the backup has r0={r0}, and a {sensor} usually has {nominal}. If you changed the sensor in it, change r0 too.";
        }
    }

    private static string Shown(string value) => value.Length == 0 ? "(empty)" : value.Length > 60 ? value[..57] + "..." : value;

    private static bool Confirm(Terminal terminal)
    {
        terminal.Error.Write("Apply these changes? [y/N] ");
        return terminal.In.ReadLine()?.Trim().ToLowerInvariant() is "y" or "yes";
    }
}
