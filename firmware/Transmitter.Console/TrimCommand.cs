using OpenRtd.Basics;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Console
{
    /// <summary>trim: one step of a calibration. It answers with the settings that it changed.</summary>
    internal sealed class TrimCommand : ListingCommand
    {
        private int _input;

        // Null for trim lead, which takes no value.
        private NumberScanner? _value;
        private CodeAverage? _codes;

        protected override bool Work(int nowMs)
        {
            if (_codes == null)
            {
                TakeWords();
                _codes = new CodeAverage(Device.Inputs.All[_input].Recent);
                return false;
            }

            if ((_value != null && !_value.Continue()) || !_codes.Continue())
            {
                return false;
            }

            Calibration calibration = Device.Calibrations[_input];
            Change = _value == null ? calibration.MeasureLead(_codes) : Trim(calibration, _codes, Line.Key(0), _value.Number);
            return true;
        }

        private void TakeWords()
        {
            Device.Protection.Demand();
            _input = TrimWords.TakeInput(Line, Device.Settings.InputCount);
            if (Line.Is("lead"))
            {
                Keys = TrimWords.KeysOf("lead", _input)!;
                return;
            }

            if (Line.Count != 1 || Line.Value(0) is not { } value)
            {
                throw Line.Misuse();
            }

            string trim = Line.Key(0) switch
            {
                "point1" or "point2" => "sensor",
                "rref" => "rref",
                "loop4" or "loop20" => "loop",
                _ => throw Line.Misuse(),
            };
            Keys = TrimWords.KeysOf(trim, _input)!;
            _value = new NumberScanner(value);
        }

        private PendingChange Trim(Calibration calibration, CodeAverage codes, string key, TypedNumber value) => key switch
        {
            "point1" or "point2" => calibration.TrimPoint(codes, Units.RoundLevel(value.Value(key, Device.Settings.Unit)), isSecond: key == "point2"),
            "rref" => calibration.TrimReference(codes, value.Value(key)),
            "loop4" => calibration.TrimLoop(4, value.Value(key)),
            _ => calibration.TrimLoop(20, value.Value(key)),
        };
    }
}
