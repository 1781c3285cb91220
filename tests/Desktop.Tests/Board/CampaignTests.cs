using Rtdx.Development;

namespace Desktop.Tests;

[TestClass]
public class CampaignTests
{
    [TestMethod]
    public void EveryFaultEndsInTheRightValueOrAnAlarmAndTheDocsCarryTheTable()
    {
        RtdxRun run = RtdxRun.Of("dev", "campaign");
        string pages = Repository.Read("docs/faults.md") + Repository.Read("docs/leads.md") + Repository.Read("docs/two-sensors.md");
        foreach (string table in run.Succeeded().Split("\n\n"))
        {
            Assert.Contains(table, pages, "Paste the output of rtdx dev campaign into the docs.");
        }
    }

    [TestMethod]
    [DataRow("no-pullups")]
    [DataRow("breakout-pullups")]
    [DataRow("breakout")]
    public void ASampleOfTheRestOfTheCampaignPassesOnEachOtherBuild(string build)
    {
        var campaign = new FaultCampaign(1, OneIn: 7) { Build = Build.Named(build) };
        Assert.AreEqual("", string.Join('\n', campaign.OnRoughSignals().Concat(campaign.WithChatter()).Concat(campaign.WithTwoSensors()).SelectMany(row => row.Breaches)
            .Concat(campaign.Healthy(6).Select(outcome => outcome.Breach).Concat(campaign.OnLeads().Select(outcome => outcome.Breach)).OfType<string>())));
    }

    [TestMethod]
    [DataRow("Gate", "open", "K wrong")]
    [DataRow("WiringTest", "rtdin-low", "no alarm")]
    [DataRow("PullUps", "rtdin+open", "K wrong")]
    public void TheCampaignFailsWithAGuardOff(string guard, string fault, string breach)
    {
        IEnumerable<string> breaches = new FaultCampaign(1, Enum.Parse<Guard>(guard)).OnQuietSignal(fault).SelectMany(row => row.Breaches);
        Assert.Contains(breach, string.Join('\n', breaches));
    }

    // The first leaves the end of its curve, and the second reads low.
    [TestMethod]
    [DataRow("sensor=cvd tmin=0 tmax=100", "offset=1000", "trips")]
    [DataRow("sensor=pt100 r0=105", "r0=100", "behind")]
    public void TheHealthyHalfFailsOnATripAndOnALag(string settings, string world, string breach)
    {
        var sensor = new CampaignSensor("odd", settings, world, 0, 100);
        Assert.Contains(breach, new HealthyTrial(Roughness.Ramps, sensor, 3, false, 30, 1).Run().Breach);
    }
}
