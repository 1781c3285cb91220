using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using OpenRtd.Simulator;
using Rtdx.Simulation;

namespace Rtdx.CommandLine;

/// <summary>Runs the bench for rtdx simulate, with the console and the bench's own commands on standard input and output.</summary>
internal sealed class VirtualTransmitter(Bench bench, Terminal terminal, IReadOnlyList<IBridge> bridges)
{
    // Past the firmware's own limit, so that it is the firmware which refuses a long line.
    private const int MaxLineLength = 4096;

    // After the desktop has been suspended, lost time is dropped rather than made up.
    private const int MostCatchUpMs = 1000;

    /// <summary>Time passes only on bench wait, so the same input always gives the same output.</summary>
    public void RunScript()
    {
        while (ReadLine() is { } line)
        {
            Obey(line);
        }
    }

    /// <summary>Follows the wall clock until the input ends or, if it serves ports, until the process is ended.</summary>
    public void RunInRealTime()
    {
        var lines = new BlockingCollection<string>(boundedCapacity: 64);
        new Thread(() =>
        {
            while (ReadLine() is { } line)
            {
                lines.Add(line);
            }

            lines.CompleteAdding();
        })
        { IsBackground = true }.Start();

        var watch = Stopwatch.StartNew();
        long simulatedMs = 0;
        while (!lines.IsCompleted || bridges.Count > 0)
        {
            if (!lines.TryTake(out string? line))
            {
                Thread.Sleep(1);
            }

            long nowMs = watch.ElapsedMilliseconds;
            bench.Wait((int)Math.Min(nowMs - simulatedMs, MostCatchUpMs));
            simulatedMs = nowMs;
            if (line != null)
            {
                Obey(line);
            }

            foreach (IBridge bridge in bridges)
            {
                bridge.Pump();
            }
        }
    }

    private void Obey(string line)
    {
        bool forBench = BenchCommands.IsBenchLine(line);
        string reply = forBench ? BenchCommands.Run(bench, line) + "\n" : "";
        if (!bridges.OfType<ConsoleBridge>().Any())
        {
            bench.Console.Send(forBench ? "" : line + "\r");
            bench.Serve();
            reply += bench.Console.ReceiveText();
        }
        else if (!forBench && line.Trim().Length > 0)
        {
            reply = "ERR the console is on --console-port: only bench lines work here\n";
        }

        terminal.Out.Write(reply.ReplaceLineEndings());
        terminal.Out.Flush();
    }

    private string? ReadLine()
    {
        if (terminal.IsInteractive)
        {
            return terminal.In.ReadLine();
        }

        var line = new StringBuilder();
        int next;
        while ((next = terminal.In.Read()) is not (-1 or '\r' or '\n'))
        {
            line.Append((char)next, line.Length < MaxLineLength ? 1 : 0);
        }

        return next == -1 && line.Length == 0 ? null : line.ToString();
    }
}
