using Rtdx.Transmitters;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Rtdx.CommandLine;

/// <summary>The monitor's screen: the latest reading over a bar chart of those before it.</summary>
internal sealed class MonitorDisplay(string tag)
{
    private const int ChartRows = 8;
    private const int LabelWidth = 10;
    private const string Eighths = " ▁▂▃▄▅▆▇█";

    // So that noise on a steady reading does not fill the chart.
    private const double LeastSpan = 1;

    private readonly Queue<double?> _trend = new();

    public IRenderable Add(LiveReading reading, string? cause, int width)
    {
        double? value = reading.Value;
        _trend.Enqueue(value);
        while (_trend.Count > Math.Max(10, width - LabelWidth - 6))
        {
            _trend.Dequeue();
        }

        string colour = reading.Status switch { "good" => "green", "failure" => "red", _ => "yellow" };
        string headline = $"[bold]{(value == null ? "no value" : $"{value:F3} {Markup.Escape(reading.Unit)}")}[/]   {(reading.Ohms == null ? "" : $"{reading.Ohms:F3} Ω   ")}"
            + $"{reading.Current:F3} mA   [{colour}]{Markup.Escape(reading.Status)}[/]";
        return new Panel(new Rows(new Markup(headline), new Spectre.Console.Text(cause ?? " "), new Spectre.Console.Text(Chart())))
        {
            Header = new PanelHeader(Markup.Escape(Text.OneLine(tag))),
            Expand = true,
        };
    }

    // A reading with no value is a cross on the bottom row.
    private string Chart()
    {
        double low = _trend.Min() ?? 0, high = _trend.Max() ?? 0, span = Math.Max(high - low, LeastSpan), bottom = (low + high - span) / 2;
        return string.Join('\n', Enumerable.Range(0, ChartRows).Reverse().Select(row =>
        {
            string label = row == 0 ? $"{bottom:F2}" : row == ChartRows - 1 ? $"{bottom + span:F2}" : "";
            return $"{label,LabelWidth - 2} │" + string.Concat(_trend.Select(value => value is { } known
                ? Eighths[Math.Clamp(1 + (int)((known - bottom) / span * ((8 * ChartRows) - 1)) - (8 * row), 0, 8)]
                : row == 0 ? '×' : ' '));
        }));
    }
}
