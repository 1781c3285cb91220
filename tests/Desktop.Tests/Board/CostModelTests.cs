using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using OpenRtd.Simulator;
using Rtdx.Development.Timing;

namespace Desktop.Tests;

/// <summary>The slow bench's weights. Every expected figure is in host instructions, counted on a 32-bit nanoCLR.</summary>
[TestClass]
public class CostModelTests
{
    private static readonly Lazy<Type> Specimens = new(() =>
    {
        using MemoryStream woven = Weaver.WeaveSpecimens(typeof(CostSpecimens));
        return new AssemblyLoadContext("specimens").LoadFromStream(woven).GetType(typeof(CostSpecimens).FullName);
    });

    [TestMethod]
    [DataRow(nameof(CostSpecimens.StaticCall), null, 474)]
    [DataRow(nameof(CostSpecimens.InstanceCall), nameof(CostSpecimens.Thing), 610)]
    [DataRow(nameof(CostSpecimens.InterfaceCall), nameof(CostSpecimens.Thing), 879)]
    [DataRow(nameof(CostSpecimens.VirtualCall), nameof(CostSpecimens.Part), 819)]
    [DataRow(nameof(CostSpecimens.FieldIncrement), nameof(CostSpecimens.Thing), 501)]
    [DataRow(nameof(CostSpecimens.NewObject), null, 1738)]
    public void CallsFieldsAndObjectsCostWhatWasCounted(string specimen, string argumentType, int counted) =>
        AssertWithinAQuarter(counted, argumentType == null ? CostOf(specimen) : CostOf(specimen, Activator.CreateInstance(Specimens.Value.GetNestedType(argumentType))));

    [TestMethod]
    public void PlainInstructionsArraysAndDelegatesCostWhatWasCounted()
    {
        AssertWithinAQuarter(9 * 50, CostOf(nameof(CostSpecimens.NinePlainInstructions), 2, 3));
        AssertWithinAQuarter(394, CostOf(nameof(CostSpecimens.ArrayReadAndWrite), new int[2]));
        AssertWithinAQuarter(556, CostOf(nameof(CostSpecimens.NewBytes), 16));
        AssertWithinAQuarter(1560, CostOf(nameof(CostSpecimens.NewBytes), 1024));
        AssertWithinAQuarter(482, CostOf(nameof(CostSpecimens.DelegateCall), () => { }));
    }

    [TestMethod]
    [DataRow(nameof(CostSpecimens.Concatenation), 'x', 8, 1599)]
    [DataRow(nameof(CostSpecimens.Concatenation), 'x', 1008, 8223)]
    [DataRow(nameof(CostSpecimens.Length), 'x', 8, 1327)]
    [DataRow(nameof(CostSpecimens.Length), 'x', 1008, 15_327)]
    [DataRow(nameof(CostSpecimens.LastCharacter), 'x', 1008, 41_697)]
    [DataRow(nameof(CostSpecimens.IndexOf), 'x', 8, 2316)]
    [DataRow(nameof(CostSpecimens.IndexOf), 'x', 1008, 122_316)]
    [DataRow(nameof(CostSpecimens.IndexOf), 'q', 1008, 15_564)]
    [DataRow(nameof(CostSpecimens.Substring), 'x', 8, 2635)]
    [DataRow(nameof(CostSpecimens.Substring), 'x', 1008, 50_635)]
    [DataRow(nameof(CostSpecimens.Split), 'x', 1008, 136_213)]
    [DataRow(nameof(CostSpecimens.Split), ';', 110, 49_467)]
    [DataRow(nameof(CostSpecimens.ToLower), 'x', 1008, 100_828)]
    [DataRow(nameof(CostSpecimens.ToCharArray), 'x', 1008, 50_076)]
    public void StringWorkGrowsWithTheLengthAsWasCounted(string specimen, char character, int length, int counted) =>
        AssertWithinAQuarter(counted, CostOf(specimen, new string(character, length)));

    [TestMethod]
    public void PrintingAndScanningCostWhatWasCounted()
    {
        AssertWithinAQuarter(11_283, CostOf(nameof(CostSpecimens.IntToString), 12345));
        AssertWithinAQuarter(23_935, CostOf(nameof(CostSpecimens.Fixed), 138_506L));
        AssertWithinAQuarter(340_999, CostOf(nameof(CostSpecimens.PickedLine), string.Join('\n', Enumerable.Repeat("name: " + new string('x', 70), 32))));
        AssertWithinAQuarter(7_249_486, CostOf(nameof(CostSpecimens.Escapes), '"' + new string('\\', 2500), "\"\\".ToCharArray()));
    }

    // A turn of a loop around the stock binding's conversion takes 5,030 above 0 degrees. The model leaves out our loop and call, so this catches only a clear loss.
    [TestMethod]
    [DataRow(1, 0.8)]
    [DataRow(3881, 2.0)]
    public void AConversionKeepsToItsShareOfTheStockBindings(int stride, double share) => Woven.Run(
        (int step, double most) =>
        {
            const int Readings = 10_000;
            OpenRtd.Sensors.LookupTable table = OpenRtd.Sensors.Iec60751Table.For(100);
            long before = InstructionCounter.Count;
            for (int reading = 0; reading < Readings; reading++)
            {
                table.Celsius(100 + (290f * (reading * step % Readings) / Readings));
            }

            Assert.IsLessThan(most * 5030, (InstructionCounter.Count - before) / Readings);
        },
        stride,
        share);

    // Between two speeds, the times differ only by the instructions.
    [TestMethod]
    public void AStartCostsWhatWasCounted() => AssertWithinAQuarter(16_200_000, Woven.Run<long>(() =>
    {
        static long StartUs(int instructionNs)
        {
            var processor = new SlowProcessor(new ProcessorSpeed(instructionNs, 0, 0));
            long fromUs = processor.NowUs;
            processor.Bench.PowerCycle();
            return processor.NowUs - fromUs;
        }

        return (StartUs(70) - StartUs(35)) * 1000 / 35;
    }));

    [TestMethod]
    public void GarbageThatFillsTheHeapCostsACollection() => Woven.Run(() =>
    {
        var processor = new SlowProcessor(ProcessorSpeed.Expected);
        long fromUs = processor.NowUs;
        processor.Spend(new AdapterCost("a little garbage", 0, GarbageBytes: 100));
        Assert.AreEqual(fromUs, processor.NowUs);
        processor.Spend(new AdapterCost("a heap of garbage", 0, GarbageBytes: 110_000));
        AssertWithinAQuarter(77_000, (processor.NowUs - fromUs) * 1000 / 35);
    });

    [TestMethod]
    public void EveryStringMethodThatTheBoardCallsIsChargedByLength()
    {
        using ModuleDefinition module = ModuleDefinition.ReadModule(typeof(Bench).Assembly.Location);
        IEnumerable<string> standIns = module.GetType(typeof(CostedLibrary).FullName).Methods.Select(Weaver.Signature);
        string[] called =
        [
            .. module.GetTypes().Where(Weaver.RunsOnTheBoard).SelectMany(type => type.Methods).Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
                .Select(instruction => instruction.Operand).OfType<MethodReference>().Where(method => method.DeclaringType.FullName == "System.String")
                .Where(method => method.Name is not ("op_Equality" or "op_Inequality" or "op_Implicit" or "IsNullOrEmpty")).Select(Weaver.Signature),
        ];
        Assert.IsNotEmpty(called);
        Assert.AreEqual("", string.Join("; ", called.Except(standIns)), "Add these to CostedLibrary.");
    }

    [TestMethod]
    public void PaddingAddsItsIdleInstructionsToEachCall()
    {
        static long Encode()
        {
            var codec = new OpenRtd.Drivers.Ad5421Frame();
            long before = InstructionCounter.Count;
            codec.Encode(new byte[4], 1, 2);
            return InstructionCounter.Count - before;
        }

        static Weaving Padded(string method) => new() { Padding = new Dictionary<string, int> { [method] = 100 } };

        AssertWithinAQuarter(100 * 50, Woven.RunWith<long>(Padded("Ad5421Frame.Encode"), Encode) - Woven.Run<long>(Encode));
        Assert.Throws<ArgumentException>(() => Woven.RunWith<long>(Padded("Ad5421Frame.Misspelt"), Encode));
    }

    [TestMethod]
    public void AProfileAccountsForTheWholeCycleAndDoesNotChangeIt()
    {
        static (long, string) LastCycle()
        {
            var processor = new SlowProcessor(ProcessorSpeed.Expected);
            processor.Bench.Wait(2500);
            (PollCost cost, Profile profile) = processor.Tally.Cycles[^1];
            return (cost.Instructions, profile?.ToTable("Cycle"));
        }

        (long plain, string none) = Woven.Run<(long, string)>(LastCycle);
        (long profiled, string table) = Woven.RunWith<(long, string)>(new Weaving { IsProfiled = true }, LastCycle);
        Assert.IsNull(none);
        Assert.AreEqual(plain, profiled);
        Assert.MatchesRegex($@"\| In all \| \d+ \| {plain} \|", table);
        Assert.Contains("| LookupTable.Celsius | 1 |", table);
    }

    private static long CostOf(string specimen, params object[] arguments)
    {
        MethodInfo method = Specimens.Value.GetMethod(specimen);
        long before = InstructionCounter.Count;
        method.Invoke(null, arguments);
        return InstructionCounter.Count - before;
    }

    private static void AssertWithinAQuarter(long counted, long modelled) => Assert.IsInRange(0.75 * counted, 1.25 * counted, modelled);
}
