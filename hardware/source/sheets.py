"""The circuit. A net that reaches a GPIO has the name of its constant in the firmware's Pins.cs."""
import parts as p
from drawing import Canvas, Sheet


def column(top, *pins, pitch=2):
    """Pins one under another. None leaves a gap."""
    return {pin: top + pitch * row for row, pin in enumerate(pins) if pin}


def ends(chip, pins):
    return [chip[pin.lstrip("~")] for pin in pins]


def flags(s, chip, side, nets):
    for pin, net in nets.items():
        s.flag(chip[pin], net, side)


def bypass(s, x, y, rail, ground, capacitors, note):
    for index, (ref, part) in enumerate(capacitors.items()):
        s.shunt(ref, part, (x + 8 * index, y), ground)
    if len(capacitors) > 1:
        s.wire((x, y), (x + 8 * (len(capacitors) - 1), y))
    s.rail((x, y), rail)
    s.note((x - 1.5, y + 11), note)


def pull_up(s, ref, net, x, y):
    s.rail((x, y), "3V3")
    s.place(ref, p.R10K, (x, y), (x, y + 7))
    s.flag((x, y + 7), net)


def pull_down(s, ref, net, x, y):
    s.flag((x, y), net)
    s.place(ref, p.R10K, (x, y), (x, y + 7))
    s.ground((x, y + 7))


def relay_drive(s, relay, resistor, at):
    x, y = at
    s.place(resistor, p.R270, at, (x + 8, y))
    s.place(relay, p.RELAY, (x + 8, y), (x + 21, y), "led")
    s.ground((x + 21, y))


def sensor_input(s, number, nets):
    """The same circuit for either input. Nets holds its own SDO, CS, DRDY and three switch lines."""
    u1, u2, j1, *k = ["U1", "U2", "J1", "K1", "K2", "K3", "K4"] if number == 1 else ["U13", "U14", "J7", "K5", "K6", "K7", "K8"]
    r, c = ([f"{letter}{1 if number == 1 else 6}0{unit}" for unit in range(8)] for letter in "RC")
    suffix = "" if number == 1 else "_2"
    sdo, select, ready, force2, plus_link, minus_link = nets
    u = s.chip(u1, p.CONVERTER, 30, 16,
               {"VDD:3": 12, "DVDD:2": 14, **column(36, "SCLK:15", "SDI:14", "SDO:17", "~CS:16", "~DRDY:1", pitch=3),
                "NC:20": 58, **column(64, "DGND:18", "GND1:19", "GND2:13")},
               {"BIAS:4": 12, "REFIN+:5": 16, "REFIN-:6": 22, "ISENSOR:7": 26, "FORCE+:8": 32, "FORCE2:9": 40,
                "RTDIN+:10": 52, "RTDIN-:11": 60, "FORCE-:12": 68})
    s.rail(s.bus(25, u["VDD"], u["DVDD"])[0], "3V3A")
    s.ground(s.bus(25, u["DGND"], u["GND1"], u["GND2"])[1])
    s.unconnected(u["NC"])
    flags(s, u, -1, {"SCLK": "ConverterClock", "SDI": "ConverterMosi", "SDO": sdo, "CS": select,
                     "DRDY": ready})
    bypass(s, 5, 19, "3V3A", "GND", {c[2]: p.C100N, c[3]: p.C100N}, "At VDD and DVDD")

    j = s.chip(j1, p.SENSOR_TERMINALS, 117, 8, {"F+:1": 32, "S+:2": 52, "S-:3": 60, "F-:4": 68})
    for pin, terminal in {"FORCE+": "F+", "RTDIN+": "S+", "RTDIN-": "S-", "FORCE-": "F-"}.items():
        s.wire(u[pin], j[terminal])
        s.label((107, u[pin][1]), pin + suffix)

    s.wire(u["BIAS"], (82, 12), (82, 16))
    s.label((62, 12), "BIAS" + suffix)
    s.wire(u["REFIN+"], (56, 16), (56, 12))
    s.place(r[1], p.RREF, (56, 16), (56, 22))
    s.bus(56, u["REFIN-"], u["ISENSOR"])
    s.wire((73, 12), (73, 16))
    for ref, x, y in (r[2], 73, 52), (r[3], 82, 60):
        s.place(ref, p.R10M, (x, 16), (x, 22))
        s.wire((x, 22), (x, y))
    s.place(c[1], p.CINPUT, (90, 52), (90, 60))

    s.wire(u["FORCE2"], (60, 40))
    s.place(k[0], p.RELAY, (60, 32), (60, 40))
    s.shunt(k[1], p.RELAY, (60, 40))
    s.place(k[2], p.RELAY, (104, 32), (104, 52))
    s.place(k[3], p.RELAY, (104, 60), (104, 68))
    s.note((92, 14), f"{r[1]} and {c[1]}: Pt100 build / Pt1000 build.", f"Run REFIN+ and REFIN- to {r[1]}'s own pads.",
           f"Run {k[0]}, {k[2]} and {k[3]} to {j1}'s own pads.", "", f"2 wires: {k[1]}, {k[2]} and {k[3]} closed", f"3 wires: {k[0]} and {k[3]} closed", f"4 wires: {k[1]} closed")

    s.note((4, 77), f"The LEDs of {k[0]} to {k[3]}. A lit LED closes its contact above.")
    s.flag((12, 82), force2, -1)
    s.wire((12, 82), (40, 82))
    relay_drive(s, k[0], r[4], (40, 82))
    g = s.chip(u2, p.INVERTER, 22, 10, {"A:2": 91, "GND:3": 95}, {"VCC:5": 91, "Y:4": 95})
    s.wire((15, 82), (15, 91), g["A"])
    s.ground(g["GND"])
    s.rail(g["VCC"], "3V3")
    s.wire(g["Y"], (40, 95))
    relay_drive(s, k[1], r[5], (40, 95))
    for net, relay, resistor, y in (plus_link, k[2], r[6], 82), (minus_link, k[3], r[7], 95):
        s.flag((78, y), net, -1)
        relay_drive(s, relay, resistor, (78, y))
    bypass(s, 112, 84, "3V3", "GND", {c[4]: p.C100N}, f"At {u2}")


def sensor():
    s = Sheet("1-sensor", "Sheet 1: sensor input", 128, 102)
    sensor_input(s, 1, ["FirstMiso", "ConverterSelect", "ConverterReady", "Force2", "PlusLink", "MinusLink"])
    return s


def second_sensor():
    s = Sheet("6-second-sensor", "Sheet 6: second sensor input, an option", 128, 136, option="second")
    switches = ["SecondForce2", "SecondPlusLink", "SecondMinusLink"]
    sensor_input(s, 2, ["SecondMiso", "SecondSelect", "SecondReady", *switches])
    spare = ["Q3:3", "Q4:4", "Q5:5", "Q6:6", "Q7:7", "Q7S:9"]
    u = s.chip("U15", p.SHIFT_REGISTER, 62, 12, {"VCC:16": 108, "~MR:10": 110, "DS:14": 114, "STCP:12": 117, "SHCP:11": 122, "~OE:13": 127, "GND:8": 129},
               {**column(108, "Q0:15", "Q1:1", "Q2:2", pitch=3), **column(119, *spare)})
    s.rail(s.bus(57, u["VCC"], u["MR"])[0], "3V3")
    s.ground(s.bus(57, u["OE"], u["GND"])[1])
    flags(s, u, -1, {"DS": "ConverterMosi", "STCP": "SecondLatch"})
    flags(s, u, 1, dict(zip(["Q0", "Q1", "Q2"], switches)))
    s.unconnected(*(u[pin.split(":")[0]] for pin in spare))
    g = s.chip("U16", p.INVERTER, 22, 10, {"A:2": 118, "GND:3": 122}, {"VCC:5": 118, "Y:4": 122})
    s.flag(g["A"], "ConverterClock", -1)
    s.ground(g["GND"])
    s.rail(g["VCC"], "3V3")
    s.wire(g["Y"], u["SHCP"])
    s.note((4, 130), "On this bus data is valid at the falling edge, and U15 takes it at a rising one.")
    bypass(s, 104, 112, "3V3", "GND", {"C605": p.C100N, "C606": p.C100N}, "At U15 and U16")
    return s


def processor():
    s = Sheet("2-processor", "Sheet 2: processor", 128, 150)
    signals = {
        "IO18:30": "ConverterClock", "IO23:37": "ConverterMosi", "IO19:31": "ConverterMiso", "IO5:29": "ConverterSelect",
        "IO34:6": "ConverterReady", "IO25:10": "Force2", "IO26:11": "PlusLink", "IO27:12": "MinusLink",
        "IO14:13": "DacClock", "IO13:16": "DacMosi", "IO35:7": "DacMiso", "IO15:23": "DacSelect",
        "IO22:36": "FieldTx", "IO36:4": "HartRx", "IO21:33": "HartRts", "IO39:5": "Rs485Rx", "IO2:24": "Rs485Direction",
        "IO4:26": "WriteProtect", "IO16:27": "Supervisor",
    }
    pins = list(signals)
    u = s.chip("U3", p.PROCESSOR, 56, 16,
               {"3V3:2": 10, "EN:3": 20, **column(34, "IO1:35", "IO3:34", None, None, "IO0:25"),
                **column(50, "IO12:14", None, "IO17:28", "NC:32"), "GND:1 15 38 39": 62},
               {**column(10, *pins[:5], None, *pins[5:8], None, *pins[8:12], None, *pins[12:]),
                "IO32:8": 56, "IO33:9": 62})
    flags(s, u, 1, {pin.split(":")[0]: net for pin, net in signals.items()})
    s.rail(u["3V3"], "3V3")
    s.ground(u["GND"])
    s.unconnected(u["NC"])
    flags(s, u, -1, {"IO12": "SecondLatch", "IO17": "SecondReady"})
    s.note((12, 50.4), "IO12 high at reset would select 1.8 V flash.")
    s.note((22, 56.4), "Leave pads 17 to 22 (the flash) unconnected too.")

    s.flag((24, 20), "EN", -1)
    s.wire((24, 20), u["EN"])
    s.rail((38, 12), "3V3")
    s.place("R201", p.R10K, (38, 12), (38, 20))
    s.shunt("C201", p.C1U, (38, 20))

    j = s.chip("J2", p.FLASH_HEADER, 10, 8, right=column(34, "TXD0:1", "RXD0:2", "EN:3", "BOOT:4", "GND:5"))
    s.wire(j["TXD0"], u["IO1"])
    s.wire(j["RXD0"], u["IO3"])
    s.wire(j["EN"], (29, 38), (29, 20))
    s.wire(j["BOOT"], (32, 40), (32, 42))
    s.place("R224", p.R1K, (32, 42), (41, 42))
    s.wire((41, 42), u["IO0"])
    s.label((42, 42), "SecondSelect")
    s.ground(j["GND"])

    c = s.chip("J3", p.CONSOLE_HEADER, 114, 8, {"TX:1": 56, "RX:2": 62, "GND:3": 65})
    for ref, gpio, pin, net in ("R202", "IO32", "TX", "ConsoleTx"), ("R203", "IO33", "RX", "ConsoleRx"):
        y = u[gpio][1]
        s.wire(u[gpio], (92, y))
        s.label((79, y), net)
        s.place(ref, p.R1K, (92, y), c[pin])
    s.ground(c["GND"])

    bypass(s, 100, 11, "3V3", "GND", {"C202": p.C10U, "C203": p.C100N, "C204": p.C100N}, "C202 and C203 at U3; C204 at U4")
    s.flag((108, 36), "WriteProtect", -1)
    s.shunt("JP1", p.PROTECT_JUMPER, (108, 36))

    s.note((4, 69), "These keep the other chips at rest while U3 is in reset, and hold its inputs while nothing drives them.")
    ups = ["SecondSelect", "ConverterSelect", "ConverterMiso", "ConverterReady", "DacSelect", "DacMiso", "FieldTx", "HartRx", "HartRts",
           "Rs485Rx", "ConsoleRx", "WriteProtect"]
    downs = ["Force2", "PlusLink", "MinusLink", "DacClock", "DacMosi", "Rs485Direction"]
    for index, net in enumerate(ups):
        pull_up(s, f"R{204 + index}", net, 5 + 13 * (index % 6), 75 + 14 * (index // 6))
    for index, net in enumerate(downs):
        pull_down(s, f"R{216 + index}", net, 87 + 13 * (index % 3), 74 + 14 * (index // 3))

    r = s.chip("U4", p.SUPERVISOR, 44, 12, {"WDI": 110, "~MR": 114, "GND": 118}, {"VCC1": 108, "VCC2": 110, "~RST": 118})
    s.rail(s.bus(61, r["VCC1"], r["VCC2"])[0], "3V3")
    s.ground(r["GND"])
    s.unconnected(r["MR"])
    s.flag((15, 110), "Supervisor", -1)
    s.wire((15, 110), (26, 110))
    s.shunt("R222", p.R10K, (20, 110))
    s.place("JP3", p.WATCHDOG_JUMPER, (26, 110), r["WDI"])
    s.place("R223", p.R270, r["RST"], (72, 118))
    s.flag((72, 118), "EN")
    s.note((82, 108), "U4 resets U3 while 3V3 is low, and when WDI has not changed", "for 1.12 s, or for 35 s since its last reset (least times).", "",
           "JP3 is fitted in service. Take it off to flash or debug:", "an open WDI disables the watchdog, so R222 is on U3's side.")

    m = s.chip("U12", p.MULTIPLEXER, 22, 10, {"I1:1": 133, "I0:3": 136, "S:6": 139, "GND:2": 143}, {"VCC:5": 133, "Y:4": 139})
    flags(s, m, -1, {"I1": "FirstMiso", "I0": "SecondMiso", "S": "SecondSelect"})
    s.flag(m["Y"], "ConverterMiso")
    s.rail(m["VCC"], "3V3")
    s.ground(m["GND"])
    bypass(s, 56, 133, "3V3", "GND", {"C205": p.C100N}, "At U12")
    pull_up(s, "R225", "FirstMiso", 70, 133)
    pull_up(s, "R226", "SecondMiso", 83, 133)
    pull_down(s, "R227", "SecondLatch", 98, 132)
    s.note((70, 146), "U12 keeps a converter whose output is stuck from jamming the other.")
    return s


def supply():
    s = Sheet("3-supply-rs485", "Sheet 3: supply and RS-485", 128, 72)
    j = s.chip("J4", p.SUPPLY_TERMINALS, 3, 6, right={"V+:1": 12, "V-:2": 22})
    u = s.chip("U5", p.DC_DC, 54, 16, {"+VIN:2": 12, "REMOTE:3": 17, "-VIN:1": 22}, {"+VOUT:6": 12, "NC:5 8": 17, "-VOUT:7": 22})
    s.place("F1", p.FUSE, j["V+"], (23, 12))
    s.place("D1", p.TVS, (23, 12), (23, 22))
    s.place("D2", p.RECTIFIER, (23, 12), (41, 12))
    s.place("C301", p.C2U2, (41, 12), (41, 22))
    s.wire((41, 12), u["+VIN"])
    s.label((44, 12), "VIN")
    s.wire(j["V-"], u["-VIN"])
    s.label((29, 22), "VIN_RETURN")
    s.unconnected(u["REMOTE"], u["NC"])
    s.line((62, 10), (62, 30), style="barrier")
    s.note((53, 29), "Supply side")
    s.note((63.5, 29), "Sensor side")

    r = s.chip("U6", p.REGULATOR, 89, 11, {"VIN:1": 12, "GND:2 tab": 17}, {"VOUT:3": 12})
    s.wire(u["+VOUT"], r["VIN"])
    s.rail((77, 12), "5V")
    s.wire(u["-VOUT"], (118, 22))
    s.wire(r["GND"], (86, 22))
    s.ground((86, 22))
    s.place("C302", p.C4U7, (77, 12), (77, 22))
    s.wire(r["VOUT"], (106, 12))
    s.rail((106, 12), "3V3")
    s.place("C303", p.C4U7, (106, 12), (106, 22))
    s.place("FB1", p.FERRITE, (106, 12), (118, 12))
    s.rail((118, 12), "3V3A")
    s.place("C304", p.C4U7, (118, 12), (118, 22))

    t = s.chip("U7", p.TRANSCEIVER, 36, 12, {"D:4": 42, "DE:3": 46, "~RE:2": 48, "R:1": 52, "GND:5": 58},
               {"VCC:8": 38, "A:6": 42, "B:7": 56})
    flags(s, t, -1, {"D": "FieldTx", "R": "Rs485Rx"})
    s.flag(s.bus(31, t["DE"], t["RE"])[0], "Rs485Direction", -1)
    s.rail(t["VCC"], "3V3")
    s.ground(t["GND"])
    bypass(s, 6, 44, "3V3", "GND", {"C305": p.C100N}, "At U7")
    b = s.chip("J5", p.BUS_TERMINALS, 114, 8, {"A:1": 42, "B:2": 56, "C:3": 63})
    for pin in "A", "B":
        s.wire(t[pin], b[pin])
        s.label((100, t[pin][1]), f"RS485_{pin}")
    s.place("R301", p.R120, (60, 42), (60, 49))
    s.place("JP2", p.END_JUMPER, (60, 49), (60, 56))
    d = s.chip("D3", p.BUS_TVS, 80, 10, {"IO1:1": 48, "IO2:2": 52}, {"GND:3": 50})
    s.wire(d["IO1"], (77, 42))
    s.wire(d["IO2"], (77, 56))
    s.ground(d["GND"])
    s.place("R302", p.R100, (98, 63), b["C"])
    s.ground((98, 63))
    s.note((36, 66), "RE is active low, so the receiver is off while the driver is on.")
    return s


def isolator(s, ref, y, signals):
    """Signals holds, for channels A to D, the nets on the sensor side and on the loop side."""
    u = s.chip(ref, p.ISOLATOR, 22, 16,
               column(y, "VDD1:1", None, "VIA:3", "VIB:4", "VIC:5", "VOD:6", None, "EN1:7", "GND1:2 8"),
               column(y, "VDD2:16", None, "VOA:14", "VOB:13", "VOC:12", "VID:11", None, "EN2:10", "GND2:9 15"))
    s.rail(u["VDD1"], "3V3")
    s.rail(u["VDD2"], "3V3L")
    s.ground(s.bus(17, u["EN1"], u["GND1"])[1])
    s.ground(s.bus(43, u["EN2"], u["GND2"])[1], "COM")
    for near, far, (near_net, far_net) in zip(("VIA", "VIB", "VIC", "VOD"), ("VOA", "VOB", "VOC", "VID"), signals):
        s.flag(u[near], near_net, -1)
        if far_net:
            s.flag(u[far], far_net)
        else:
            s.unconnected(u[far])


def modem():
    s = Sheet("4-isolation-hart", "Sheet 4: isolation and HART modem", 136, 84)
    isolator(s, "U8", 12, [("DacClock", "L_SCLK"), ("DacMosi", "L_SDIN"), ("DacSelect", "L_SYNC"), ("DacMiso", "L_SDO")])
    isolator(s, "U9", 42, [("FieldTx", "L_TXD"), ("HartRts", "L_RTS"), ("3V3", None), ("HartRx", "L_RXD")])
    s.line((30, 6), (30, 82), style="barrier")
    s.note((21, 64), "Sensor side")
    s.note((32, 64), "Loop side")
    bypass(s, 10, 70, "3V3", "GND", {"C401": p.C100N, "C402": p.C100N}, "At VDD1 of U8 and U9")
    bypass(s, 37, 70, "3V3L", "COM", {"C403": p.C100N, "C404": p.C100N}, "At VDD2 of U8 and U9")

    high = ["VCC", "IOVCC", "~RESET", "REF_EN", "~XTAL_EN", "CLK_CFG1"]
    low = ["CLK_CFG0", "DUPLEX", "FILTER_SEL", "XTAL1", "DGND", "AGND", "PAD"]
    spare = ["CD", "CLKOUT", "XTAL2", "HART_IN"]
    u = s.chip("U10", p.MODEM, 68, 19, column(12, *high, None, None, "TXD", "~RTS", "RXD", None, None, None, None, None, *low),
               {"HART_OUT": 12, "REF": 20, "ADC_IP": 30, "REG_CAP": 44, **column(50, *spare)})
    s.rail(s.bus(63, *ends(u, high))[0], "3V3L")
    s.ground(s.bus(63, *ends(u, low))[1], "COM")
    s.unconnected(*ends(u, spare))
    flags(s, u, -1, {"TXD": "L_TXD", "RTS": "L_RTS", "RXD": "L_RXD"})
    s.flag(u["HART_OUT"], "HART_OUT")
    s.wire(u["REG_CAP"], (96, 44))
    s.shunt("C405", p.C1U, (96, 44), "COM")

    s.wire(u["REF"], (96, 20), (96, 17), (106, 17))
    s.shunt("C406", p.C1U, (106, 17), "COM")
    s.place("R401", p.R1M2, (96, 20), (96, 30))
    s.wire(u["ADC_IP"], (104, 30))
    s.shunt("R402", p.R1M2, (96, 30), "COM")
    s.place("C407", p.C300P, (104, 30), (113, 30))
    s.shunt("C408", p.C150P, (113, 30), "COM")
    s.wire((113, 30), (119, 30))
    s.place("R403", p.R150K, (119, 30), (127, 30))
    s.flag((127, 30), "REGIN")
    bypass(s, 70, 70, "3V3L", "COM", {"C409": p.C1U, "C410": p.C100N, "C411": p.C100N}, "C409 and C410 at VCC; C411 at IOVCC")
    s.note((104, 52), "Straps: internal oscillator with no clock output,", "internal reference, external filter, half duplex.",
           "Join every AGND and DGND pin to COM.")
    return s


def loop():
    s = Sheet("5-loop", "Sheet 5: loop output", 136, 88)
    high = ["DVDD", "RINT/REXT", "RANGE1", "REG_SEL1", "REG_SEL0"]
    low = ["REG_SEL2", "RANGE0", "ALARM_CURRENT_DIRECTION", "~LDAC", "COM", "PAD"]
    spare = ["DRIVE", "FAULT", "REXT1", "REXT2", "REFOUT2"]
    u = s.chip("U11", p.DAC, 30, 28,
               {"REGOUT": 12, "IODVDD": 14, **column(20, "SCLK", "SDIN", "~SYNC", "SDO"), **column(42, *high), **column(58, *low)},
               {"REGIN": 12, "VLOOP": 26, "LOOP-": 40, "CIN": 52, "REFOUT1": 60, "REFIN": 62, **column(16, *spare[:2]),
                **column(30, *spare[2:])})
    s.rail(s.bus(25, u["REGOUT"], u["IODVDD"])[0], "3V3L")
    s.rail(s.bus(25, *ends(u, high))[0], "DVDD")
    s.ground(s.bus(25, *ends(u, low))[1], "COM")
    s.unconnected(*ends(u, spare))
    flags(s, u, -1, {"SCLK": "L_SCLK", "SDIN": "L_SDIN", "SYNC": "L_SYNC"})
    s.wire(u["SDO"], (13, 26))
    s.flag((13, 26), "L_SDO", -1)
    s.shunt("R501", p.R100K, (16, 26), "COM")
    bypass(s, 5, 46, "DVDD", "COM", {"C501": p.C4U7, "C502": p.C100N}, "At DVDD")
    bypass(s, 5, 75, "3V3L", "COM", {"C503": p.C4U7, "C504": p.C100N, "C505": p.C100N}, "C503 and C504 at REGOUT; C505 at IODVDD")
    s.shunt("C506", p.C100N, s.bus(65, u["REFOUT1"], u["REFIN"])[1], "COM")

    s.wire(u["CIN"], (92, 52))
    s.shunt("C507", p.C100N_C0G, (76, 52), "COM")
    s.shunt("C508", p.C68N_C0G, (85, 52), "COM")
    s.place("C509", p.C47N_C0G, (92, 52), (102, 52))
    s.flag((102, 52), "HART_OUT")

    s.wire(u["REGIN"], (84, 12))
    s.label((75, 12), "REGIN")
    s.place("R502", p.R10M, (70, 12), (70, 19))
    s.place("R503", p.R9M09, (70, 19), (70, 26))
    s.wire(u["VLOOP"], (70, 26))
    s.shunt("R504", p.R1M, (70, 26), "COM")

    j = s.chip("J6", p.LOOP_TERMINALS, 127, 6, {"L+:1": 12, "L-:2": 40})
    s.place("D4", p.RECTIFIER, (98, 12), (84, 12))
    s.place("C510", p.C3N3, (98, 12), (98, 40))
    s.place("R505", p.R22, (98, 12), (113, 12))
    s.place("R506", p.R22, (98, 40), (113, 40))
    s.place("D5", p.TVS, (113, 12), (113, 40))
    s.wire((113, 12), j["L+"])
    s.wire((113, 40), j["L-"])
    s.wire(u["LOOP-"], (98, 40))
    s.label((74, 40), "LOOP-")
    s.place("D6", p.ZENER, (82, 40), (82, 28))
    s.wire((82, 28), (90, 28))
    s.ground((90, 28), "COM")
    s.note((80, 68), "Straps: 3.2 to 24 mA, low alarm, internal RSET, 3.3 V on REGOUT.",
           "REGOUT and DVDD are outputs: they are the sources of 3V3L and DVDD.",
           "COM is not LOOP-: the sense resistor lies between them, inside U11.",
           "Join COM to nothing outside the loop side, a test instrument's earth included.",
           "Join every COM pin and the pad to a COM plane, which is also the heat sink.")
    return s


def hookups():
    c = Canvas("terminals", "Sensor terminals (J1): fit no links", 108, 31)
    for index, used in enumerate([(1, 2), (0, 1, 2), (0, 1, 2, 3)]):
        x = 3 + 36 * index
        c.text((x, 7), f"set wires={len(used)}", "ref")
        c.box(x, 9, 8, 16)
        for terminal, name in enumerate(["F+", "S+", "S-", "F-"]):
            y = 11 + 4 * terminal
            c.text((x + 0.8, y + 0.4), f"{terminal + 1}  {name}")
            c.circle((x + 6, y), 8)
            c.outline((x + 6, y), "M-5 5L5-5")
            if terminal in used:
                end = 15 if terminal < 2 else 19
                c.line((x + 6.8, y), (x + 22, y), (x + 26 if y == end else x + 22, end), style="wire")
                if y != end:
                    c.circle((x + 22, end), 3.2, "dot")
        c.outline((x + 26, 17), "M0-20V-14M0 14V20M-6-14H6V14H-6ZM-16 13H-11L12-11")
        c.text((x + 27.8, 17.4), "RTD")
        c.note((x, 28), ["Both leads add to the reading: trim them out.", "The leads on F+ and S- must match.",
                         "Lead resistance does not count."][index])
    return c


def schematic():
    return [sensor(), processor(), supply(), modem(), loop(), second_sensor()]
