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
}
