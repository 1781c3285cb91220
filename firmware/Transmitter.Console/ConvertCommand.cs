using OpenRtd.Basics;
using OpenRtd.Measuring;
using OpenRtd.Sensors;

namespace OpenRtd.Ports.Console
{
    /// <summary>convert: between a temperature and a resistance, through the configured curve.</summary>
    internal sealed class ConvertCommand : Command
    {
        private NumberScanner? _scanner;
        private string _answer = "";

        protected override bool Work(int nowMs)
        {
            Unit unit = Device.Settings.Unit;
            if (unit == Unit.Ohm)
            {
                throw new RefusedException("sensor=ohms has no curve to convert with");
            }

            _scanner ??= new NumberScanner(Line.Only("temperature") ?? Line.Only("ohms") ?? throw Line.Misuse());
            if (!_scanner.Continue())
            {
                return false;
            }

            Conversion conversion = Device.Inputs.All[0].Conversion;
            _answer = Line.Key(0) == "temperature" ? ToOhms(_scanner.Number, conversion.Curve, unit) : ToTemperature(_scanner.Number, conversion, unit);
            return true;
        }

        protected override string? Say(int piece) => piece == 0 ? _answer : null;

        private static string ToOhms(TypedNumber typed, Curve curve, Unit unit)
        {
            float celsius = Units.RoundLevel(typed.Value("temperature", unit));
            DemandWithin("temperature", celsius, curve.MinCelsius, curve.MaxCelsius, unit);
            return "ohms=" + NumberText.Fixed(curve.Ohms(celsius), 4);
        }

        // The answer comes from the very table that the measurement uses.
        private static string ToTemperature(TypedNumber typed, Conversion conversion, Unit unit)
        {
            float ohms = typed.Value("ohms");
            DemandWithin("ohms", ohms, conversion.Curve.LowOhms, conversion.Curve.HighOhms, Unit.Ohm);
            return "temperature=" + NumberText.Fixed(conversion.Table!.Celsius(ohms), 4, unit);
        }

        private static void DemandWithin(string name, float value, float min, float max, Unit unit)
        {
            if (value < min || value > max)
            {
                throw new RefusedException(name + " is outside the sensor's curve: use " + NumberText.Range(min, max, 2, unit));
            }
        }
    }
}
