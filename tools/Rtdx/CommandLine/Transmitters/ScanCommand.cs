using System.CommandLine;
using System.Globalization;
using Rtdx.Links;
using Rtdx.Transmitters;

namespace Rtdx.CommandLine;

internal sealed class ScanCommand : RtdxCommand
{
    private readonly Argument<string[]> _ports;
    private readonly (LinkKind Kind, Option<string[]> Option)[] _targets;
    private readonly Option<string> _addresses;
    private readonly Option<bool> _primary;
    private readonly Option<bool> _json;

    public ScanCommand()
        : base("scan", "Find transmitters on the ports and polling addresses that you name.", "scan /dev/ttyUSB0 /dev/ttyUSB1", "scan --hart COM5 --addresses 0-15")
    {
        _ports = Operands("PORT", "Serial ports to try, first as a console and then as a HART modem.");
        _targets =
        [
            (LinkKind.Console, Words("--port", "PATH", "A port to try as a console only.")),
            (LinkKind.Hart, Words("--hart", "PORT", "A port to try as a HART modem only.")),
            (LinkKind.HartIp, Words("--hart-ip", "HOST:PORT", "A HART-IP server to try.")),
        ];
        _addresses = Word("--addresses", "LIST", "HART polling addresses, as in 0-15,20. The default is 0. One where nothing answers takes 1.5 s.");
        _addresses.Aliases.Add("--address");
        _primary = Flag("--primary", LinkOptions.PrimaryHelp);
        _json = JsonFlag();
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        int[] addresses = [.. (parsed.GetValue(_addresses) ?? "0").Split(',').SelectMany(Range).Distinct()];
        string[] either = parsed.GetValue(_ports) ?? [];
        (string Target, LinkKind[] Kinds)[] places =
        [
            .. either.Select(port => (port.StartsWith('-') ? throw RtdxException.Usage($"{Text.Quote(port)} is not understood here. See --help.") : port, new[] { LinkKind.Console, LinkKind.Hart })),
            .. _targets.SelectMany(target => (parsed.GetValue(target.Option) ?? []).Select(name => (name, new[] { target.Kind }))),
        ];
        if (places.Length == 0)
        {
            throw RtdxException.Usage("name a port to scan. Nothing is sent to ports that you do not name.");
        }

        List<Found> found = [];
        foreach ((string target, LinkKind[] kinds) in places)
        {
            int before = found.Count;
            string trouble = "";
            foreach (LinkKind kind in kinds.TakeWhile(_ => found.Count == before))
            {
                try
                {
                    trouble = $"no transmitter answers on {target}.";
                    foreach (Found device in Scanner.Scan(new LinkAddress(kind, target, IsPrimary: parsed.GetValue(_primary)), addresses))
                    {
                        found.Add(device);
                        terminal.Out.Write(parsed.GetValue(_json) ? "" : Line(device) + terminal.Out.NewLine);
                    }
                }
                catch (RtdxException failure) when (failure.Code != ExitCode.Usage)
                {
                    trouble = failure.Message;
                }
            }

            terminal.Error.WriteWarnings(found.Count == before ? [trouble] : []);
        }

        terminal.Out.Write(parsed.GetValue(_json) ? Json.Format(new { found }) + terminal.Out.NewLine : "");
        return found.Count > 0 ? ExitCode.Success : ExitCode.Port;
    }

    private static string Line(Found found) => Text.OneLine(
        $"{(found.Link switch { LinkKind.Console => "port", LinkKind.Hart => "hart", _ => "hart-ip" })}={found.Port}{(found.Address is { } address ? $" address={address}" : "")}"
        + $" device={found.Device} device-id={found.DeviceId} {ConsoleValue.Assignment("tag", found.Tag)}");

    private static IEnumerable<int> Range(string text)
    {
        int[] ends = [.. text.Split('-').Select(end => int.TryParse(end.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int address) ? address : -1)];
        return ends.Length <= 2 && ends[0] >= 0 && ends[0] <= ends[^1] && ends[^1] <= 63
            ? Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
            : throw RtdxException.Usage("--addresses needs numbers from 0 to 63, as in 0-15,20.");
    }
}
