using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Measuring;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The data of the commands that change nothing. None of them allocates.</summary>
    internal sealed class HartReads : HartCommands
    {
        private const int LongTagLength = 32;
        private const int RequestPreambles = 5;
        private const int ProcessDeviceProfile = 1;
        private const int SlotsPerSlice = 4;

        private readonly HartVariables _variables;
        private int _done;

        public HartReads(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
            _variables = new HartVariables(device, reply);
        }

        public override Response Run(int command, int nowMs)
        {
            Configuration settings = Device.Settings;
            _variables.Begin();
            switch (command)
            {
                case 0 or 11 or 21:
                    AddIdentity(settings);
                    break;
                case 1 or 2 or 3 or 8 or 50:
                    _variables.AddDynamic(command);
                    break;
                case 7:
                    Reply.Add((int)settings[Key.HartAddress]).Add((int)settings[Key.LoopMode]);
                    break;
                case 9 or 33:
                    return AddSlots(command == 9, nowMs);
                case 12:
                    PackedAscii.Add(Reply, settings.Text(Key.Message), 32);
                    break;
                case 13:
                    AddTag(false);
                    PackedAscii.Add(Reply, settings.Text(Key.Descriptor), 16);
                    Reply.Add((int)settings[Key.Date], 3);
                    break;
                case 14:
                    AddSensorLimits(settings.OutputUnit, Device.Inputs.All[0].Scale);
                    break;
                case 15:
                    AddOutputSettings(settings);
                    break;
                case 16:
                    Reply.Add((int)settings[Key.Assembly], 3);
                    break;
                case 20:
                    AddTag(true);
                    break;
                case 54:
                    return _variables.AddDescription(ByteAt(0));
                case 76:
                    Reply.Add((int)Device.Protection.HartLock);
                    break;
                case 132:
                    return AddFindings();
                default:
                    return Response.NotImplemented;
            }

            return Response.Success;
        }

        /// <summary>Until it is given one of its own, the short tag is the start of the long one.</summary>
        public void AddTag(bool isLong)
        {
            byte[] tag = Device.Settings.Text(Key.Tag);
            if (!isLong)
            {
                byte[] shortTag = Device.Settings.Text(Key.HartTag);
                PackedAscii.Add(Reply, shortTag.Length > 0 ? shortTag : tag, 8);
                return;
            }

            for (int at = 0; at < LongTagLength; at++)
            {
                Reply.Add(at < tag.Length ? tag[at] : 0);
            }
        }

        /// <summary>Command 48: the condition word and its extension, extended status, operating mode and standardized status 0.</summary>
        public void AddMoreStatus()
        {
            DeviceStatus status = Device.Status;
            Reply.AddInt(status.Conditions.Word()).Add(status.Conditions.ExtensionWord(), 2).Add(ExtendedStatus()).Add(0);
            Reply.Add((status.Has(Condition.Simulated) ? 0x01 : 0)
                | (status.Has(Condition.SettingsDamaged | Condition.SettingsNewer | Condition.FlashFault) ? 0x02 : 0)
                | (status.Has(Condition.LoopCurrent) ? 0x10 : 0)
                | (status.Has(Condition.DacFault | Condition.NoConverter | Condition.ConverterStalled) ? 0x40 : 0)
                | (Device.Protection.HartLock != 0 ? 0x80 : 0));
        }

        // NE107, and 0x02 for a process alarm or a variable that is bad or limited.
        private int ExtendedStatus()
        {
            DeviceStatus status = Device.Status;
            return (status.Has(Condition.AnyMaintenance) ? 0x01 : 0)
                | (status.Has(Condition.ProcessLow | Condition.ProcessHigh | Condition.AnyFailure | Condition.Saturated | Condition.SensorFailed) ? 0x02 : 0)
                | (status.Has(Condition.AnyFailure) ? 0x08 : 0)
                | (status.Has(Condition.AnyOutOfSpec) ? 0x10 : 0)
                | (status.Has(Condition.AnyCheck) ? 0x20 : 0);
        }

        private Response AddFindings()
        {
            Measurement[] inputs = Device.Inputs.All;
            int number = Echo(1);
            if (number < 1 || number > inputs.Length)
            {
                return Response.InvalidSelection;
            }

            Measurement input = inputs[number - 1];
            Reply.AddInt(Device.Status.Conditions.Word()).AddInt(input.Status.Conditions.Word());
            foreach (Lead lead in input.Leads.All)
            {
                AddOrNone(lead.IsKnown ? FloatMath.Max(0, lead.Ohms) : Setting.Unset);
                Reply.Add((lead.IsOverLimit ? 1 : 0) | (lead.IsKnown && lead.IsOffScale ? 2 : 0));
            }

            return Response.Success;
        }

        private void AddIdentity(Configuration settings)
        {
            Reply.Add(254).Add(HartIdentity.ExpandedDeviceType, 2).Add(RequestPreambles).Add(7).Add(HartIdentity.DeviceRevision)
                .Add(HartIdentity.SoftwareRevision);

            // The low three bits say Bell 202 current signalling, and the byte after holds no flags.
            Reply.Add(HartIdentity.HardwareRevision << 3).Add(0).Add((int)settings[Key.DeviceId], 3)
                .Add((int)settings[Key.Preambles])
                .Add(Device.Inputs.Selector == null ? HartVariables.Resistance : HartVariables.SecondSensor)
                .Add((int)settings[Key.ChangeCount], 2).Add(ExtendedStatus()).Add(HartIdentity.Manufacturer, 2)
                .Add(HartIdentity.Manufacturer, 2).Add(ProcessDeviceProfile);
        }

        private Response AddSlots(bool withStatus, int nowMs)
        {
            // There must be one code at least.
            ByteAt(0);
            if (withStatus && _done == 0)
            {
                Reply.Add(ExtendedStatus());
            }

            int most = withStatus ? 2 * SlotsPerSlice : SlotsPerSlice;
            int first = _done;
            _done = 0;
            for (int slot = first; slot < Request.Length && slot < most; slot++)
            {
                if (slot == first + SlotsPerSlice)
                {
                    _done = slot;
                    return Response.Unfinished;
                }

                int code = Request.Bytes[slot];
                if (code > HartUnits.NotUsed)
                {
                    return Response.InvalidSelection;
                }

                _variables.AddSlot(code, withStatus);
            }

            if (withStatus)
            {
                // In 1/32 ms, starting again each day.
                Reply.AddInt((int)((uint)nowMs % 86_400_000) * 32);
            }

            return Response.Success;
        }

        private void AddSensorLimits(Unit unit, InputScale scale)
        {
            Reply.Add(0, 3).Add(HartUnits.CodeOf(unit)).AddFloat(unit.SettingFromCelsius(scale.HighestLevel))
                .AddFloat(unit.SettingFromCelsius(scale.LowestLevel))
                .AddFloat(ConfigurationRules.MinimumSpan * unit.StepsPer100() / 100);
        }

        private void AddOutputSettings(Configuration settings)
        {
            Reply.Add((int)settings[Key.Alarm]).Add(0).Add(HartUnits.CodeOf(settings.OutputUnit))
                .AddFloat(settings.OutputUnit.SettingFromCelsius(settings[Key.Urv]))
                .AddFloat(settings.OutputUnit.SettingFromCelsius(settings[Key.Lrv])).AddFloat(settings[Key.Damping])
                .Add(Device.Protection.IsActive ? 1 : 0).Add(HartUnits.NotUsed).Add(0);
        }
    }
}
