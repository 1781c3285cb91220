using Rtdx.Development;

namespace Desktop.Tests;

[TestClass]
public class CampaignTests
{
    [TestMethod]
    [DataRow("reference", 5)]
    [DataRow("no-pullups", 23)]
    [DataRow("breakout-pullups", 23)]
    [DataRow("breakout", 23)]
    public void ASampleOfTheCampaignPasses(string build, int oneIn) =>
        Assert.EndsWith(" trials, 0 failed.\n", RtdxRun.Of("dev", "campaign", "--build", build, "--one-in", $"{oneIn}", "--hours", "3").Succeeded());

    [TestMethod]
    [DataRow("gate", "quiet", "short")]
    [DataRow("gate", "quiet", "glitch")]
    [DataRow("wiringtest", "quiet", "force-low")]
    [DataRow("floating", "rough", "rtdin+open")]
    [DataRow("contact", "chatter", "force+open")]
    [DataRow("pullups", "quiet", "rtdin+open")]
    public void TakingAnyGuardAwayFailsTrialsThatPassWithIt(string guard, string part, string fault)
    {
        string[] trials = ["dev", "campaign", "--part", part, "--fault", fault, "--one-in", "3"];
        Assert.EndsWith(" trials, 0 failed.\n", RtdxRun.Of(trials).Succeeded());
        RtdxRun without = RtdxRun.Of([.. trials, "--without", guard]);
        Assert.AreEqual(1, without.ExitCode);
        Assert.MatchesRegex(@"\| never \| [1-9].*FAIL", without.Out);
    }

    [TestMethod]
    public void IdleInstructionsChangeTheFiguresButNotTheVerdict()
    {
        string[] trials = ["dev", "campaign", "--one-in", "41", "--hours", "1"];
        string plain = RtdxRun.Of([.. trials, "--slow"]).Succeeded();
        string padded = RtdxRun.Of([.. trials, "--padded"]).Succeeded();
        Assert.AreNotEqual(plain, padded);
        Assert.EndsWith(" trials, 0 failed.\n", padded);
    }

    // By hand: at 1 in 2, nine or more of ten have a chance of 11 in 1,024, and all ten of 1 in 1,024.
    [TestMethod]
    [DataRow(10, 0.5, 0.011, 8)]
    [DataRow(10, 0.5, 0.001, 9)]
    [DataRow(10, 0.5, 0.0009, 10)]
    [DataRow(1000, 0.0, 0.0001, 0)]
    public void ACountIsAllowedUntilItDisprovesItsRate(int chances, double rate, double risk, int allowed) =>
        Assert.AreEqual(allowed, RateLimit.MostAllowed(chances, rate, risk));
}
