using System.Globalization;
using Rtdx.Development.Lives.Judging;
using Rtdx.Links;

namespace Rtdx.Development.Lives;

/// <summary>Tells the judge what is asked and answered on the ports.</summary>
internal sealed class Listener(Judge judge)
{
    // A loop test or a simulated value lasts this long, unless the console is given another time.
    private const int OverrideSeconds = 600;

    private int _askedAtMs;

    /// <summary>How many reports each port has given.</summary>
    public Dictionary<string, int> Reports { get; } = [];

    /// <summary>Whether a restart has been asked for, and has not yet been seen.</summary>
    public bool AwaitsRestart { get; set; }

    /// <summary>Whether a request on the field port has gone without a final answer.</summary>
    public bool MayHaveLostAReply { get; private set; }

    public void Typed(string line)
    {
        _askedAtMs = judge.NowMs;
        Dictionary<string, string> words = Pairs(line);
        if (line.StartsWith("test current=", StringComparison.Ordinal))
        {
            judge.Overrides.Test(Parse(words["current"]), words.TryGetValue("seconds", out string? seconds) ? (int)Parse(seconds) : OverrideSeconds);
        }
        else if (line == "reset drift")
        {
            judge.ResetDrift();
        }
        else if (line == "reset leads")
        {
            judge.ResetLeads();
        }
    }

    public void Answered(string line, string reply)
    {
        if (line == "test off" && reply == "OK")
        {
            judge.Overrides.End();
        }
        else if (line == "read" && reply.Length > 0)
        {
            Dictionary<string, string> words = Pairs(reply);
            var health = Enum.Parse<Health>(words["status"].Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
            Report(new PortReport("the console", words["temperature"] == "none" ? null : Parse(words["temperature"]), Parse(words["current"]), health));
        }
    }

    public void Sent(byte[] bytes)
    {
        _askedAtMs = judge.NowMs;
        switch (Hart.Frames(bytes).FirstOrDefault())
        {
            case { Command: Hart.FixCurrent, Data: var data } when Hart.FloatAt(data, 0) != 0:
                judge.Overrides.Test(Hart.FloatAt(data, 0), OverrideSeconds);
                break;
            case { Command: Hart.Simulate, Data: [_, 1, ..] data }:
                judge.Overrides.Simulate(Hart.FloatAt(data, 3), OverrideSeconds);
                break;
            case { Command: Hart.Restart }:
                AwaitsRestart = true;
                judge.Restart();
                break;
        }
    }

    public void Received(byte[] bytes, Setup setup)
    {
        MayHaveLostAReply |= bytes.Length == 0 || Hart.Frames(bytes).Any(Hart.IsDelayed);
        Report(Modbus.Report(setup, bytes));
        foreach (HartPacket frame in Hart.Frames(bytes))
        {
            Report(Hart.Report(frame));
        }
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Dictionary<string, string> Pairs(string text) =>
        text.Split(' ', '\n').Select(word => word.Split('=')).Where(pair => pair.Length == 2).DistinctBy(pair => pair[0]).ToDictionary(pair => pair[0], pair => pair[1]);

    private void Report(PortReport? report)
    {
        if (report != null)
        {
            Reports[report.Port] = Reports.GetValueOrDefault(report.Port) + 1;
            judge.Hear(report, _askedAtMs);
        }
    }
}
