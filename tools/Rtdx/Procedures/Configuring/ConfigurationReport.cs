using OpenRtd.Settings;
using Rtdx.Transmitters;
using static Rtdx.Certificates.CertificatePage;

namespace Rtdx.Procedures.Configuring;

/// <summary>A transmitter's settings as a page to print and sign, in the style of a certificate. All text is escaped here.</summary>
/// <param name="Values">Every setting and trim.</param>
/// <param name="Status">The reply to status.</param>
/// <param name="Link">How it was reached.</param>
/// <param name="IsVirtual">Whether it is a simulated one. Null if the link cannot tell.</param>
/// <param name="Time">When it was read.</param>
internal sealed record ConfigurationReport(SettingValues Values, IReadOnlyDictionary<string, string> Status, string Link, bool? IsVirtual, DateTimeOffset Time)
{
    private const string Title = "Configuration report";

    private const string OwnStyle = """
        table.settings { table-layout: fixed; }
        .settings th, .settings td { text-align: left; overflow-wrap: anywhere; }
        .settings td:nth-child(2) { font-family: ui-monospace, monospace; font-size: .9em; color: #566170; }
        .settings td:nth-child(3) { font-weight: 600; white-space: pre-wrap; }
        .settings [scope=rowgroup] { padding-top: 10px; white-space: normal; }
        .settings tr:has([scope=rowgroup]) { break-after: avoid; }
        @media screen and (max-width: 560px) { .pair { grid-template-columns: 1fr; gap: 0; } }
        """;

    private string Tag => Values["tag"] is { Length: > 0 } tag ? tag : "No tag";

    private string When => $"{Time:yyyy-MM-dd HH:mm zzz}";

    public string Render()
    {
        (string, string?)[] identity =
        [
            ("Tag", Tag), ("Device ID", Values["device-id"]), ("Transmitter", IsVirtual switch { true => "Virtual", false => "Real", null => null }), ("Board", Status.GetValueOrDefault("board")),
            ("Firmware", Status.GetValueOrDefault("firmware")), ("Read on", When), ("Connection", Link),
        ];
        (string, string?)[] summary =
        [
            ("Sensor", $"{Values.Show("sensor")}, {Values.Show("wires")}"), ("4 to 20 mA", $"{Values.Show("lrv")} to {Values.Show("urv")}"),
            ("On a failure", $"{Values.Show("alarm")}, {Values.Show("alarm-" + Values["alarm"])}"), ("Write protection", Protection()), ("Operating hours", Status.GetValueOrDefault("hours")),
        ];
        string footer = $"{(IsVirtual == true ? "Virtual transmitter, " : "")}{Tag}, device ID {Values["device-id"]}, configuration of {When}";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Title} {Escape(Tag)}</title>
            <style>
            {Style}
            {OwnStyle}
            {Footer(footer)}
            </style>
            </head>
            <body>
            <header><h1>{Title}</h1></header>
            <main>
            <div class="pair">
            <dl>{Entries(identity)}</dl>
            <dl>{Entries(summary)}</dl>
            </div>
            {(IsVirtual == true ? "<p class=\"warning\">This is of a virtual transmitter, and of no real instrument.</p>" : "")}
            <div class="signing">
            <p>Read from the transmitter by rtdx {OpenRtd.Transmitter.Version}. Settings that have no effect with the others are left out. This is no calibration certificate.</p>
            <div class="pair"><p>Configured by: name, date and signature</p><p>Checked by: name, date and signature</p></div>
            </div>
            <h2>Settings and trims</h2>
            <table class="settings">
            <thead><tr><th>Setting</th><th>Key</th><th>Value</th></tr></thead>
            {string.Concat(Values.Names.Where(Values.Applies).GroupBy(name => SettingLabels.Find(name)?.Group ?? "Of newer firmware").Select(Group))}
            </table>
            {CurveTable()}
            </main>
            </body>
            </html>

            """;
    }

    private static string Row(params string[] cells) => $"<tr>{string.Concat(cells.Select(cell => $"<td>{Escape(cell)}</td>"))}</tr>\n";

    private string Protection() => Status.GetValueOrDefault("protection") switch
    {
        "pin" => "Locked by a PIN",
        "jumper" => "Locked by the jumper",
        "hart" => "Locked by a HART host",
        _ => "Not locked when read",
    };

    private string Group(IGrouping<string, string> names) =>
        $"<tbody>\n<tr><th colspan=\"3\" scope=\"rowgroup\">{Escape(names.Key)}</th></tr>\n{string.Concat(names.Select(name => Row(SettingLabels.Label(name), name, Values.Show(name))))}</tbody>\n";

    private string CurveTable()
    {
        float[] points = Values.Configuration.Points;
        IEnumerable<string> rows = Enumerable.Range(0, points.Length / 2).Select(point => Row([$"{point + 1}", .. SettingText.FormatPoint(points, point).Split(':')]));
        return !Values.Applies("points") ? "" : $"<h2>Curve table</h2>\n<table>\n<thead><tr><th>Point</th><th>Temperature, °C</th><th>Resistance, Ω</th></tr></thead>\n<tbody>\n{string.Concat(rows)}</tbody>\n</table>";
    }
}
