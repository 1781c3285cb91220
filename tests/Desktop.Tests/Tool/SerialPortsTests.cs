using Rtdx.Links;

namespace Desktop.Tests;

[TestClass]
public sealed class SerialPortsTests
{
    [TestMethod]
    [DataRow("COM10 COM9 COM1 COM9 COM3\0x", "COM1 COM3 COM9 COM10")]
    [DataRow("/dev/ttyUSB10 /dev/ttyUSB2 /dev/ttyACM0", "/dev/ttyACM0 /dev/ttyUSB2 /dev/ttyUSB10")]
    [DataRow("/dev/tty.usbserial-1 /dev/cu.usbserial-1 /dev/tty.alone", "/dev/cu.usbserial-1 /dev/tty.alone")]
    public void EachPortIsListedOnceAndInOrder(string found, string listed) => Assert.AreEqual(listed, string.Join(' ', SerialPorts.Tidy(found.Split(' '))));

    [TestMethod]
    [DataRow(@"\\.\COM9", "COM9")]
    [DataRow(@"\\?\com12", "COM12")]
    [DataRow("//./COM9", "COM9")]
    [DataRow("com9:", "COM9")]
    [DataRow("COM9", "COM9")]
    [DataRow(@"\\server\COM9", @"\\server\COM9")]
    [DataRow("COM9.csv", "COM9.csv")]
    [DataRow("", "")]
    public void WindowsTakesAPortByEachOfItsNames(string given, string plain) => Assert.AreEqual(plain, SerialPorts.PlainWindowsName(given));

    [TestMethod]
    public void TheErrorNamesThePortsOrSaysThatThereAreNone()
    {
        Assert.AreEqual("This computer has COM3, COM10.", SerialPorts.Describe(["COM3", "COM10"]));
        Assert.Contains("no serial port. Check the cable, and that its USB driver", SerialPorts.Describe([]));
    }

    [TestMethod]
    [DataRow("read --port")]
    [DataRow("read --hart")]
    [DataRow("scan")]
    [DataRow("simulate --console-port")]
    [DataRow("simulate --field-port")]
    public void APortThatIsNotThereIsAnsweredWithThoseThatAre(string command)
    {
        using var folder = new TemporaryFolder();
        RtdxRun.Of([.. command.Split(' '), folder.PathOf("nothing")]).AssertFailed(4, "there is no such device. This computer has ");
    }
}
