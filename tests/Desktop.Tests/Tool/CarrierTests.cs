using Rtdx.Links;

namespace Desktop.Tests;

/// <summary>RTS around a HART request, on a made-up clock.</summary>
[TestClass]
public sealed class CarrierTests
{
    // Eleven bits a character, at 1200 baud.
    private const double CharacterMs = 9.1667;

    [TestMethod]
    [DataRow(true, 15.625, 0.0)]
    [DataRow(true, 15.625, 0.5)]
    [DataRow(true, 15.625, 1.0)]
    [DataRow(true, 1.0, 0.0)]
    [DataRow(false, 1.0, 0.0)]
    public void TheCarrierCoversTheRequestAndEndsWithinThreeBits(bool isWindows, double sleepStepMs, double shareThatWriteBlocksFor)
    {
        for (int characters = 10; characters < 60; characters++)
        {
            double nowMs = characters * 1.3, onMs = 0, firstBitMs = 0, offMs = 0;
            var carrier = new Carrier(() => nowMs += 0.05, ms => nowMs = Math.Ceiling((nowMs + ms) / sleepStepMs) * sleepStepMs, isWindows);
            carrier.Send(
                characters,
                isOn => (onMs, offMs) = isOn ? (nowMs, 0) : (onMs, nowMs),
                () =>
                {
                    firstBitMs = nowMs;
                    nowMs += shareThatWriteBlocksFor * characters * CharacterMs;
                });

            Assert.IsInRange(5.0, 7.0, firstBitMs - onMs);
            Assert.IsInRange(1.0, 2.5, offMs - firstBitMs - (characters * CharacterMs));
        }
    }

    [TestMethod]
    public void AWriteThatFailsDoesNotLeaveTheCarrierOnTheLoop()
    {
        double nowMs = 0;
        List<bool> rts = [];
        Assert.Throws<IOException>(() => new Carrier(() => nowMs++, ms => nowMs += ms, isWindows: true).Send(10, rts.Add, () => throw new IOException()));
        Assert.AreEqual("True False", string.Join(' ', rts));
    }
}
