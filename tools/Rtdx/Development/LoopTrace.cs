using OpenRtd.Diagnostics;
using OpenRtd.Simulator;

namespace Rtdx.Development;

/// <summary>Writes the course of one trial as CSV: a row for each change of the loop or the status, and at least one in 20 ms.</summary>
internal sealed class LoopTrace
{
    private const int LongestPauseMs = 20;

    private readonly TextWriter _output;
    private readonly Bench _bench;
    private readonly CampaignSensor _sensor;
    private (double Milliamps, Condition Conditions) _written;
    private int _writtenAtMs;
    private int _nowMs;
    private string _event = "";

    private LoopTrace(TextWriter output, Bench bench, CampaignSensor sensor)
    {
        (_output, _bench, _sensor) = (output, bench, sensor);
        output.WriteLine("ms,true_celsius,loop_celsius,loop_ma,conditions,event");
    }

    public static LoopTrace? To(TextWriter? output, Bench bench, CampaignSensor sensor) => output == null ? null : new LoopTrace(output, bench, sensor);

    /// <summary>Names something that is done to the bench now, in the next row.</summary>
    public void Mark(string text) => _event = text;

    /// <summary>Call after each millisecond.</summary>
    public void Step(double trueCelsius)
    {
        _nowMs++;
        (double Milliamps, Condition Conditions) now = (_bench.LoopMilliamps, _bench.Firmware.Device.Status.Conditions);
        if (now == _written && _event.Length == 0 && _nowMs - _writtenAtMs < LongestPauseMs)
        {
            return;
        }

        string conditions = now.Conditions == Condition.None ? "" : now.Conditions.ToString().Replace(",", "", StringComparison.Ordinal);
        _output.WriteLine($"{_nowMs},{trueCelsius:F3},{_sensor.OnTheLoop(_bench):F3},{now.Milliamps:F4},{conditions},{_event}");
        (_written, _writtenAtMs, _event) = (now, _nowMs, "");
    }
}
