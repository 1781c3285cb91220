using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>Works a virtual transmitter's decade box and ammeter, and agrees to everything.</summary>
internal sealed class BenchTechnician(TransmitterClient transmitter, Action<string> tell, CancellationToken stop) : ITechnician
{
    private const int PulsesAveraged = 10;

    /// <summary>Fits and wires the bench as the transmitter's settings expect.</summary>
    public static void Wire(TransmitterClient transmitter)
    {
        OrderedDictionary<string, string> held = transmitter.AskForSettings();
        string Probe(int number, string lead) => $"probe={number} rref={held["rref"]} wires={held["wires"]} lead={(held["wires"] == "2" ? ConsoleValue.Number(held[lead]) / 2 : 0)}";
        transmitter.Ask($"bench dac={held["dac"]} {Probe(1, "lead")} {(held["inputs"] == "2" ? Probe(2, "sensor2-lead") : "")}");
    }

    public double Apply(Stimulus stimulus)
    {
        transmitter.Ask($"bench probe={stimulus.Input} ohms={stimulus.Ohms}");
        return stimulus.Value;
    }

    /// <summary>A pulsed transmitter holds each sample's noise for a second, so there the meter is read for several.</summary>
    public double? ReadMeter(double expectedMilliamps)
    {
        (int readings, double seconds) = transmitter.AskForPairs("get excitation")["excitation"] == "pulsed" ? (PulsesAveraged, 1) : (1, 0.1);
        return Enumerable.Range(0, readings).Average(_ => ConsoleValue.Number(transmitter.AskForPairs($"bench wait={seconds} read")["loop"]));
    }

    public bool Agrees(string question) => true;

    public void Tell(string news) => tell(news);

    public void Wait(int milliseconds)
    {
        stop.ThrowIfCancellationRequested();
        transmitter.Ask($"bench wait={milliseconds / 1000.0}");
    }
}
