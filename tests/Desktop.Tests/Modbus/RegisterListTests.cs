using System.Buffers.Binary;
using System.Globalization;
using CsvHelper;
using OpenRtd.Ports.Modbus;
using OpenRtd.Settings;
using OpenRtd.Simulator;
using OpenRtd.Tests;
using Rtdx.Transmitters;

namespace Desktop.Tests;

/// <summary>Holds rtdx registers to the firmware, and the manual to both.</summary>
[TestClass]
public class RegisterListTests
{
    [TestMethod]
    public void TheManualHasTheTableThatTheCommandPrints() =>
        Assert.Contains("\n\n" + RtdxRun.Of("registers", "--markdown").Succeeded() + "\n", Repository.Read("docs/reference/modbus.md"), "Paste the output of rtdx registers --markdown.");

    [TestMethod]
    public void TheCsvHasARowOfTenCellsForEachValue()
    {
        using var parser = new CsvParser(new StringReader(RtdxRun.Of("registers").Succeeded()), CultureInfo.InvariantCulture);
        List<string[]> rows = [];
        while (parser.Read())
        {
            rows.Add(parser.Record);
        }

        Assert.IsTrue(rows.All(row => row.Length == 10));
        Assert.HasCount(ModbusRegister.All.Count + 1, rows.DistinctBy(row => row[2]));
        Assert.AreEqual("0 40001 temperature-x10 int16 1 r 0.1 unit -32768", string.Join(' ', rows[1][..9]));
        Assert.AreEqual("214|40215|diagnostics|uint16|1|rw", string.Join('|', rows.Single(row => row[0] == "214")[..6]));
        Assert.AreEqual(ModbusRegister.All.Count, RtdxRun.Of("registers", "--json").Json().GetProperty("registers").GetArrayLength());
        RtdxRun.Of("registers", "--json", "--csv").AssertFailed(2, "only one");
    }

    [TestMethod]
    public void EveryRegisterOfTheFirmwareIsListedOnceWithItsWidth()
    {
        CollectionAssert.AreEqual(
            Enumerable.Range(0, 0x10000).Where(address => RegisterMap.CanRead(address, address + 1)).ToArray(),
            ModbusRegister.All.SelectMany(register => Enumerable.Range(register.Address, register.Count)).ToArray());
        Assert.IsEmpty(ModbusRegister.All.Where(register => RegisterMap.IsWide(register.Address) != (register.Count == 2)));
    }

    // By IEC 60751 a Pt100 has 119.397 ohms at 50 degrees Celsius, which is 122 Fahrenheit. The second sensor stays at 25, with 109.735.
    [TestMethod]
    [DataRow("temperature-x10 temperature input1-temperature", 122)]
    [DataRow("input2-temperature", 77)]
    [DataRow("resistance input1-resistance", 119.397)]
    [DataRow("input2-resistance", 109.735)]
    [DataRow("current-x100 current", 12)]
    [DataRow("percent", 50)]
    [DataRow("limit-low-x10 limit-low", -4)]
    [DataRow("limit-high-x10 limit-high", 113)]
    [DataRow("alarm-state change-count", 2)]
    public void ARowsTypeAndScaleDecodeWhatItsNameSays(string names, double expected)
    {
        Bench bench = ModbusMaster.Start("inputs=2 unit=F limit-low=-4 limit-high=113", "temp=50");
        bench.Wait(1000);
        foreach (ModbusRegister register in names.Split(' ').Select(name => ModbusRegister.All.Single(row => row.Name == name)))
        {
            Assert.AreEqual(expected, Read(bench, register) * register.Scale, 0.2, register.Name);
        }
    }

    [TestMethod]
    public void WithAnOpenSensorEachReadingHoldsItsMarkForNoValue()
    {
        Bench bench = ModbusMaster.Start("", "fault=open");
        foreach (ModbusRegister register in ModbusRegister.All.Where(row => row.Address < SettingRegisters.First && row.NoValue != "" && !row.Name.Contains("lead", StringComparison.Ordinal)))
        {
            Assert.AreEqual(register.NoValue, Read(bench, register).ToString(CultureInfo.InvariantCulture), register.Name);
        }
    }

    [TestMethod]
    public void EveryReadAcrossHolesGivesTheRegistersOfShortReadsAndZeros()
    {
        Bench bench = ModbusMaster.Start("baud=115200 tag=TT-101 diagnostics=basic");
        byte[] expected = new byte[2 * SettingRegisters.End];
        foreach (ModbusRegister register in ModbusRegister.All)
        {
            Bytes(bench, register.Address, register.Count).CopyTo(expected, 2 * register.Address);
        }

        Assert.AreEqual(1, bench.Firmware.Device.Settings[Key.Diagnostics]);
        for (int first = 0; first + 125 <= SettingRegisters.End; first++)
        {
            CollectionAssert.AreEqual(expected[(2 * first)..(2 * (first + 125))], Bytes(bench, first, 125), $"from {first}");
        }
    }

    private static byte[] Bytes(Bench bench, int first, int count) => Rig.Bytes(ModbusMaster.Ask(bench, $"03 {first:X4} {count:X4}"))[2..];

    private static double Read(Bench bench, ModbusRegister register)
    {
        byte[] bytes = Bytes(bench, register.Address, register.Count);
        return register.Type switch
        {
            "int16" => BinaryPrimitives.ReadInt16BigEndian(bytes),
            "uint16" => BinaryPrimitives.ReadUInt16BigEndian(bytes),
            _ => BinaryPrimitives.ReadSingleBigEndian(bytes),
        };
    }
}
