using OpenRtd.Basics;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>trim and undo. Both answer with the settings that they changed.</summary>
    internal static class TrimCommands
    {
        public static Reply Trim(Device device, CommandLine line)
        {
            device.Protection.Demand();
            int input = TakeInput(line, (int)device.Settings[Key.Inputs]);
            string key = line.Count == 1 ? line.Key(0) : "";
            string trim = key switch
            {
                "point1" or "point2" => "sensor",
                "loop4" or "loop20" => "loop",
                _ => key == "rref" || line.Is("lead") ? key : throw Help.Misuse(line),
            };
            float value = trim == "lead" ? 0 : NumberText.Parse(key, line.Only(key) ?? throw Help.Misuse(line), trim == "sensor" ? device.Settings.Unit : Unit.Ohm);
            var codes = new CodeAverage(device.Inputs.All[input].Recent);
            Calibration calibration = device.Calibrations[input];
            return Replies.After(codes.Continue, () => ListAfter(device, SettingsOf(trim, input)!, key switch
            {
                "lead" => calibration.MeasureLead(codes),
                "point1" => calibration.TrimFirstPoint(codes, Units.RoundLevel(value)),
                "point2" => calibration.TrimSecondPoint(codes, Units.RoundLevel(value)),
                "rref" => calibration.TrimReference(codes, value),
                _ => calibration.TrimLoop(key == "loop4" ? 4 : 20, value),
            }));
        }

        public static Reply Undo(Device device, CommandLine line)
        {
            int input = TakeInput(line, 2);
            Setting[] trims = (line.Count == 1 && line.Value(0) == null ? SettingsOf(line.Key(0), input) : null) ?? throw Help.Misuse(line);
            Configuration next = device.Settings.Copy();
            foreach (Setting trim in trims)
            {
                next[trim] = trim.Default;
            }

            return ListAfter(device, trims, device.Change(next));
        }

        private static int TakeInput(CommandLine line, int inputs) => line.Take("input") switch
        {
            null or "1" => 0,
            "2" when inputs == 2 => 1,
            _ => throw new RefusedException("input is 1, or with inputs=2 also 2"),
        };

        private static Reply ListAfter(Device device, Setting[] trims, PendingChange change) =>
            Replies.After(change.HasSucceeded, () => SettingCommands.List(device.Settings, trims));

        private static Setting[]? SettingsOf(string trim, int input) => trim switch
        {
            "sensor" => new[] { Key.SensorGain.Of(input), Key.SensorOffset.Of(input) },
            "lead" => new[] { Key.Lead.Of(input) },
            "rref" => new[] { Key.RrefGain.Of(input) },
            "loop" => new[] { Key.Loop4, Key.Loop20 },
            _ => null,
        };
    }
}
