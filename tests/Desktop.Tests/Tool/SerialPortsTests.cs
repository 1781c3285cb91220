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
}
