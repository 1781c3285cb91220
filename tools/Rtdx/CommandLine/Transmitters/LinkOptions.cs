using System.CommandLine;
using Rtdx.Links;

namespace Rtdx.CommandLine;

/// <summary>The options that say where a transmitter is.</summary>
internal sealed class LinkOptions(RtdxCommand command)
{
    public const string PrimaryHelp = "With --hart, be the primary master. Leave this out on a loop that a control system polls.";

    private readonly (LinkKind Kind, Option<string> Option)[] _targets =
    [
        (LinkKind.Console, command.Word("--port", "PATH", "The serial port of the transmitter's console, such as /dev/ttyUSB0 or COM5.")),
        (LinkKind.Hart, command.Word("--hart", "PORT", "Or the serial port of a HART modem on its loop.")),
        (LinkKind.HartIp, command.Word("--hart-ip", "HOST:PORT", "Or a HART-IP server.")),
    ];

    private readonly Option<double?> _address = command.Number("--address", "The HART polling address. The default is 0.", 0, 63, whole: true);
    private readonly Option<bool> _primary = command.Flag("--primary", PrimaryHelp);

    /// <summary>Null if none is given.</summary>
    public LinkAddress? Find(ParseResult parsed)
    {
        LinkAddress[] given =
        [
            .. _targets.Where(target => parsed.GetValue(target.Option) != null)
                .Select(target => new LinkAddress(target.Kind, parsed.GetValue(target.Option)!, (int)(parsed.GetValue(_address) ?? 0), parsed.GetValue(_primary))),
        ];
        return given.Length > 1 ? throw RtdxException.Usage("give only one of --port, --hart and --hart-ip.")
            : given is [] or [{ Kind: LinkKind.Console }] && (parsed.GetValue(_address) != null || parsed.GetValue(_primary)) ? throw RtdxException.Usage("--address and --primary need --hart or --hart-ip.")
            : given.FirstOrDefault();
    }

    public LinkAddress Demand(ParseResult parsed) => Find(parsed) ?? throw RtdxException.Usage("one of --port, --hart and --hart-ip is required. See --help.");
}
