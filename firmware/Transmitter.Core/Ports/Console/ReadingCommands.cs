using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Measuring;
using OpenRtd.Sensors;

namespace OpenRtd.Ports.Console
{
    /// <summary>The commands that only look: read, convert and log.</summary>
    internal static class ReadingCommands
    {
        public const string None = "none";

        public static Reply Read(Device device, CommandLine line)
        {
            line.DemandNoWords();
            DeviceStatus status = device.Status;
            Unit unit = device.Settings.OutputUnit;
            string text = "temperature=" + (unit != Unit.Ohm ? Value(status, unit) : None)
                + " unit=" + unit.Symbol()
                + " ohms=" + Ohms(status)
                + " current=" + NumberText.Fixed(status.Milliamps, 3)
                + " status=" + status.Category.Name();
            Measurement[] inputs = device.Inputs.All;
            for (int input = 0; inputs.Length > 1 && input < inputs.Length; input++)
            {
                text += " " + StatusCommand.NameOf(input) + "=" + Value(inputs[input].Status, device.Settings.Unit);
            }

            return Replies.Line(text);
        }

        public static string Ohms(DeviceStatus status) => status.HasOhms ? NumberText.Fixed(status.Ohms, 3) : None;

        public static Reply Convert(Device device, CommandLine line)
        {
            Conversion conversion = device.Inputs.All[0].Conversion;
            Curve curve = conversion.Curve;
            Unit unit = device.Settings.Unit;
            if (unit == Unit.Ohm)
            {
                throw new RefusedException("sensor=ohms has no curve to convert with");
            }

            string? temperature = line.Only("temperature");
            if (temperature != null)
            {
                float celsius = Units.RoundLevel(NumberText.Parse("temperature", temperature, unit));
                DemandWithin("temperature", celsius, curve.MinCelsius, curve.MaxCelsius, unit);
                return Replies.Line("ohms=" + NumberText.Fixed(curve.Ohms(celsius), 4));
            }

            float ohms = NumberText.Parse("ohms", line.Only("ohms") ?? throw Help.Misuse(line));
            DemandWithin("ohms", ohms, curve.LowOhms, curve.HighOhms, Unit.Ohm);

            // The answer comes from the very table that the measurement uses.
            return Replies.Line("temperature=" + NumberText.Fixed(conversion.Table!.Celsius(ohms), 4, unit));
        }

        public static Reply Log(Device device, CommandLine line)
        {
            line.DemandNoWords();
            EventLog log = device.Status.Log;
            int end = log.Total;
            int number = end > EventLog.Capacity ? end - EventLog.Capacity : 0;
            int earlier = 0;
            return () =>
            {
                if (earlier < FailureRecord.Capacity)
                {
                    return Earlier(device.History.Failures, earlier++);
                }

                if (number == end)
                {
                    return null;
                }

                return log.TryRead(number++, out int seconds, out Condition condition, out bool began, out int input)
                    ? "uptime=" + seconds.ToString() + (began ? " began=" : " ended=") + condition.Name() + (input == 0 ? "" : " input=" + input.ToString()) + ReplyWriter.NewLine
                    : "";
            };
        }

        private static string Earlier(FailureRecord record, int index) =>
            record.TryReadEarlier(index, out int hours, out int seconds, out Condition failure, out RestartCause restart)
                ? "hours=" + hours.ToString() + " uptime=" + seconds.ToString() + (failure == 0 ? " restart=" + restart.Name() : " failed=" + failure.Name()) + ReplyWriter.NewLine
                : "";

        private static string Value(DeviceStatus status, Unit unit) => status.HasValue ? NumberText.Fixed(status.Value, 3, unit) : None;

        private static void DemandWithin(string name, float value, float min, float max, Unit unit)
        {
            if (value < min || value > max)
            {
                throw new RefusedException(name + " is outside the sensor's curve: use " + NumberText.Fixed(min, 2, unit) + " to " + NumberText.Fixed(max, 2, unit));
            }
        }
    }
}
