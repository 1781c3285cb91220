using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Measuring;
using OpenRtd.Settings;
using OpenRtd.Storage;

namespace OpenRtd.Ports.Console
{
    /// <summary>status, a line at a time: the device's part, and then that of each input.</summary>
    internal sealed class StatusCommand : Command
    {
        // Every part has its category, its causes, its extremes, and then facts of its own.
        private const int CausesLine = 1;
        private const int FirstFactLine = 4;

        private Measurement[] _inputs = null!;

        // 0 for the device, and then 1 and 2.
        private int _part;
        private int _line;
        private Condition _causes;

        public static string NameOf(int input) => input == 0 ? "sensor1" : "sensor2";

        protected override string? Say(int piece)
        {
            _inputs ??= Device.Inputs.All;
            if (_part > _inputs.Length)
            {
                return null;
            }

            string? text = Text(_line++);
            if (text == null)
            {
                // All that a lone input adds is its leads.
                _part++;
                _line = _inputs.Length == 1 ? FirstFactLine + 1 : 0;
            }

            return text == null || text.Length == 0 ? "" : Prefix(_part - 1, "-") + text;
        }

        private static string BlindSpot(Configuration settings) => settings[Key.Links] == 0 || settings[Key.PullUps] == 0 || settings[Key.Wires] == 2 ? ""
            : "blind-spot=sense-lead: a broken sense lead " + (settings[Key.Wires] == 3 ? "reads as a believable temperature for seconds, or for good" : "reads as a believable temperature")
                + "; fit two 10 Mohm pull-ups and set pullups=fitted";

        private string Prefix(int input, string separator) => input < 0 || _inputs.Length == 1 ? "" : NameOf(input) + separator;

        private string? Text(int line)
        {
            DeviceStatus status = _part == 0 ? Device.Status : _inputs[_part - 1].Status;
            Extremes extremes = Device.History.Extremes[_part];
            Unit unit = _part == 0 ? Device.Settings.OutputUnit : Device.Settings.Unit;
            switch (line)
            {
                case 0:
                    _causes = status.Conditions;
                    return "status=" + status.Category.Name();
                case CausesLine:
                    return NextCause();
                case < FirstFactLine:
                    return (line == 2 ? "minimum=" : "maximum=") + (extremes.HasAny ? NumberText.Fixed(line == 2 ? extremes.Minimum : extremes.Maximum, 3, unit) : None);
                default:
                    return _part == 0 ? DeviceFact(line - FirstFactLine) : line == FirstFactLine ? "ohms=" + ReadingCommands.Ohms(status) : LeadFact(line - FirstFactLine - 1);
            }
        }

        // Failures come first, and otherwise the lower bit.
        private string NextCause()
        {
            Condition failures = _causes & Condition.AnyFailure;
            Condition cause = (failures != Condition.None ? failures : _causes).First();
            _causes &= ~cause;
            _line -= cause == Condition.None ? 0 : 1;
            return cause == Condition.None ? "" : "cause=" + cause.Describe() + Culprits(cause).TrimEnd(',');
        }

        private string Culprits(Condition cause)
        {
            string names = "";
            for (int input = 0; input < _inputs.Length; input++)
            {
                names += cause == Condition.SensorFailed && Device.Inputs.Selector is { } selector && selector.Probations[input].IsOn ? " " + NameOf(input) + "," : "";
                Lead[] leads = _inputs[input].Leads.Leads;
                for (int lead = 0; cause == Condition.LeadResistance && (_part == 0 || _part == input + 1) && lead < leads.Length; lead++)
                {
                    names += leads[lead].IsOverLimit ? " " + Prefix(input, " ") + "lead1 (F+),|lead1 or lead2 (F+ or S+),|lead4 (F-),|lead3 or lead4 (S- or F-),".Split('|')[lead] : "";
                }
            }

            return names;
        }

        private string? DeviceFact(int number)
        {
            History history = Device.History;
            return number switch
            {
                0 => "hours=" + history.OperatingHours.ToString(),
                1 => "uptime=" + Device.Status.Log.UptimeSeconds.ToString(),
                2 => "protection=" + (Device.Protection.ByJumper ? "jumper" : Device.Protection.ByPin ? "pin" : Device.Protection.HartLock != 0 ? "hart" : "off"),
                3 => "settings=" + (Device.Store.State == RecordState.Loaded ? "stored" : "factory"),
                4 => "firmware=" + Release.Version,
                5 => "restart=" + history.Failures.Restart.Name(),
                6 => "last-failure=" + (history.Failures.Latest is not Condition.None and var failure ? failure.Name() : None),
                7 => BlindSpot(Device.Settings),
                8 when Device.Inputs.Selector is { } selector =>
                    "carrying=" + (Device.Status.Has(Condition.AnyMeasurement) ? None : selector.FirstShare * selector.SecondShare != 0 ? "both" : NameOf(selector.FirstShare != 0 ? 0 : 1)),
                _ => null,
            };
        }

        private string? LeadFact(int number)
        {
            LeadWatch watch = _inputs[_part - 1].Leads;
            if (number == watch.Leads.Length || !watch.Measures(number))
            {
                return number == watch.Leads.Length ? null : "";
            }

            Lead lead = watch.Leads[number];
            return "lead1|lead1-2-parallel|lead4|lead3-4-parallel".Split('|')[number] + (!lead.IsKnown ? "=" + None : (lead.IsOffScale ? "-at-least=" : "=") + NumberText.Fixed(FloatMath.Max(0, lead.Ohms), 1));
        }
    }
}
