using System.Buffers.Binary;
using Rtdx.Development.Lives.Judging;
using Rtdx.Links;

namespace Rtdx.Development.Lives;

/// <summary>The HART frames of a life, from docs/reference/hart.md.</summary>
internal static class Hart
{
    public const int ReadVariables = 9;
    public const int WriteRange = 35;
    public const int FixCurrent = 40;
    public const int SelfTest = 41;
    public const int Restart = 42;
    public const int Simulate = 79;
    public const int Trim = 82;
    public const int StageSetting = 129;
    public const int BeginOrCommit = 130;

    public const byte Celsius = 32;
    public const byte Ohms = 37;
    public const byte PrimaryVariable = 246;
    public const byte LoopCurrent = 245;

    private const byte Preamble = 0xFF;

    public static byte[] Float(double value) => [.. BitConverter.GetBytes((float)value).Reverse()];

    public static double FloatAt(byte[] data, int at) => BinaryPrimitives.ReadSingleBigEndian(data.AsSpan(at));

    public static byte[] Request(Setup setup, int command, byte[] data)
    {
        int id = (int)setup.Number("device-id");
        return [.. Enumerable.Repeat(Preamble, 5), .. new HartPacket(HartPacket.Request, [0xBA, 0x01, (byte)(id >> 16), (byte)(id >> 8), (byte)id], command, data).ToBytes()];
    }

    /// <summary>Whether a reply says to ask again.</summary>
    public static bool IsDelayed(HartPacket frame) => frame is { Type: HartPacket.Reply, Data: [32 or 33 or 34, ..] };

    /// <summary>The whole frames among these bytes.</summary>
    public static IEnumerable<HartPacket> Frames(byte[] bytes)
    {
        for (int at = 2; at < bytes.Length; at++)
        {
            int length = bytes[at - 2] == Preamble && bytes[at - 1] == Preamble && bytes[at] != Preamble ? HartPacket.LengthOf(bytes.AsSpan(at)) : 0;
            if (length > 0 && at + length <= bytes.Length && HartPacket.Parse(bytes[at..(at + length)]) is { } frame)
            {
                at += length;
                yield return frame;
            }
        }
    }

    /// <summary>Null unless it is a reply to <see cref="ReadVariables"/> for the primary variable and the current.</summary>
    public static PortReport? Report(HartPacket frame)
    {
        if (frame is not { Type: HartPacket.Reply, Command: ReadVariables, Data: [0, _, var status, PrimaryVariable, _, _, _, _, _, _, _, LoopCurrent, ..] data })
        {
            return null;
        }

        Health health = (status & 0x08) != 0 ? Health.Failure : (status & 0x20) != 0 ? Health.Check : (status & 0x10) != 0 ? Health.OutOfSpec : (status & 0x01) != 0 ? Health.Maintenance : Health.Good;
        return new PortReport("HART", double.IsNaN(FloatAt(data, 6)) ? null : FloatAt(data, 6), FloatAt(data, 14), health);
    }
}
