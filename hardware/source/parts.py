"""What to order. A part with builds has a different value for each sensor."""
from collections import namedtuple

Part = namedtuple("Part", "value manufacturer number package description symbol builds", defaults=("", None))


def resistor(value, code, package="0603"):
    return Part(value, "Yageo", f"RC{package}FR-07{code}L", package, "Resistor 1 %", "resistor")


def capacitor(value, number, package, rating):
    return Part(value, "Murata", number, package, f"Capacitor {rating}", "capacitor")


def reference(value, code):
    return Part(value, "Susumu", f"RG2012V-{code}-P-T1", "0805", "Reference resistor 0.02 % 5 ppm/K", "resistor")


def by_sensor(pt100, pt1000):
    return pt100._replace(value=f"{pt100.value} / {pt1000.value}", builds={"Pt100": pt100, "Pt1000": pt1000})


def terminals(value, ways, number):
    return Part(value, "Phoenix Contact", number, "3.5 mm pitch", f"Screw terminal block {ways}-way")


def header(value, ways):
    return Part(value, "Wurth Elektronik", f"61300{ways}11121", "2.54 mm pitch", f"Pin header 1 x {ways}", "jumper")


R22 = Part("22R", "Vishay", "CRCW120622R0FKEAHP", "1206", "Pulse-proof resistor 1 %", "resistor")
R100 = resistor("100R", "100R", "1206")
R120 = resistor("120R", "120R", "1206")
R270 = resistor("270R", "270R")
R1K = resistor("1k", "1K")
R10K = resistor("10k", "10K")
R100K = resistor("100k", "100K")
R150K = resistor("150k", "150K", "0805")
R1M = resistor("1M", "1M", "0805")
R1M2 = resistor("1.2M", "1M2")
R9M09 = resistor("9.09M", "9M09", "0805")
R10M = resistor("10M", "10M", "0805")
RREF = by_sensor(reference("430R", "431"), reference("4.3k", "432"))

C150P = capacitor("150p", "GRM1885C2A151JA01D", "0603", "C0G 5 % 100 V")
C300P = capacitor("300p", "GRM1885C2A301JA01D", "0603", "C0G 5 % 100 V")
C3N3 = capacitor("3.3n", "GRM2165C2A332JA01D", "0805", "C0G 5 % 100 V")
C10N_C0G = capacitor("10n", "GRM3195C1H103JA01D", "1206", "C0G 5 % 50 V")
C47N_C0G = capacitor("47n", "GRM31M5C1H473JA01L", "1206", "C0G 5 % 50 V")
C68N_C0G = capacitor("68n", "GRM31C5C1H683JA01L", "1206", "C0G 5 % 50 V")
C100N_C0G = capacitor("100n", "GRM31C5C1H104JA01L", "1206", "C0G 5 % 50 V")
C100N = capacitor("100n", "GRM188R71H104KA93D", "0603", "X7R 50 V")
C1U = capacitor("1u", "GRM188R71E105KA12D", "0603", "X7R 25 V")
C2U2 = capacitor("2.2u", "GRM32ER72A225KA35L", "1210", "X7R 100 V")
C4U7 = capacitor("4.7u", "GRM21BR71E475KA73L", "0805", "X7R 25 V")
C10U = capacitor("10u", "GRM21BR71A106KE51L", "0805", "X7R 10 V")
CINPUT = by_sensor(C100N_C0G, C10N_C0G)

FERRITE = Part("600R", "Murata", "BLM18AG601SN1D", "0603", "Ferrite bead", "ferrite")
FUSE = Part("1 A slow", "Littelfuse", "0468001.NR", "1206", "Fuse 63 V", "fuse")
RECTIFIER = Part("S1G", "Diodes Incorporated", "S1G-13-F", "SMA", "Rectifier 400 V 1 A", "diode")
TVS = Part("SMBJ30CA", "Littelfuse", "SMBJ30CA", "SMB", "Bidirectional suppressor 30 V 600 W", "tvs")
ZENER = Part("4.7 V", "onsemi", "BZX84C4V7LT1G", "SOT-23", "Zener diode", "zener")
BUS_TVS = Part("SM712", "Semtech", "SM712.TCT", "SOT-23", "RS-485 suppressor -7 to 12 V")
RELAY = Part("AQY225R1S", "Panasonic", "AQY225R1SX", "SOP-4", "Photo-MOSFET 80 V 1.2 ohm 10 nA", "contact")

CONVERTER = Part("MAX31865", "Analog Devices", "MAX31865AAP+", "SSOP-20", "RTD converter")
INVERTER = Part("74LVC1G04", "Texas Instruments", "SN74LVC1G04DBVR", "SOT-23-5", "Inverter")
MULTIPLEXER = Part("74LVC1G157", "Nexperia", "74LVC1G157GV", "SOT-23-6", "Two-input multiplexer")
SHIFT_REGISTER = Part("74LVC595A", "Nexperia", "74LVC595APW", "TSSOP-16", "Shift register with output latch")
PROCESSOR = Part("ESP32-WROOM-32E", "Espressif", "ESP32-WROOM-32E-N4", "Module", "ESP32 with 4 MB flash and no PSRAM")
SUPERVISOR = Part("MAX6721A", "Analog Devices", "MAX6721AUTSHD3+T", "SOT-23-6", "Open-drain reset supervisor 2.93 V with watchdog")
DC_DC = Part("TEC 3-2411WI", "Traco Power", "TEC 3-2411WI", "SIP-8", "Isolated converter 9-36 V to 5 V 600 mA")
REGULATOR = Part("MCP1825S-3302", "Microchip", "MCP1825S-3302E/DB", "SOT-223", "Regulator 3.3 V 500 mA")
TRANSCEIVER = Part("THVD1400", "Texas Instruments", "THVD1400DR", "SOIC-8", "RS-485 transceiver 500 kbit/s")
ISOLATOR = Part("ADuM1441", "Analog Devices", "ADUM1441ARQZ", "QSOP-16", "Isolator 3 + 1 channels; default high")
MODEM = Part("AD5700-1", "Analog Devices", "AD5700-1ACPZ-RL7", "LFCSP-24", "HART modem with oscillator")
DAC = Part("AD5421", "Analog Devices", "AD5421CREZ", "TSSOP-28 with pad", "Loop DAC; C grade")

SENSOR_TERMINALS = terminals("Sensor", 4, "1751264")
SUPPLY_TERMINALS = terminals("10-30 V DC", 2, "1751248")
BUS_TERMINALS = terminals("RS-485", 3, "1751251")
LOOP_TERMINALS = terminals("4-20 mA", 2, "1751248")
FLASH_HEADER = header("Flashing", 5)
CONSOLE_HEADER = header("Console", 3)
PROTECT_JUMPER = header("Write protect", 2)
WATCHDOG_JUMPER = header("Watchdog", 2)
END_JUMPER = header("Terminate", 2)
SHUNT = Part("Shunt", "Wurth Elektronik", "60900213421", "2.54 mm pitch", "Jumper cap")
