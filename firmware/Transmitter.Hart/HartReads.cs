using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The universal commands that read the identity and the settings. None of them allocates.</summary>
    internal sealed class HartReads : CommandGroup
    {
        private const int ExpansionCode = 254;
        private const int RequestPreambles = 5;
        private const int HartRevision = 7;
        private const int Bell202Current = 0;
        private const int NoFlags = 0;
        private const int ProcessDeviceProfile = 1;
        private const int LinearTransfer = 0;

        public HartReads(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        public override Response Run(HartCommand command, int nowMs)
        {
            Configuration settings = Device.Settings;
            switch (command)
            {
                case HartCommand.ReadIdentity or HartCommand.FindByShortTag or HartCommand.FindByLongTag:
                    AddIdentity(settings);
                    break;
                case HartCommand.ReadLoopConfiguration:
                    Reply.Add((int)settings[Key.HartAddress]).Add((int)settings[Key.LoopMode]);
                    break;
                case HartCommand.ReadMessage:
                    PackedAscii.Add(Reply, settings.Text(Key.Message), HartTexts.MessageLength);
                    break;
                case HartCommand.ReadTagDescriptorDate:
                    HartTexts.AddShortTag(Reply, settings);
                    PackedAscii.Add(Reply, settings.Text(Key.Descriptor), HartTexts.DescriptorLength);
                    Reply.Add((int)settings[Key.Date], 3);
                    break;
                case HartCommand.ReadSensorLimits:
                    AddSensorLimits(settings.OutputUnit, Device.Inputs.All[0].Scale);
                    break;
                case HartCommand.ReadOutputSettings:
                    AddOutputSettings(settings);
                    break;
                case HartCommand.ReadAssembly:
                    Reply.Add((int)settings[Key.Assembly], 3);
                    break;
                case HartCommand.ReadLongTag:
                    HartTexts.AddLongTag(Reply, settings);
                    break;
                default:
                    return Response.NotImplemented;
            }

            return Response.Success;
        }

        private void AddIdentity(Configuration settings)
        {
            int lastVariable = Device.Inputs.Selector == null ? HartVariables.Resistance : HartVariables.SecondSensor;
            Reply.Add(ExpansionCode).Add(HartIdentity.ExpandedDeviceType, 2).Add(RequestPreambles).Add(HartRevision);
            Reply.Add(HartIdentity.DeviceRevision).Add(HartIdentity.SoftwareRevision).Add((HartIdentity.HardwareRevision << 3) | Bell202Current).Add(NoFlags);
            Reply.Add((int)settings[Key.DeviceId], 3).Add((int)settings[Key.Preambles]).Add(lastVariable);
            Reply.Add((int)settings[Key.ChangeCount], 2).Add(StatusBytes.Extended(Device.Status));

            // The manufacturer is the distributor too.
            Reply.Add(HartIdentity.Manufacturer, 2).Add(HartIdentity.Manufacturer, 2).Add(ProcessDeviceProfile);
        }

        // The three zeros are the sensor's serial number.
        private void AddSensorLimits(Unit unit, InputScale scale)
        {
            Reply.Add(0, 3).Add(HartUnits.CodeOf(unit));
            Reply.AddFloat(unit.SettingFromCelsius(scale.HighestLevel)).AddFloat(unit.SettingFromCelsius(scale.LowestLevel));
            Reply.AddFloat(HartUnits.MinimumSpanIn(unit));
        }

        private void AddOutputSettings(Configuration settings)
        {
            Unit unit = settings.OutputUnit;
            Reply.Add((int)settings[Key.Alarm]).Add(LinearTransfer).Add(HartUnits.CodeOf(unit));
            Reply.AddFloat(unit.SettingFromCelsius(settings[Key.Urv])).AddFloat(unit.SettingFromCelsius(settings[Key.Lrv]));
            Reply.AddFloat(settings[Key.Damping]).Add(Device.Protection.IsActive ? 1 : 0).Add(HartUnits.NotUsed).Add(NoFlags);
        }
    }
}
