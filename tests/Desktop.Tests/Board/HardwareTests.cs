using System.Globalization;
using System.Text.RegularExpressions;

namespace Desktop.Tests;

/// <summary>Holds the reference board's connection list against the firmware's pin map, the ESP32's rules and the bill of materials.</summary>
[TestClass]
public partial class HardwareTests
{
    private const string Processor = "U3";
    private const string Supply = "3V3";
    private const string Ground = "GND";
    private const string Unconnected = "unconnected";
    private const int FirstInputOnlyGpio = 34;

    // Where each constant of Pins.cs must arrive, past any series resistor or isolator.
    private static readonly Dictionary<string, string> Outputs = new()
    {
        ["ConverterClock"] = "U1.SCLK U13.SCLK U16.A",
        ["ConverterMosi"] = "U1.SDI U13.SDI U15.DS",
        ["ConverterSelect"] = "U1.CS",
        ["SecondSelect"] = "U13.CS U12.S",
        ["SecondLatch"] = "U15.STCP",
        ["Force2"] = "K1.A U2.A",
        ["PlusLink"] = "K3.A",
        ["MinusLink"] = "K4.A",
        ["DacClock"] = "U11.SCLK",
        ["DacMosi"] = "U11.SDIN",
        ["DacSelect"] = "U11.SYNC",
        ["ConsoleTx"] = "J3.TX",
        ["FieldTx"] = "U10.TXD U7.D",
        ["HartRts"] = "U10.RTS",
        ["Rs485Direction"] = "U7.DE U7.RE",
        ["Supervisor"] = "JP3.1",
    };

    private static readonly Dictionary<string, string> Inputs = new()
    {
        ["ConverterMiso"] = "U1.SDO U13.SDO",
        ["ConverterReady"] = "U1.DRDY",
        ["SecondReady"] = "U13.DRDY",
        ["DacMiso"] = "U11.SDO",
        ["ConsoleRx"] = "J3.RX",
        ["HartRx"] = "U10.RXD",
        ["Rs485Rx"] = "U7.R",
        ["WriteProtect"] = "JP1.1",
    };

    // What the ESP32 must see at reset to boot and to be flashed.
    private static readonly Dictionary<int, string> StrappingPulls = new() { [0] = Supply, [2] = Ground, [5] = Supply, [12] = Ground, [15] = Supply };
    private static readonly int[] FlashingHeaderGpios = [1, 3];
    private static readonly string[] Isolators = ["U8", "U9"];
    private static readonly string[] Builds = ["Pt100", "Pt1000"];

    private static Design Real => new(
        Repository.Read("firmware/Transmitter.Esp32/Pins.cs"), Repository.Read("hardware/connections.csv"), Repository.Read("hardware/bom.csv"));

    [TestMethod]
    public void TheFirmwaresPinsReachTheRightChips() => AssertNone(MapErrors(Real));

    [TestMethod]
    public void NoStrappingFlashOrInputOnlyPinIsMisused() => AssertNone(GpioErrors(Real));

    [TestMethod]
    public void EveryConnectedPartCanBeOrderedOnceForEachBuild() => AssertNone(BillErrors(Real));

    [TestMethod]
    public void OnlyTheIsolatorsJoinTheSupplyTheSensorAndTheLoop() => AssertNone(IsolationErrors(Real));

    [TestMethod]
    [DataRow("DVDD", "U11.RANGE1 U11.RINT/REXT")]
    [DataRow("COM", "U11.RANGE0 U11.LDAC U11.ALARM_CURRENT_DIRECTION U8.EN2 U9.EN2")]
    [DataRow("BIAS", "R101.1 R102.1 R103.1")]
    [DataRow("FORCE+", "J1.F+ U1.FORCE+ K1.S1 K3.S1")]
    [DataRow("RTDIN+", "J1.S+ U1.RTDIN+ R102.2 C101.1 K3.S2")]
    [DataRow("RTDIN-", "J1.S- U1.RTDIN- R103.2 C101.2 K4.S1")]
    [DataRow("FORCE-", "J1.F- U1.FORCE- K4.S2")]
    [DataRow("RTDIN+_2", "J7.S+ U13.RTDIN+ R602.2 C601.1 K7.S2")]
    [DataRow("SecondForce2", "U15.Q0 R604.1 U14.A")]
    [DataRow("SecondPlusLink", "U15.Q1 R606.1")]
    [DataRow("SecondMinusLink", "U15.Q2 R607.1")]
    [DataRow("SecondMiso", "U13.SDO U12.I0")]
    public void TheStrapsAndTheSensorInputAreAsTheDriversAssume(string net, string pins) => AssertNone(pins.Split(' ').Except(Real.PinsOn(net)));

    [TestMethod]
    [DataRow("DacSelect", Supply)]
    [DataRow("ConverterSelect", Supply)]
    [DataRow("HartRts", Supply)]
    [DataRow("Rs485Direction", Ground)]
    public void AProcessorInResetSelectsAndKeysNothing(string net, string rail) => Assert.AreEqual(rail, Real.PullOn(net));

    [TestMethod]
    public void TheSupervisorResetsTheProcessorAndNoOtherChip() => Assert.AreEqual(
        "U3.EN U4.RST", string.Join(' ', Real.Reach("U4.RST", SignalPath).SelectMany(Real.PinsOn).Where(pin => pin is ['U', ..]).Order()));

    // An open input disables the watchdog: the jumper must be able to leave it open, and a processor that hangs in its boot must not.
    [TestMethod]
    public void OnlyTheJumperDisablesTheWatchdog()
    {
        Assert.AreEqual("JP3.2 U4.WDI", string.Join(' ', Real.PinsOn("U4.WDI")));
        Assert.AreEqual(Ground, Real.PullOn("Supervisor"));
    }

    [TestMethod]
    public void TheSchematicAndBothListsAreWhatTheirSourceDraws()
    {
        Programs.Require("python3", "python3", "--version");
        Programs.Run("python3", "-B", Repository.PathOf("hardware/source/build.py"), "--check").Succeeded();
    }

    [TestMethod]
    [DataRow("DacClock = 14", "DacClock = 13", "DacClock is GPIO13, which is on DacMosi")]
    [DataRow("public const int HartRts = 21;", "", "GPIO21 is on HartRts, but not in the pin map")]
    [DataRow("WriteProtect = 4;", "WriteProtect = 4; public const int Lamp = 24;", "Lamp is GPIO24, which is on unconnected")]
    [DataRow("L_SDIN,U8,VOB", "L_SCLK,U8,VOB", "DacMosi does not reach U11.SDIN")]
    [DataRow("Rs485Direction,U7,RE", "GND,U7,RE", "Rs485Direction does not reach U7.RE")]
    public void AWrongMapOrWireIsFound(string right, string wrong, string error) => AssertFinds(MapErrors, right, wrong, error);

    [TestMethod]
    [DataRow("DacClock = 14", "DacClock = 6", "GPIO6 belongs to the flash")]
    [DataRow("SecondReady,U3,IO17", "Lamp,U3,IO11", "GPIO11 belongs to the flash")]
    [DataRow("DacClock = 14", "DacClock = 24", "GPIO24 is not on the module")]
    [DataRow("SecondReady = 17", "SecondReady = 12", "SecondReady would drive strapping pin GPIO12")]
    [DataRow("GND,R227,2", "3V3,R227,2", "GPIO12 needs a pull to GND")]
    [DataRow("WriteProtect = 4", "WriteProtect = 3", "GPIO3 is kept for flashing")]
    [DataRow("HartRx = 36", "HartRx = 2", "HartRx would drive strapping pin GPIO2")]
    [DataRow("GND,R221,2", "3V3,R221,2", "GPIO2 needs a pull to GND")]
    [DataRow("DacSelect,R208,2", "DacMiso,R208,2", "GPIO15 needs a pull to 3V3")]
    [DataRow("HartRts = 21", "HartRts = 35", "HartRts is an output on input-only GPIO35")]
    [DataRow("Rs485Rx,R213,2", "HartRts,R213,2", "GPIO39 has no pull of its own")]
    public void AMisusedPinIsFound(string right, string wrong, string error) => AssertFinds(GpioErrors, right, wrong, error);

    [TestMethod]
    [DataRow("\nU7,1,", "\nU70,1,", "U7 is listed 0 times for Pt100")]
    [DataRow("\nU7,1,", "\nU70,1,", "U70 is not connected")]
    [DataRow("R101,1,Pt1000", "R101,1,Pt100", "R101 is listed 2 times for Pt100")]
    [DataRow("U8 U9,2,", "U8 U9,1,", "U8 U9: the quantity is 1")]
    [DataRow("AD5421CREZ", "", "U11: no part number")]
    public void AWrongBillIsFound(string right, string wrong, string error) => AssertFinds(BillErrors, right, wrong, error);

    [TestMethod]
    [DataRow("COM,C403,2", "GND,C403,2", "GND reaches COM")]
    [DataRow("GND,U8,EN1", "COM,U8,EN1", "GND reaches COM")]
    [DataRow("VIN_RETURN,C301,2", "GND,C301,2", "GND reaches VIN_RETURN")]
    public void ABridgedBarrierIsFound(string right, string wrong, string error) => AssertFinds(IsolationErrors, right, wrong, error);

    private static IEnumerable<string> MapErrors(Design design)
    {
        foreach ((string name, int gpio) in design.Gpios)
        {
            string net = design.NetOf(gpio);
            if (net != name)
            {
                yield return $"{name} is GPIO{gpio}, which is on {net}";
            }
            else if (!Outputs.TryGetValue(name, out string ends) && !Inputs.TryGetValue(name, out ends))
            {
                yield return $"{name} is new: say here where it leads";
            }
            else
            {
                foreach (string end in ends.Split(' ').Except(design.Reach(net, SignalPath).SelectMany(design.PinsOn)))
                {
                    yield return $"{name} does not reach {end}";
                }
            }
        }

        foreach (int gpio in design.WiredGpios.Except(design.Gpios.Values).Except(FlashingHeaderGpios))
        {
            yield return $"GPIO{gpio} is on {design.NetOf(gpio)}, but not in the pin map";
        }
    }

    private static IEnumerable<string> GpioErrors(Design design)
    {
        foreach (int gpio in design.WiredGpios.Union(design.Gpios.Values).Union(StrappingPulls.Keys))
        {
            string pull = design.PullOn(design.NetOf(gpio));
            string error = gpio switch
            {
                >= 6 and <= 11 => "belongs to the flash",
                20 or 24 or (>= 28 and <= 31) or 37 or 38 or > 39 => "is not on the module",
                >= FirstInputOnlyGpio when pull == "" => "has no pull of its own",
                _ when FlashingHeaderGpios.Contains(gpio) && design.Gpios.ContainsValue(gpio) => "is kept for flashing",
                _ when StrappingPulls.TryGetValue(gpio, out string rail) && pull != rail => $"needs a pull to {rail}",
                _ => null,
            };
            if (error != null)
            {
                yield return $"GPIO{gpio} {error}";
            }
        }

        foreach ((string name, int gpio) in design.Gpios)
        {
            if (Inputs.ContainsKey(name) && StrappingPulls.ContainsKey(gpio))
            {
                yield return $"{name} would drive strapping pin GPIO{gpio}";
            }
            else if (!Inputs.ContainsKey(name) && gpio >= FirstInputOnlyGpio)
            {
                yield return $"{name} is an output on input-only GPIO{gpio}";
            }
        }
    }

    private static IEnumerable<string> BillErrors(Design design)
    {
        string[] connected = [.. design.Connections.Select(connection => connection.Part).Distinct()];
        IEnumerable<string> miscounted =
            from build in Builds
            from part in connected
            let times = design.Bill.Count(line => line.Parts.Contains(part) && (line.Fit is "always" or "second" || line.Fit == build || line.Fit == "second " + build))
            where times != 1
            select $"{part} is listed {times} times for {build}";
        return
        [
            .. miscounted,
            .. design.Bill.SelectMany(line => line.Parts).Except(connected).Select(part => $"{part} is not connected"),
            .. design.Bill.Where(line => line.Quantity != line.Parts.Length).Select(line => $"{string.Join(' ', line.Parts)}: the quantity is {line.Quantity}"),
            .. design.Bill.Where(line => line.Number == "").Select(line => $"{string.Join(' ', line.Parts)}: no part number"),
        ];
    }

    private static IEnumerable<string> IsolationErrors(Design design) =>
        from pair in new[] { (From: Ground, To: "COM"), (From: Ground, To: "VIN_RETURN"), (From: "COM", To: "VIN_RETURN") }
        where design.Reach(pair.From, ConductingPath).Contains(pair.To)
        select $"{pair.From} reaches {pair.To}";

    // A signal passes a resistor, the multiplexer, and an isolator from VIx to VOx, but does not go on along a rail.
    private static string SignalPath(Connection pin) =>
        pin.Net is Supply or Ground or "COM" ? null
        : pin.Part[0] == 'R' || pin is { Part: "U12", Pin: "I0" or "I1" or "Y" } ? pin.Part
        : Isolators.Contains(pin.Part) && pin.Pin is ['V', 'I' or 'O', char channel] ? pin.Part + channel
        : null;

    // Current may pass any part, except from one side of a barrier to the other.
    private static string ConductingPath(Connection pin) =>
        Isolators.Contains(pin.Part) ? pin.Part + (pin.Pin is [.., '1'] or "VIA" or "VIB" or "VIC" or "VOD")
        : pin.Part == "U5" ? pin.Part + pin.Pin.EndsWith("VOUT", StringComparison.Ordinal)
        : pin.Part;

    private static void AssertNone(IEnumerable<string> errors) => Assert.AreEqual("", string.Join('\n', errors));

    private static void AssertFinds(Func<Design, IEnumerable<string>> check, string right, string wrong, string error) =>
        Assert.Contains(error, check(Real.With(right, wrong)).ToList());

    [GeneratedRegex(@"const int (\w+) = (\d+);")]
    private static partial Regex ConstantPattern();

    private sealed record Connection(string Net, string Part, string Pin);

    private sealed record BillLine(string[] Parts, int Quantity, string Fit, string Number);

    private sealed class Design(string pinMap, string connections, string bill)
    {
        public Dictionary<string, int> Gpios { get; } =
            ConstantPattern().Matches(pinMap).ToDictionary(match => match.Groups[1].Value, match => Integer(match.Groups[2].Value));

        public Connection[] Connections { get; } = [.. Rows(connections).Select(row => new Connection(row[0], row[1], row[2]))];

        public BillLine[] Bill { get; } = [.. Rows(bill).Select(row => new BillLine(row[0].Split(' '), Integer(row[1]), row[2], row[5]))];

        public IEnumerable<int> WiredGpios => Wired.Where(pin => pin is { Part: Processor, Pin: ['I', 'O', ..] }).Select(pin => Integer(pin.Pin[2..]));

        private IEnumerable<Connection> Wired => Connections.Where(pin => pin.Net != Unconnected);

        /// <summary>The same design with a mistake, in whichever of its three files holds the text.</summary>
        public Design With(string right, string wrong) => new(pinMap.Replace(right, wrong), connections.Replace(right, wrong), bill.Replace(right, wrong));

        public string NetOf(int gpio) => Wired.SingleOrDefault(pin => pin.Part == Processor && pin.Pin == $"IO{gpio}")?.Net ?? Unconnected;

        public IEnumerable<string> PinsOn(string net) => Wired.Where(pin => pin.Net == net).Select(pin => $"{pin.Part}.{pin.Pin}");

        /// <summary>The rails that resistors join to a net.</summary>
        public string PullOn(string net) => string.Join(' ',
            from near in Wired
            where near.Net == net && near.Part[0] == 'R'
            join far in Wired on near.Part equals far.Part
            where far.Net is Supply or Ground
            select far.Net);

        /// <summary>The nets joined to one, where pins that have the same path are joined and those with none are not.</summary>
        public HashSet<string> Reach(string net, Func<Connection, string> path)
        {
            string[][] links = [.. Wired.GroupBy(path, pin => pin.Net).Where(link => link.Key != null).Select(link => link.ToArray())];
            HashSet<string> reached = [net];
            while (links.FirstOrDefault(link => reached.Overlaps(link) && !reached.IsSupersetOf(link)) is { } next)
            {
                reached.UnionWith(next);
            }

            return reached;
        }

        private static IEnumerable<string[]> Rows(string csv) => csv.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(','));

        private static int Integer(string text) => int.Parse(text, CultureInfo.InvariantCulture);
    }
}
