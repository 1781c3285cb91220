using System.Globalization;
using System.Text.RegularExpressions;
using OpenRtd.Simulator;

namespace Desktop.Tests;

/// <summary>Holds the table of docs/design/lead-measurement.md, and the bench's circuit, against ngspice.</summary>
[TestClass]
public class LeadCircuitTests
{
    private const double Element = 110;
    private const double Open = 1e12;

    // Leads of 3, 5, 7 and 11 ohms. With a switch of 1.2, the plus pair is 15 / 9.2 and the minus pair 77 / 19.2.
    [TestMethod]
    [DataRow(4, false, false, false, false, Element)]
    [DataRow(4, true, false, false, true, Element - 3)]
    [DataRow(4, false, false, false, true, (2 * Element) + 11)]
    [DataRow(4, false, true, false, false, Element + (15 / 9.2))]
    [DataRow(4, false, false, true, false, Element + (77 / 19.2))]
    [DataRow(3, true, false, true, true, Element + 7 - 3)]
    [DataRow(3, true, false, true, false, Element + 7)]
    [DataRow(2, false, true, true, false, Element + 5 + 7)]
    public void EachSettingOfTheSwitchesConvertsWhatThePageSays(int wires, bool force2, bool plusLink, bool minusLink, bool compensates, double ohms)
    {
        double[] leads = [3, 5, 7, 11];
        Assert.AreEqual(ohms, Spice(wires, Element, leads, 0, force2, plusLink, minusLink, compensates), 0.02);
        Assert.AreEqual(ohms, OnTheBench(wires, Element, leads, 0, force2, plusLink, minusLink, compensates), 0.02);
    }

    [TestMethod]
    public void TheBenchAgreesWithNgspiceForAnyLeadsAndSwitches()
    {
        var dice = new Dice(5);
        for (int trial = 0; trial < 30; trial++)
        {
            int wires = 2 + dice.Below(3);
            double[] leads = [.. Enumerable.Range(0, 4).Select(_ => dice.Between(0.1, 40))];
            (double element, double returnSwitch) = (dice.Between(60, 130), dice.Between(0, 20));
            (bool force2, bool plus, bool minus, bool compensates) = (dice.Below(2) == 0, wires == 2 || dice.Below(2) == 0, wires < 4 || dice.Below(2) == 0, dice.Below(2) == 0);
            Assert.AreEqual(
                Math.Min(430 * 1.001, Spice(wires, element, leads, returnSwitch, force2, plus, minus, compensates)),
                OnTheBench(wires, element, leads, returnSwitch, force2, plus, minus, compensates),
                0.05,
                $"trial {trial}");
        }
    }

    // The plain reading and the lead test are both what they would be with the return lead inside the element.
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void OnThreeWiresTheReturnLeadCannotBeToldFromTheElement(bool compensates) =>
        Assert.AreEqual(Spice(3, Element + 20, [3, 5, 0.001, 0], 0, true, false, true, compensates), Spice(3, Element, [3, 5, 20, 0], 0, true, false, true, compensates), 0.02);

    [TestMethod]
    public void ACorrodedSenseLeadBesideASoundForceLeadMovesThePairByLessThanTheNoise() =>
        Assert.AreEqual(Spice(4, Element, [1, 50, 1, 1], 0, false, true, false, false), Spice(4, Element, [1, 500, 1, 1], 0, false, true, false, false), 0.04);

    private static double Spice(int wires, double element, double[] leads, double returnSwitch, bool force2, bool plusLink, bool minusLink, bool compensates)
    {
        Programs.Require("ngspice", "ngspice", "--version");
        static double Switch(bool closed) => closed ? 1.2 : Open;
        string parameters = FormattableString.Invariant(
            $".param rtd={element} f={(wires > 2 ? leads[0] : Open)} s={leads[1]} t={leads[2]} u={(wires > 3 ? leads[3] : Open)} k1={Switch(force2)} k2={Switch(!force2)} k3={Switch(plusLink)} k4={Switch(minusLink)} sw={returnSwitch + 1e-6}");
        using var folder = new TemporaryFolder();
        string netlist = folder.Write("leads.cir", Regex.Replace(Repository.Read("hardware/leads.cir"), @"^\.param .*$", parameters, RegexOptions.Multiline));
        string output = Programs.Run("ngspice", "-b", netlist).Succeeded();
        return double.Parse(Regex.Match(output, (compensates ? "compensated" : "plain") + @" = (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);
    }

    private static double OnTheBench(int wires, double element, double[] leads, double returnSwitch, bool force2, bool plusLink, bool minusLink, bool compensates)
    {
        var circuit = new SensorCircuit(new Probe { Ohms = element }, new Dice(1)) { Wires = wires, ReturnSwitchOhms = returnSwitch };
        leads.CopyTo(circuit.Leads, 0);
        circuit.Force2.Write(force2);
        circuit.PlusLink.Write(plusLink);
        circuit.MinusLink.Write(minusLink);

        // The switches take 2 ms.
        return 430 * Enumerable.Range(0, 3).Select(_ => circuit.Step(bias: true, compensates)).ToArray()[^1];
    }
}
