using System.Globalization;
using CsCheck;
using OpenRtd.Basics;
using OpenRtd.Measuring;
using OpenRtd.Settings;
using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

[TestClass]
public class SettingsPropertyTests
{
    [TestMethod]
    public void AnyFloatIsPrintedSoThatDotNetAndTheFirmwareBothReadItBack() =>
        Gen.Select(Gen.Float[-1, 1], Gen.Int[-20, 6], (mantissa, exponent) => (float)(mantissa * Math.Pow(10, exponent))).ForSeeded(20_000, value =>
        {
            string text = NumberText.Shortest(value);
            Assert.AreEqual(value, float.Parse(text, CultureInfo.InvariantCulture), text);
            var typed = new TypedNumber();
            Array.ForEach([.. text], typed.Add);
            Assert.AreEqual(value, typed.Value("x", scaling: Scaling.None), text);
        });

    [TestMethod]
    public void ATypedNumberIsWhatDotNetReadsOrElseRefused()
    {
        int numbers = 0;
        Gen.String[Gen.Char["0011559..eE+- "], 0, 7].ForSeeded(50_000, text =>
        {
            var typed = new TypedNumber();
            Array.ForEach([.. text], typed.Add);
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double expected))
            {
                Assert.Contains("not a number", Assert.ThrowsExactly<RefusedException>(() => typed.Value("x"), text).Message, text);
            }
            else if (Math.Abs(expected) is 0 or (> 1e-30 and < 1e12))
            {
                Assert.AreEqual((float)expected, typed.Value("x", scaling: Scaling.None), 0, text);
                numbers++;
            }
        });
        Assert.IsGreaterThan(5000, numbers);
    }

    [TestMethod]
    public void EveryFactoryValueIsWithinItsLimitsAndNoTextIsLongerThanARecordHasRoomFor()
    {
        foreach (Setting setting in SettingTable.All)
        {
            Assert.IsTrue((setting.Default >= setting.Min && setting.Default <= setting.Max) || (setting.MayBeUnset && setting.Default == Setting.Unset), setting.Name);
            Assert.IsFalse(setting.IsText && setting.Max > Setting.LongestText, setting.Name);
        }
    }

    [TestMethod]
    public void EveryKeyHasOneEntryAndNoOtherNumberHasAny()
    {
        Key[] keys = [.. Enum.GetValues<Key>().Except([Key.None])];
        CollectionAssert.AreEquivalent(keys, SettingTable.Keys);
        for (var key = Key.None; key <= (Key)255; key++)
        {
            Assert.AreEqual(keys.Contains(key) ? key : null, SettingDefinitions.Of(key)?.Id);
        }
    }

    [TestMethod]
    public void WhatGetListsInAnyUnitIsTakenBackBitForBit() =>
        Gen.Select(Gen.Int[0, 3].Select(unit => "CFKR"[unit..(unit + 1)]), Gen.Double[-200, 300], Gen.Double[301, 850], Gen.Double[0, 50], Gen.Double[99, 101], Gen.Byte.Array[0, 32])
            .ForSeeded(500, sample =>
            {
                (string unit, double lrv, double urv, double hysteresis, double r0, byte[] tag) = sample;
                Bench original = new(), clone = new();
                string quotedTag = string.Concat(tag.Select(value => $"\\x{value:x2}"));
                Rig.Ok(original, FormattableString.Invariant($"set lrv={lrv} urv={urv} limit-low={lrv / 1e4} hysteresis={hysteresis} r0={r0} tag=\"{quotedTag}\""));
                Rig.Ok(original, "set unit=" + unit);
                Rig.Ok(clone, "set " + Rig.Ok(original, "get").Replace('\n', ' '));
                foreach (Setting setting in SettingTable.All.Where(setting => setting.Scope == SettingScope.Configuration))
                {
                    Assert.AreEqual(original.Firmware.Device.Settings[setting.Id], clone.Firmware.Device.Settings[setting.Id], setting.Name);
                }

                CollectionAssert.AreEqual(tag, clone.Firmware.Device.Settings.Text(Key.Tag));
            });

    [TestMethod]
    public void AnyMonotonicTableGoesThroughItsPointsAndNeverLeavesTheIntervalBetweenThem() =>
        Gen.Select(Gen.Select(Gen.Int[1, 1500], Gen.Int[1, 600]).Array[2, 64], Gen.Bool, Gen.Bool).ForSeeded(300, sample =>
        {
            ((int Hundredths, int Centiohms)[] steps, bool falling, bool cubic) = sample;
            (double celsius, double ohms) = (0, 20);
            (double Celsius, double Ohms)[] points = [.. steps.Select(step => (celsius += step.Hundredths / 100.0, ohms += step.Centiohms / 100.0))];
            points = [.. points.Prepend((-2, 19)).Take(64).Select(point => (falling ? 950 - point.Item1 : point.Item1, point.Item2))];
            var bench = new Bench();
            string list = string.Join(';', points.Select(point => FormattableString.Invariant($"{point.Celsius:F2}:{point.Ohms:F2}")));
            Rig.Ok(bench, FormattableString.Invariant(
                $"set sensor=table interpolation={(cubic ? "cubic" : "linear")} lrv={points[0].Celsius:F2} urv={points[1].Celsius:F2} points=[{list}]"));

            Conversion conversion = bench.Firmware.Device.Inputs.All[0].Conversion;
            foreach (((double Celsius, double Ohms) from, (double Celsius, double Ohms) to) in points.Zip(points.Skip(1)))
            {
                // Float places a resistance to within 0.0001 ohm, and on a steep interval that shows.
                double rise = Math.Abs(to.Celsius - from.Celsius), slack = 0.0005 + (0.0003 * rise / (to.Ohms - from.Ohms));
                for (double share = 0.02; share < 1; share += 0.12)
                {
                    double found = conversion.Table.Celsius((float)(from.Ohms + (share * (to.Ohms - from.Ohms))));
                    double straight = from.Celsius + (share * (to.Celsius - from.Celsius));
                    Assert.AreEqual(cubic ? (from.Celsius + to.Celsius) / 2 : straight, found, slack + (cubic ? 0.513 * rise : 0));
                }

                Assert.AreEqual(to.Celsius, conversion.Table.Celsius((float)to.Ohms), 0.0005);
            }
        });
}
