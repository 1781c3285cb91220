using OpenRtd.Simulator;
using OpenRtd.Tests;
using Symptom = OpenRtd.Simulator.WiringFault.Symptom;

namespace Desktop.Tests;

/// <summary>Holds each row of the bench's wiring faults against the same fault in ngspice. docs/design/bench.md explains the differences.</summary>
[TestClass]
public class WiringFaultCircuitTests
{
    private static readonly string[] KnownDifferences =
    [
        "force+high on 3: full 20, circuit reversed 20",
        "force+high on 4: full 20, circuit reversed 20",
        "rtdin+high on 3: full 00, circuit full 08",
        "rtdin+high on 4: full 00, circuit full 08",
        "rtdin+low-loose on 3: zero 00, circuit zero 08",
        "rtdin+low-loose on 4: zero 00, circuit zero 08",
        "rtdin-low-loose on 2: full 08, circuit full 28",
        "rtdin-low-loose on 3: full 08, circuit full 28",
        "force-low on 4: anything 10, circuit valid 18",
    ];

    [TestMethod]
    public void TheTableDiffersFromTheCircuitOnlyWhereTheManualSaysSo()
    {
        string[] differences =
        [
            .. from fault in WiringFault.All.AsParallel().AsOrdered()
               from wires in Enumerable.Range(2, 3)
               let table = (Reading: ReadingOf(fault.SymptomOn(wires)), Bits: fault.BitsOn(wires))
               let circuit = InTheCircuit(fault.Name, wires)
               let addsD3ToD5 = table.Bits == 0x20 && circuit.Bits == 0x28
               where (table.Bits != circuit.Bits && !addsD3ToD5) || (table.Reading != "anything" && table.Reading != circuit.Reading)
               select $"{fault.Name} on {wires}: {table.Reading} {table.Bits:X2}, circuit {circuit.Reading} {circuit.Bits:X2}",
        ];
        Assert.AreEqual(string.Join('\n', KnownDifferences), string.Join('\n', differences));
    }

    [TestMethod]
    public void AnOpenElementThatAlsoSetsD3AsInTheCircuitIsNamedOpen()
    {
        Assert.AreEqual(("full", 0x28), InTheCircuit("open", 3));
        Bench bench = Rig.Quiet();
        Rig.World(bench, "fault=open");
        bench.Probe.Stepped = () => bench.Converter.Registers[7] |= 0x08;
        bench.Wait(3000);
        Rig.AssertFailure(bench, "sensor-open");
    }

    // A floating input is taken where its pull-up brings it in the end.
    private static string ReadingOf(Symptom symptom) => symptom switch
    {
        Symptom.FullScale or Symptom.PlusFloats => "full",
        Symptom.Zero or Symptom.ShortedElement or Symptom.MinusFloats => "zero",
        Symptom.Indeterminate => "anything",
        _ => "valid",
    };

    private static (string Reading, int Bits) InTheCircuit(string fault, int wires)
    {
        PlantCircuit circuit = With(fault, wires);
        Dictionary<string, double> volts = circuit.Solve();
        string reading = volts["closed"] > 2 ? "reversed" : circuit.Ohms(volts) switch
        {
            >= 430 => "full",
            < 9 => "zero",
            > 100 and < 120 => "valid",
            _ => "wrong",
        };
        int Bit(bool isSet, int number) => isSet ? 1 << number : 0;
        const double Threshold = PlantCircuit.ThresholdVolts;
        return (reading, Bit(volts["closed"] > Threshold, 5) | Bit(volts["autoref"] < Threshold, 4) | Bit(volts["autoin"] < Threshold, 3));
    }

    private static PlantCircuit With(string fault, int wires)
    {
        if (fault is "open" or "short")
        {
            return new PlantCircuit(wires) { Parameters = fault == "open" ? $"rtd={PlantCircuit.Open}" : "rtd=1m" };
        }

        // A hookup with no such force lead has the fault in the sense lead that stands in for it.
        (string lead, string pin) = (fault[..6], wires) switch
        {
            ("force+", > 2) => ("f", "forcep"),
            ("force-", 4) => ("u", "forcem"),
            ("force+" or "rtdin+", _) => ("s", "rtdinp"),
            _ => ("t", "rtdinm"),
        };
        string kind = fault[6..];
        bool isOff = kind == "open" || WiringFault.All.Single(row => row.Name == fault).Description.Contains("come off", StringComparison.Ordinal);
        return new PlantCircuit(wires)
        {
            Parameters = isOff ? $"{lead}={PlantCircuit.Open}" : "",
            Parts = kind == "open" ? [] : [$"Rfault {pin} {(kind.StartsWith("high", StringComparison.Ordinal) ? "supply" : "0")} 1u"],
        };
    }
}
