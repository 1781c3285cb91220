using OpenRtd.Basics;
using OpenRtd.Measuring;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>Commands 80 to 83. The lower point is the console's point1, and the upper its point2.</summary>
    internal sealed class HartTrims : HartCommands
    {
        private const int BothPoints = 3;

        private CodeAverage? _codes;

        public HartTrims(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        public override Response Run(int command, int nowMs)
        {
            if (command is < 80 or > 83)
            {
                return Response.NotImplemented;
            }

            // A trim takes several slices.
            int code = _codes != null ? ByteAt(0) : Echo(command == 82 ? 7 : 1);
            int input = InputOf(code);
            if (input < 0)
            {
                return HartVariables.MayExist(code) ? Response.VariableNotAllowed : Response.NoSuchVariable;
            }

            if (command == 82)
            {
                return Trim(input, ByteAt(1));
            }

            if (command == 83)
            {
                Configuration next = Draft();
                next[Key.SensorGain.Of(input)] = 1;
                next[Key.SensorOffset.Of(input)] = 0;
                return Store(next);
            }

            if (command == 80)
            {
                AddPoints(input);
            }
            else
            {
                AddGuidelines(input);
            }

            return Response.Success;
        }

        // The value can be trimmed only while it is that of one sensor, whatever fails.
        private int InputOf(int code) =>
            IsTheValue(code) ? (Device.Settings.Source is <= Source.Sensor2 and var source ? (int)source : -1)
            : code is HartVariables.FirstSensor or HartVariables.SecondSensor && Device.Inputs.Selector != null ? code - HartVariables.FirstSensor
            : -1;

        private void AddPoints(int input)
        {
            Configuration settings = Device.Settings;
            bool isTrimmed = settings[Key.SensorGain.Of(input)] != 1 || settings[Key.SensorOffset.Of(input)] != 0;
            Reply.Add(HartUnits.CodeOf(settings.Unit));
            for (int point = 0; point < 2; point++)
            {
                float level = isTrimmed ? settings[(point == 0 ? Key.LowerTrimPoint : Key.UpperTrimPoint).Of(input)] : Setting.Unset;
                AddOrNone(level == Setting.Unset ? level : settings.Unit.SettingFromCelsius(level));
            }
        }

        private void AddGuidelines(int input)
        {
            Unit unit = Device.Settings.Unit;
            Measurement measurement = Device.Inputs.All[input];
            InputScale scale = measurement.Scale;
            Reply.Add(BothPoints).Add(HartUnits.CodeOf(unit));
            for (int limit = 0; limit < 4; limit++)
            {
                Reply.AddFloat(unit.SettingFromCelsius((limit & 1) == 0 ? scale.LowestReading : scale.HighestReading));
            }

            // The least distance is one of resistance, so it is given for the middle of the curve.
            float kelvinPerOhm = measurement.Conversion.Table!.KelvinPerOhm(scale.Ohms((scale.LowCode + scale.HighCode) / 2));
            Reply.AddFloat(unit.SettingFromCelsius(FloatMath.Abs(kelvinPerOhm) * Device.Calibrations[input].LeastOhmsApart, Scaling.Difference));
        }

        private Response Trim(int input, int point)
        {
            CodeAverage codes = _codes ?? new CodeAverage(Device.Inputs.All[input].Recent);
            _codes = null;
            float level = LevelAt(3, 2, isDifference: false);
            if (point is not (1 or 2) || level == Setting.Unset)
            {
                return level == Setting.Unset ? Response.InvalidUnit : Response.InvalidSelection;
            }

            Device.Protection.Demand();
            if (!codes.Continue())
            {
                _codes = codes;
                return Response.Unfinished;
            }

            try
            {
                Change = Device.Calibrations[input].TrimPoint(codes, level, isSecond: point == 2);
                return Response.Success;
            }
            catch (RefusedException refusal)
            {
                return refusal.Reason == Refusal.Invalid ? Response.ComputationFailed : ResponseTo(refusal.Reason);
            }
        }
    }
}
