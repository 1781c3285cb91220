using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Measuring;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>read: the value, the current and the status, in one line.</summary>
    internal sealed class ReadCommand : Command
    {
        public static string Ohms(DeviceStatus status) => status.HasOhms ? NumberText.Fixed(status.Ohms, 3) : None;

        protected override string? Say(int piece) => piece == 0 ? OfTheDevice() + OfTheInputs() : null;

        private static string Value(DeviceStatus status, Unit unit) => status.HasValue ? NumberText.Fixed(status.Value, 3, unit) : None;

        private string OfTheDevice()
        {
            DeviceStatus status = Device.Status;
            Unit unit = Device.Settings.OutputUnit;
            return "temperature=" + (unit != Unit.Ohm ? Value(status, unit) : None) + " unit=" + unit.Symbol()
                + " ohms=" + Ohms(status) + " current=" + NumberText.Fixed(status.Milliamps, 3) + " status=" + status.Category.Name();
        }

        // A lone input adds nothing.
        private string OfTheInputs()
        {
            Measurement[] inputs = Device.Inputs.All;
            string text = "";
            for (int input = 0; inputs.Length > 1 && input < inputs.Length; input++)
            {
                text += " " + StatusCommand.NameOf(input) + "=" + Value(inputs[input].Status, Device.Settings.Unit);
            }

            return text;
        }
    }
}
