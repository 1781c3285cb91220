using System.Text.RegularExpressions;
using System.Xml.Linq;
using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

[TestClass]
public class BuildPageTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    // Each wire is the label on the board, and the pin map's name or the ESP32's supply pin.
    [TestMethod]
    [DataRow("converter", "VIN=3V3 GND=GND CLK=ConverterClock SDO=ConverterMiso SDI=ConverterMosi CS=ConverterSelect RDY=ConverterReady")]
    [DataRow("dac", "3V3=3V3 RST=3V3 GND=GND SCK=DacClock SDO=DacMiso SDI=DacMosi CS=DacSelect")]
    [DataRow("console", "RX=ConsoleTx TX=ConsoleRx GND=GND")]
    public void ThePictureShowsThePinMap(string board, string wires)
    {
        string pins = Repository.Read("firmware/Transmitter.Esp32/Pins.cs");
        string Gpio(string name) => name is "3V3" or "GND" ? name : Regex.Match(pins, $@"const int {name} = (\d+);").Groups[1].Value;

        // A wire's labels are the texts that a reader sees at its two ends.
        XElement group = XDocument.Parse(Repository.Read("docs/building/breakouts.svg")).Descendants(Svg + "g").Single(part => (string)part.Attribute("id") == board);
        string LabelAt(XElement line, string x, string y) => group.Elements(Svg + "text")
            .Single(text => Math.Abs((int)text.Attribute("x") - (int)line.Attribute(x)) < 12 && Math.Abs((int)text.Attribute("y") - (int)line.Attribute(y)) < 12).Value;
        Assert.AreEqual(
            string.Join(' ', wires.Split(' ').Select(wire => wire.Split('=')).Select(ends => $"{ends[0]}={Gpio(ends[1])}")),
            string.Join(' ', group.Elements(Svg + "line").Select(line => $"{LabelAt(line, "x2", "y2")}={LabelAt(line, "x1", "y1")}")));
    }

    [TestMethod]
    public void TheFiveLinesBringANewBuildToLife()
    {
        var bench = new Bench();
        Rig.World(bench, "links=0 pullups=0 dac=dac161s997 dac-local=1 watchdog=0 power-cycle wait=2");
        Assert.IsTrue(Rig.InAlarm(bench));
        string[] lines = Regex.Match(Repository.Read("docs/building/breakouts.md"), "```text\n(.*?)\n```", RegexOptions.Singleline).Groups[1].Value.Split('\n');
        string[] replies = [.. lines.Select(line => Rig.Ok(bench, line))];
        Assert.HasCount(5, replies);
        Assert.HasCount(4, Regex.Matches(replies[2], "=pass"));
        Assert.Contains("hookup=untested", replies[2]);
        Assert.Contains("loop=untested", replies[2]);
        Assert.MatchesRegex(@"^temperature=(24\.[89]|25\.[01]).* status=good$", replies[3]);
        bench.Wait(10);
        Assert.AreEqual(12, bench.LoopMilliamps, 0.001);
    }
}
