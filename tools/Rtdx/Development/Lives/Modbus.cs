using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>The Modbus frames of a life, from docs/reference/modbus.md.</summary>
internal static class Modbus
{
    /// <summary>The registers of some settings. A choice or a whole number takes one, and any other number two.</summary>
    public static readonly Dictionary<string, byte> Registers = new()
    {
        ["mains"] = 102,
        ["excitation"] = 103,
        ["unit"] = 104,
        ["alarm"] = 105,
        ["lrv"] = 114,
        ["urv"] = 116,
        ["damping"] = 118,
        ["hold-off"] = 168,
        ["inputs"] = 202,
        ["output"] = 203,
        ["drift-action"] = 204,
        ["drift-limit"] = 208,
        ["drift-delay"] = 210,
    };

    // The status, the temperature, the resistance and the current.
    private const byte FirstRead = 5;
    private const byte CountRead = 7;

    public static byte[] Read(Setup setup) => Frame(setup, [3, 0, FirstRead, 0, CountRead]);

    public static byte[] Write(Setup setup, byte register, byte[] data) => Frame(setup, [16, 0, register, 0, (byte)(data.Length / 2), (byte)data.Length, .. data]);

    public static byte[] Float(Setup setup, double value) => InWordOrder(setup, Hart.Float(value));

    /// <summary>Null unless it is a reply to <see cref="Read"/>.</summary>
    public static PortReport? Report(Setup setup, byte[] reply)
    {
        if (reply is not [_, 3, 2 * CountRead, 0, var status, ..] || Crc(reply) != 0)
        {
            return null;
        }

        double FloatAt(int at) => Hart.FloatAt(InWordOrder(setup, reply[at..(at + 4)]), 0);
        return new PortReport("Modbus", double.IsNaN(FloatAt(5)) ? null : FloatAt(5), FloatAt(13), (Health)status);
    }

    private static byte[] InWordOrder(Setup setup, byte[] bytes) => setup["word-order"] == "high-first" ? bytes : [.. bytes[2..], .. bytes[..2]];

    private static byte[] Frame(Setup setup, byte[] request)
    {
        byte[] frame = [(byte)setup.Number("modbus-address"), .. request];
        return [.. frame, (byte)Crc(frame), (byte)(Crc(frame) >> 8)];
    }

    private static int Crc(byte[] frame) =>
        frame.Aggregate(0xFFFF, (crc, value) => Enumerable.Range(0, 8).Aggregate(crc ^ value, (rest, _) => (rest >> 1) ^ ((rest & 1) * 0xA001)));
}
