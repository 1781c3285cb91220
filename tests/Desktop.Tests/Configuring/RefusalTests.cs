using Rtdx;
using Rtdx.Procedures.Configuring;
using Rtdx.Transmitters;

namespace Desktop.Tests;

/// <summary>Each refusal is drawn from the firmware itself, so one that is reworded there fails here.</summary>
[TestClass]
public class RefusalTests
{
    [TestMethod]
    [DataRow("inputs=2 output=backup", "inputs=1")]
    [DataRow("", "sensor=pt1000")]
    [DataRow("", "sensor=ohms urv=2000")]
    [DataRow("", "sensor=ntc r0=1000 beta=3950")]
    [DataRow("", "sensor=ntc r0=100000 beta=3950 lrv=100 urv=140")]
    [DataRow("sensor=pt1000 rref=10000", "sensor=table points=[0:100;100:110]")]
    [DataRow("excitation=pulsed", "diagnostics=basic")]
    [DataRow("loop-mode=multidrop", "protocol=modbus")]
    [DataRow("sensor-gain=1.001 sensor-offset=0.1", "sensor=ni100")]
    [DataRow("sensor2-offset=0.1", "wires=4")]
    [DataRow("rref-gain=1.001", "rref=400")]
    [DataRow("rref2-gain=1.001", "rref=400")]
    [DataRow("", "protocol=modbus", "board=puck")]
    [DataRow("", "inputs=2 output=average", "board=puck")]
    [DataRow("", "dac=ad5421", "board=puck")]
    public void EveryButtonOfARefusalGetsTheChangeTaken(string settings, string edits, string world = "wait=0")
    {
        Advice advice = Refuse(settings, edits, world);
        Assert.IsNotEmpty(advice.Remedies, advice.Text);
        foreach (Remedy remedy in advice.Remedies)
        {
            using TransmitterClient transmitter = Virtual.Transmitter(settings, world);
            Draft.ChangeOf(remedy.Edits.Concat(Virtual.Pairs(edits)).DistinctBy(edit => edit.Key)).Apply(transmitter);
        }
    }

    [TestMethod]
    [DataRow("unit=F urv=2000", "urv", "Upper range value is outside the sensor's range. Enter -328.00 to 1562.00 °F.")]
    [DataRow("lrv=99.5", "lrv", "at least 1 K apart")]
    [DataRow("limit-low=50 limit-high=40", "limit-low", "below the high limit")]
    [DataRow("sensor=ntc", "beta", "either its beta value")]
    [DataRow("sensor=cvd tmin=5 tmax=5", "tmax", "at least 1 K above")]
    [DataRow("sensor=cvd b=-1e-5", "b", "does not keep rising")]
    [DataRow("sensor=ntc sh-a=0.001 sh-b=1e-5 sh-c=-1e-5", "sh-a", "does not keep falling")]
    [DataRow("sensor=table", "points", "needs 2 to 64 points")]
    [DataRow("sensor=table points=[0:100;50:120;100:110]", "points", "at point 3")]
    [DataRow("points=[0:100;50]", "points", "Point 2")]
    [DataRow("points=[0:100;5000:1]", "points", "Point 2")]
    [DataRow("points=5", "points", "not a list")]
    [DataRow("burst-variables=1,x", "burst-variables", "up to 8 codes")]
    [DataRow("alarm=up", "alarm", "Alarm direction is not one of the choices")]
    [DataRow("damping=500", "damping", "Damping is out of range. Enter 0 to 120.")]
    [DataRow("damping=1,5", "damping", "decimal point")]
    [DataRow("damping=", "damping", "Damping needs one value")]
    [DataRow("lrv=1e99", "lrv", "Lower range value is far out of range")]
    [DataRow("preambles=5.5", "preambles", "not a whole number")]
    [DataRow("date=tomorrow", "date", "YYYY-MM-DD")]
    [DataRow("hart-tag=123456789", "hart-tag", "Short tag is too long")]
    [DataRow("descriptor=é", "descriptor", "plain letters")]
    [DataRow("tag=Ж", "tag", "western European")]
    public void ARefusalOffersTheFieldThatItIsAbout(string edits, string name, string words)
    {
        Advice advice = Refuse("", edits, "wait=0");
        Assert.Contains(words, advice.Text);
        Assert.Contains(name, advice.Fields.Select(field => field.Name));
    }

    [TestMethod]
    public void TheFormKeepsTheOutputInSightWhenItStandsInTheWayOfOneInput()
    {
        Assert.Contains("output", Virtual.Form("inputs=2 output=backup", "inputs=1").Fields.Select(field => field.Name));
        Assert.DoesNotContain("output", Virtual.Form("inputs=2", "inputs=1").Fields.Select(field => field.Name));
    }

    [TestMethod]
    [DataRow("lock pin=4711", "UnlockPin")]
    [DataRow("bench jumper=1", "Retry")]
    public void TheReviewForeseesWhatTheTransmitterThenRefuses(string command, string step)
    {
        using TransmitterClient transmitter = Virtual.Transmitter();
        var draft = new Draft(transmitter.AskForSettings(), Virtual.Pairs("urv=150"));
        Assert.IsNull(ChangeReview.Of(transmitter, draft).Advice);
        transmitter.Ask(command);
        Advice foreseen = ChangeReview.Of(transmitter, draft).Advice;
        Advice given = Refusals.Explain(Assert.ThrowsExactly<RtdxException>(() => transmitter.Ask("set urv=150")).Message, draft.After);
        Assert.AreEqual((step, step, given.Text), ($"{foreseen.FirstStep}", $"{given.FirstStep}", foreseen.Text));
    }

    // These need a second port or a failing flash, so their words are looked up in the source.
    [TestMethod]
    [DataRow("Transmitter.Device/Procedures/WriteProtection.cs", "locked by a HART master: let that unlock it, or use unlock hart at the console", "UnlockHart")]
    [DataRow("Transmitter.Device/Procedures/PendingChange.cs", "the flash write failed: nothing was changed", "Retry")]
    [DataRow("Transmitter.Device/Procedures/PendingChange.cs", "too many changes from the field port", "Retry")]
    [DataRow("Transmitter.Device/Device.cs", "the settings changed meanwhile", "Retry")]
    [DataRow("Transmitter.Device/Device.cs", "another change is being made", "Retry")]
    [DataRow("Transmitter.Diagnostics/ConditionText.cs", "settings-damaged", "FactoryReset")]
    [DataRow("Transmitter.Diagnostics/ConditionText.cs", "settings-newer", "FactoryReset")]
    [DataRow("Transmitter.Console/UnlockCommand.cs", "unlock hart works only on the console's cable", "None")]
    [DataRow("Transmitter.Console/LockCommand.cs", "no PIN is set: use lock pin=...", "None")]
    [DataRow("Transmitter.Measuring/Loop/LoopOutput.cs", "there is no loop test in multidrop: first set loop-mode=analog", "None")]
    public void ARefusalForTheTransmittersStateHasItsFirstStep(string file, string refusal, string step)
    {
        Assert.Contains($"\"{refusal}\"", File.ReadAllText(Repository.PathOf("firmware/" + file)));
        Advice advice = Refusals.Explain(refusal, new SettingValues([]));
        Virtual.AssertIsPlain(advice.Text);
        Assert.AreEqual(step, $"{advice.FirstStep}");
    }

    private static Advice Refuse(string settings, string edits, string world)
    {
        using TransmitterClient transmitter = Virtual.Transmitter(settings, world);
        var draft = new Draft(transmitter.AskForSettings(), Virtual.Pairs(edits));
        Advice advice = Refusals.Explain(Assert.ThrowsExactly<RtdxException>(() => Draft.ChangeOf(draft.Edits).Apply(transmitter)).Message, draft.After);
        Virtual.AssertIsPlain(advice.Text);
        return advice;
    }
}
