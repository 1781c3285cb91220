using System.Text.RegularExpressions;
using OpenRtd.Settings;
using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>Each refusal of a change, as the page puts it. The firmware's own texts advise console commands, which the page's user cannot type.</summary>
internal static class Refusals
{
    /// <summary>The settings that a trim or a reference resistor is chosen for.</summary>
    public static readonly string[] CurveSettings = ["sensor", "points", "r0", "a", "b", "c", "alpha", "beta", "sh-a", "sh-b", "sh-c", "tmin", "tmax", "interpolation", "rref", "wires", "lead", "sensor2-lead", "rref-gain", "rref2-gain"];

    private const string Opening = "the transmitter refused: ";

    // The first that matches is taken. In a text, $1 is what its pattern caught.
    private static readonly Rule[] Rules =
    [
        // Between settings
        new(@"^output=\S+ needs inputs=2", "With one input, the output can follow only sensor 1.", "output inputs")
        {
            Remedies = (_, _) => [Set("Let the output follow sensor 1", "output=sensor1"), Set("Use two inputs", "inputs=2")],
        },
        new(@"^(lrv|urv) is outside the sensor's range: use (.*) \S+$", "$1 is outside the sensor's range. Enter $2 {unit}.", "$1 lrv urv") { Remedies = (_, values) => ForAClippedCurve(values) },
        new(@"^(lrv|urv) is (\S+) ohms, but rref=(\S+) measures (.*): change", "A reference resistor of $3 Ω measures $4 Ω, but in this range the sensor reaches $2 Ω. Change the resistor or the range. " + ReferenceResistor.IsAPart, "$1 rref lrv urv")
        {
            Remedies = (_, values) => ReferenceResistor.RemediesFor(values),
        },
        new("^the whole curve is under 64 ADC counts", "The sensor's resistance changes too little to be measured. Check its curve, or use a smaller reference resistor. " + ReferenceResistor.IsAPart, "rref points r0 a alpha tmin tmax")
        {
            Remedies = (_, values) => ReferenceResistor.RemediesFor(values),
        },
        new(@"^the span is empty or too small: .* at least (\S+) ", "The span is too small. The lower and upper range values must be at least $1 {step} apart.", "urv lrv"),
        new("^limit-low must be below", "The low limit must be below the high limit.", "limit-low limit-high"),
        new("^diagnostics=basic never", "The wiring tests can be off only with a continuous sensor current.", "diagnostics excitation")
        {
            Remedies = (_, _) => [Set("Use a continuous current", "excitation=continuous"), Set("Turn the wiring tests on", "diagnostics=full")],
        },
        new("^loop-mode=multidrop needs", "The current can be fixed at 4 mA only with HART. Otherwise it would pass for a reading.", "protocol loop-mode")
        {
            Remedies = (_, _) => [Set("Use 4 to 20 mA", "loop-mode=analog"), Set("Use HART", "protocol=hart")],
        },

        // Trims
        new("^the sensor trim was made .* undo sensor( input=2)?$", "The sensor trim was made with the present sensor, leads and reference resistor, and would be wrong after this change. Undo it, and calibrate again afterwards.")
        {
            Remedies = (match, values) => [Undo(Trim.OfTheSensor(InputOf(match), values))],
        },
        new("^the rref trim was made .* undo rref( input=2)?$", "The reference trim was made for the present resistor, and would be wrong for another. Undo it, and calibrate again afterwards.")
        {
            Remedies = (match, values) => [Undo(Trim.OfTheReference(InputOf(match), values))],
        },

        // The puck
        new("^the puck has no RS-485", "This board, the puck, has no Modbus port.", "protocol") { Remedies = (_, _) => [Set("Use HART", "protocol=hart"), Set("Use no field protocol", "protocol=off")] },
        new("^the puck has no second input", "This board, the puck, has no second input.", "inputs output") { Remedies = (_, _) => [Set("Use one input", "inputs=1", "output=sensor1")] },
        new("^the puck has no AD5421", "This board, the puck, has a DAC161S997.", "dac") { Remedies = (_, _) => [Set("Use the DAC161S997", "dac=dac161s997")] },

        // Curves
        new("^sensor=ntc needs either", "A thermistor needs either its beta value or all three Steinhart-Hart coefficients. Enter off for the others.", "beta r0 sh-a sh-b sh-c"),
        new("^tmax must be at least", "The upper sensor limit must be at least 1 K above the lower one.", "tmax tmin"),
        new("^sensor=table needs", "A custom table needs 2 to 64 points. Enter them with Edit the table.", "points"),
        new(@"^the table is not monotonic at point (\d+)", "The table turns back or stands still at point $1. Temperature and resistance must each keep rising or keep falling.", "points"),
        new(@"^point (\d+) ", "Point $1 of the table is not a temperature from -273.15 to 2000 °C with a resistance from 0.1 to 1000000 Ω.", "points"),
        new("^points (needs|has too many)", "The table is not a list of 2 to 64 points. Enter it with Edit the table.", "points"),
        new("^the curve is not monotonic: its resistance", "With these coefficients the resistance does not keep rising. Check them, or narrow the sensor limits.", "a b c alpha r0 tmin tmax"),
        new("^the curve is not monotonic: its temperature", "With these coefficients the temperature does not keep falling as the resistance rises. Check them.", "sh-a sh-b sh-c beta"),
        new("^rref cannot measure this thermistor", "The reference resistor cannot measure this thermistor anywhere between its limits. Check R0 and the resistor. " + ReferenceResistor.IsAPart, "rref r0 tmin tmax")
        {
            Remedies = (_, values) => ReferenceResistor.RemediesFor(values),
        },

        // One value
        new("^burst-variables is up to", "Burst variables are up to 8 codes from 0 to 250, with commas between.", "burst-variables burst2-variables burst3-variables"),
        new(@"^(\S+) is not one of the choices", "$1 is not one of the choices.", "$1"),
        new(@"^(\S+) has a character that HART cannot pack", "$1 can hold only plain letters, digits, spaces and common signs.", "$1"),
        new(@"^(\S+) can hold only Latin-1", "$1 can hold only the letters of western European languages.", "$1"),
        new(@"^(\S+) (is (?:out of range|not valid|not a whole number|too long)): use (.*)$", "$1 $2. Enter $3.", "$1"),
        new(@"^(\S+) is not a number: write (.*)$", "$1 is not a number. Write $2.", "$1"),
        new(@"^(\S+) is far out of range", "$1 is far out of range.", "$1"),
        new(@"is not one value for '(\S+)'\.$", "$1 needs one value, with no spaces or unit.", "$1"),
        new("^the text in quotes is too long", "A text is too long. None takes more than 32 characters.", "tag hart-tag descriptor message"),
        new("^the line is too long", "That is too much for one change. Apply the table first, and then the rest."),
        new("^unknown setting (.*): help", "This transmitter's firmware has no setting $1. The file may be from a newer one."),

        // The transmitter's state
        new("^write-protected by a PIN", "The transmitter is locked by a PIN. Enter it to allow changes for 10 minutes.") { FirstStep = FirstStep.UnlockPin },
        new("^write-protected by the jumper", "The write-protect jumper is fitted. Take it off the board, and try again.") { FirstStep = FirstStep.Retry },
        new("^locked by a HART master", "A HART host has locked the transmitter. Let that host unlock it, or end its lock here.") { FirstStep = FirstStep.UnlockHart },
        new("^unlock hart works only", "A HART host's lock can be ended only over the console cable. Connect with that, or let the host unlock it."),
        new("^settings-damaged", "The stored settings are damaged. Make a factory reset, and then set the transmitter up or restore a backup.") { FirstStep = FirstStep.FactoryReset },
        new("^settings-newer", "Newer firmware stored the settings. Load that firmware again, or make a factory reset.") { FirstStep = FirstStep.FactoryReset },
        new("^the flash write failed: nothing", "The transmitter could not store the change, so nothing was changed. If that happens again, replace the board.") { FirstStep = FirstStep.Retry },
        new("^too many changes from the field port", "To spare its memory, the transmitter now takes only one change every 15 minutes over HART. Wait, or use the console cable.") { FirstStep = FirstStep.Retry },
        new("^(the settings changed meanwhile|another change is being made)", "The transmitter was being changed from somewhere else, so nothing was changed.") { FirstStep = FirstStep.Retry },
        new(@"^(\S+) was changed from somewhere else", "$1 was changed from somewhere else meanwhile, so nothing was applied.") { FirstStep = FirstStep.Retry },
        new("^this is not the transmitter as the work began on it", "The settings were changed from somewhere else meanwhile, so nothing was applied.") { FirstStep = FirstStep.Retry },
        new("^this (is not|may not be) the transmitter", "The cable may now be on another transmitter than the one that you reviewed. Nothing was written to it. Look at the cable, and begin again."),
        new("^no PIN is set", "No PIN is set."),
        new("^there is no loop test in multidrop", "There is no loop test while the current is fixed at 4 mA for multidrop.") { Remedies = (_, _) => [Set("Use 4 to 20 mA", "loop-mode=analog")] },
        new("^current is out of range: use (.*)$", "The test current must be $1 mA."),
        new("^milliamps needs a number", "The test current is not a number. Write it with a decimal point, as in 12.5."),
    ];

    /// <param name="refusal">In the words of the firmware, or of rtdx.</param>
    /// <param name="values">The settings as they would have been.</param>
    public static Advice Explain(string refusal, SettingValues values)
    {
        string said = refusal.StartsWith(Opening, StringComparison.Ordinal) ? refusal[Opening.Length..] : refusal;
        foreach (Rule rule in Rules)
        {
            if (Regex.Match(said, rule.Pattern) is { Success: true } match)
            {
                return rule.Apply(match, values);
            }
        }

        return new Advice(Text.Capital(PlainWords.Of(said).TrimEnd('.') + "."));
    }

    private static Remedy Set(string label, params string[] assignments) => new(label, assignments.Select(ConsoleValue.Split).ToDictionary());

    private static Remedy Undo(Trim trim) => new($"Undo the {trim.Label} too", trim.Undo);

    private static int InputOf(Match match) => match.Groups[1].Success ? 1 : 0;

    // The range of these two is as far as the reference resistor reaches.
    private static Remedy[] ForAClippedCurve(SettingValues values) => values["sensor"] is "ntc" or "ohms" ? ReferenceResistor.RemediesFor(values) : [];

    /// <param name="Pattern">Finds the refusal.</param>
    /// <param name="Words">What the page says.</param>
    /// <param name="Names">The settings to look at, with spaces between and the likeliest first.</param>
    private sealed record Rule(string Pattern, string Words, string Names = "")
    {
        public Func<Match, SettingValues, Remedy[]> Remedies { get; init; } = (_, _) => [];

        public FirstStep FirstStep { get; init; }

        public Advice Apply(Match match, SettingValues values)
        {
            string words = Words.Replace("{unit}", values.UnitOf("lrv"), StringComparison.Ordinal).Replace("{step}", values.UnitOf("hysteresis"), StringComparison.Ordinal);
            string text = Regex.Replace(words, @"\$(\d)", place => SettingLabels.Label(match.Groups[place.Groups[1].Value].Value));

            // The one setting that a refusal names is offered even if it does not apply, as that may be what is wrong.
            string[] names = match.Result(Names).Split(' ', StringSplitOptions.RemoveEmptyEntries);
            bool IsOffered(string name) => names.Length == 1 || (SettingTable.Named(name) is { } setting && ConfiguredCurve.Uses(values.Configuration, setting.Id));
            return new Advice(text)
            {
                Fields = [.. names.Distinct().Where(IsOffered).Select(name => FormField.Of(name, values)).OfType<FormField>()],
                Remedies = Remedies(match, values),
                FirstStep = FirstStep,
            };
        }
    }
}
