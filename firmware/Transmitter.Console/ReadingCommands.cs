using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Measuring;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>read and convert, which answer in one line.</summary>
    internal sealed class ReadingCommands : Command
    {
        private string _text = "";

        public static string Ohms(DeviceStatus status) => status.HasOhms ? NumberText.Fixed(status.Ohms, 3) : None;

        protected override bool Work(int nowMs)
        {
            Configuration settings = Device.Settings;
            Measurement[] inputs = Device.Inputs.All;
            _text = Line.Command == "read" ? Read(settings, inputs, Device.Status) : Convert(inputs[0].Conversion, settings.Unit);
            return true;
        }

        protected override string? Say(int piece) => piece == 0 ? _text : null;

        private static string Value(DeviceStatus status, Unit unit) => status.HasValue ? NumberText.Fixed(status.Value, 3, unit) : None;

        private static float Within(string name, float value, float min, float max, Unit unit) =>
            value < min || value > max ? throw new RefusedException(name + " is outside the sensor's curve: use " + NumberText.Range(min, max, 2, unit)) : value;

        private string Read(Configuration settings, Measurement[] inputs, DeviceStatus status)
        {
            Line.DemandNoWords();
            Unit unit = settings.OutputUnit;
            string text = "temperature=" + (unit != Unit.Ohm ? Value(status, unit) : None) + " unit=" + unit.Symbol()
                + " ohms=" + Ohms(status) + " current=" + NumberText.Fixed(status.Milliamps, 3) + " status=" + status.Category.Name();
            for (int input = 0; inputs.Length > 1 && input < inputs.Length; input++)
            {
                text += " " + StatusCommand.NameOf(input) + "=" + Value(inputs[input].Status, settings.Unit);
            }

            return text;
        }

        private string Convert(Conversion conversion, Unit unit)
        {
            Curve curve = unit != Unit.Ohm ? conversion.Curve : throw new RefusedException("sensor=ohms has no curve to convert with");
            if (Line.Only("temperature") is { } temperature)
            {
                float celsius = Units.RoundLevel(NumberText.Parse("temperature", temperature, unit));
                return "ohms=" + NumberText.Fixed(curve.Ohms(Within("temperature", celsius, curve.MinCelsius, curve.MaxCelsius, unit)), 4);
            }

            // The answer comes from the very table that the measurement uses.
            float ohms = NumberText.Parse("ohms", Line.Only("ohms") ?? throw Line.Misuse());
            return "temperature=" + NumberText.Fixed(conversion.Table!.Celsius(Within("ohms", ohms, curve.LowOhms, curve.HighOhms, Unit.Ohm)), 4, unit);
        }
    }
}
