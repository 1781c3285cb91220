using OpenRtd.Diagnostics;
using OpenRtd.Settings;
using Rtdx.Procedures.Configuring;
using Rtdx.Transmitters;

namespace Desktop.Tests;

[TestClass]
public class LabelTests
{
    private static readonly Setting[] Visible = [.. SettingTable.All.Where(setting => setting.Scope != SettingScope.Hidden)];

    [TestMethod]
    public void EverySettingHasALabelOfItsOwnAndPlainHelp()
    {
        Assert.AreEqual("", string.Join(' ', Visible.Where(setting => SettingLabels.Find(setting.Name) == null).Select(setting => setting.Name)));
        Assert.HasCount(Visible.Length, Visible.DistinctBy(setting => SettingLabels.Label(setting.Name)));
        Array.ForEach(Visible, setting => Virtual.AssertIsPlain($"{SettingLabels.Label(setting.Name)} {SettingLabels.Find(setting.Name).Help}"));
    }

    [TestMethod]
    public void EveryChoiceAndSmallCountHasALabelAndNoLabelLacksItsChoice()
    {
        foreach (Setting setting in Visible)
        {
            bool isSmallCount = setting.Kind == SettingKind.Integer && setting.Max - setting.Min < 4;
            IEnumerable<string> words = setting.Kind == SettingKind.Choice ? setting.Choices
                : isSmallCount ? Enumerable.Range((int)setting.Min, (int)(setting.Max - setting.Min) + 1).Select(count => $"{count}") : [];
            Assert.AreEqual(string.Join(' ', words.Order()), string.Join(' ', ChoiceLabels.Of(setting.Name).Keys.Order()), setting.Name);
        }
    }

    [TestMethod]
    public void EveryConditionHasALabelAndPlainAdvice()
    {
        foreach (Condition condition in Enum.GetValues<Condition>().Where(condition => long.PopCount((long)condition) == 1))
        {
            Assert.AreNotEqual(condition.Name(), PlainWords.Condition(condition.Name()));
            Virtual.AssertIsPlain(PlainWords.Of(condition.Describe().Split(": ", 2)[1]));
        }
    }

    [TestMethod]
    [DataRow("", "r0=1000")]
    [DataRow("dac=dac161s997", "dac=dac161s997")]
    [DataRow("dac=dac161s997", "wait=0")]
    [DataRow("links=fixed", "fault=force-open")]
    public void TheSelfTestsAdviceIsPlain(string settings, string world)
    {
        using TransmitterClient transmitter = Virtual.Transmitter(settings, world);
        transmitter.Ask("bench wait=3");
        string[] advice = [.. SelfTestPart.Run(transmitter).Select(part => part.Advice).OfType<string>()];
        Assert.IsNotEmpty(advice);
        Array.ForEach(advice, text => Virtual.AssertIsPlain(PlainWords.Of(text)));
    }

    [TestMethod]
    [DataRow("unit=F", "lrv", "°F")]
    [DataRow("unit=C", "hysteresis", "K")]
    [DataRow("sensor=ohms lrv=10", "limit-high", "Ω")]
    [DataRow("inputs=2 output=difference", "urv", "K")]
    [DataRow("burst=on unit=F", "burst-level", "°F")]
    [DataRow("burst=on burst-command=2", "burst-level", "%")]
    [DataRow("burst2=on burst2-command=9 burst2-variables=245", "burst2-window", "mA")]
    [DataRow("burst3=on burst3-command=33 burst3-variables=247", "burst3-level", "Ω")]
    [DataRow("inputs=2 output=difference burst=on burst-command=9 burst-variables=2", "burst-level", "°C")]
    public void AFieldHasTheUnitOfItsValue(string edits, string name, string unit) => Assert.AreEqual(unit, Virtual.Form("", edits).Fields.Single(field => field.Name == name).Unit);

    [TestMethod]
    public void ABurstMessagesFieldsComeWithItsOwnSwitchAndOnlyThatIsAChange()
    {
        SettingsForm form = Virtual.Form("unit=F", "burst2=on");
        Assert.AreEqual("burst2-level", form.Fields.Single(field => field.Name.EndsWith("-level", StringComparison.Ordinal)).Name);
        Assert.AreEqual("burst2", form.Differences.Single().Name);
    }

    [TestMethod]
    [DataRow("", true)]
    [DataRow("device-id=7 dac=dac161s997", true)]
    [DataRow("tag=TT-1", false)]
    [DataRow("urv=101", false)]
    public void OnlyATransmitterWithFactorySettingsIsOfferedTheSetUp(string settings, bool isFactory) => Assert.AreEqual(isFactory, Virtual.Form(settings, "lrv=5").IsFactory);
}
