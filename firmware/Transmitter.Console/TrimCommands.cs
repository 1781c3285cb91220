using OpenRtd.Basics;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>trim and undo. Both answer with the settings that they changed.</summary>
    internal sealed class TrimCommands : GetCommand
    {
        private CodeAverage? _codes;
        private int _input;
        private float _value;

        protected override bool Work(int nowMs)
        {
            if (Line.Command == "undo")
            {
                Change = Undo();
            }
            else if (_codes == null)
            {
                Begin();
            }
            else if (_codes.Continue())
            {
                Change = Trim(Device.Calibrations[_input], _codes, Line.Key(0));
            }

            return Change != null;
        }

        private void Begin()
        {
            Device.Protection.Demand();
            TakeInput((int)Device.Settings[Key.Inputs]);
            string key = Line.Count == 1 ? Line.Key(0) : "";
            bool isPoint = key == "point1" || key == "point2";
            Keys = KeysOf(isPoint ? "sensor" : key == "loop4" || key == "loop20" ? "loop" : key == "rref" || Line.Is("lead") ? key : "");
            _value = key == "lead" ? 0 : NumberText.Parse(key, Line.Only(key) ?? throw Line.Misuse(), isPoint ? Device.Settings.Unit : Unit.Ohm);
            _codes = new CodeAverage(Device.Inputs.All[_input].Recent);
        }

        private PendingChange Trim(Calibration calibration, CodeAverage codes, string key) => key switch
        {
            "lead" => calibration.MeasureLead(codes),
            "point1" or "point2" => calibration.TrimPoint(codes, Units.RoundLevel(_value), isSecond: key == "point2"),
            "rref" => calibration.TrimReference(codes, _value),
            _ => calibration.TrimLoop(key == "loop4" ? 4 : 20, _value),
        };

        private PendingChange Undo()
        {
            TakeInput(2);
            Keys = KeysOf(Line.Count == 1 && Line.Value(0) == null ? Line.Key(0) : "");
            Configuration next = Device.Settings.Copy();
            foreach (Key trim in Keys)
            {
                next[trim] = trim.Entry().Default;
            }

            return Device.Change(next);
        }

        private void TakeInput(int inputs) => _input = Line.Take("input") switch
        {
            null or "1" => 0,
            "2" when inputs == 2 => 1,
            _ => throw new RefusedException("input is 1, or with inputs=2 also 2"),
        };

        private Key[] KeysOf(string trim) => trim switch
        {
            "sensor" => new[] { Key.SensorGain.Of(_input), Key.SensorOffset.Of(_input) },
            "lead" => new[] { Key.Lead.Of(_input) },
            "rref" => new[] { Key.RrefGain.Of(_input) },
            "loop" => new[] { Key.Loop4, Key.Loop20 },
            _ => throw Line.Misuse(),
        };
    }
}
