using Rtdx.Procedures.Configuring;
using Rtdx.Transmitters;

namespace Desktop.Tests;

[TestClass]
public class DraftTests
{
    [TestMethod]
    [DataRow("", "lrv=-50 unit=F", "lrv=C", "-58")]
    [DataRow("", "lrv=−50 unit=F", "lrv=C", "-58")]
    [DataRow("unit=F", "lrv=-50", "lrv=C", "-58")]
    [DataRow("", "lrv=-50 unit=F", "lrv=F", "-50")]
    [DataRow("unit=F", "urv=392 unit=K", "urv=F", "473.15")]
    [DataRow("", "hysteresis=5 unit=F", "hysteresis=C", "9")]
    [DataRow("", "hysteresis=150 unit=F", "hysteresis=C", "270")]
    [DataRow("inputs=2 unit=F", "drift-limit=9 unit=K", "drift-limit=F", "5")]
    [DataRow("inputs=2 output=difference", "lrv=-10 unit=F", "lrv=C", "-18")]
    [DataRow("burst=on", "burst-level=50 unit=F", "burst-level=C", "122")]
    [DataRow("burst=on burst-command=2", "burst-level=50 unit=F", "burst-level=C", "50")]
    [DataRow("", "damping=5 unit=F", "damping=C", "5")]
    [DataRow("limit-low=5", "limit-low=off unit=F", "limit-low=C", "off")]
    public void AValueIsConvertedFromTheUnitThatItWasTypedIn(string settings, string edits, string typedIn, string sent)
    {
        var draft = new Draft(Virtual.Held(settings), Virtual.Pairs(edits), Virtual.Pairs(typedIn));
        string name = typedIn.Split('=')[0];
        Assert.AreEqual((sent, sent), (draft.Edits[name], draft.After[name]));
    }

    [TestMethod]
    public void ARefusedDraftStillShowsTheOtherValuesInItsUnit() =>
        Assert.AreEqual("212 °F", Virtual.Form("", "unit=F damping=500").Fields.Single(field => field.Name == "urv").Shown);

    [TestMethod]
    [DataRow("unit=F", "Temperature unit: °C > °F; Lower range value: 0 °C > 32 °F; Upper range value: 100 °C > 212 °F; Limit hysteresis: 1 K > 1.8 °F")]
    [DataRow("alarm=low alarm-low=3.4", "Alarm direction: Upscale > Downscale; Low alarm current: 3.5 mA > 3.4 mA")]
    [DataRow("sensor=ohms", "Lower range value: 0 °C > 0 Ω; Upper range value: 100 °C > 100 Ω; Sensor type: Pt100, IEC 60751 > Resistance only; Limit hysteresis: 1 K > 1 Ω")]
    public void TheReviewHasLabelsAndUnits(string edits, string rows)
    {
        using TransmitterClient transmitter = Virtual.Transmitter();
        ChangeReview review = ChangeReview.Of(transmitter, new Draft(transmitter.AskForSettings(), Virtual.Pairs(edits)));
        Assert.AreEqual(rows, string.Join("; ", review.Rows.Select(row => $"{row.Label}: {row.From} > {row.To}")));
    }

    [TestMethod]
    public void TwoTablesThatDifferDoNotLookTheSameInAReview()
    {
        var draft = new Draft(Virtual.Held("sensor=table points=[0:100;50:119.4;100:138.5]"), Virtual.Pairs("points=[0:100;50:119.3;100:138.5]"));
        Assert.EndsWith("Point 2: 50 °C, 119.3 Ω", ChangeReview.Of(draft.Before, draft.After, null, []).Rows.Single().To);
    }

    // The resistors are those of the table in docs/reference/sensors.md.
    [TestMethod]
    [DataRow("", "pt1000", "4300")]
    [DataRow("", "pt500", "2150")]
    [DataRow("", "pt200", "860")]
    [DataRow("", "ni1000", "4300")]
    [DataRow("", "kty81-210", "10000")]
    [DataRow("sensor=pt1000 rref=4300", "pt100", "430")]
    [DataRow("", "ni100", null)]
    [DataRow("", "cu10", null)]
    [DataRow("sensor=pt1000 rref=4300", "pt500", null)]
    public void ASensorThatTheReferenceDoesNotSuitBringsTheOneThatDoes(string settings, string sensor, string ohms)
    {
        SettingsForm form = Virtual.Form(settings, $"sensor={sensor}");
        Advice advice = form.Advice ?? form.Suggestion;
        Assert.AreEqual((ohms, ohms == null ? null : "sensor"), (advice?.Remedies.Single().Edits["rref"], advice?.Beside));
        Assert.AreEqual(ohms != null, advice?.Text.Contains("must really be fitted", StringComparison.Ordinal) == true);
    }
}
