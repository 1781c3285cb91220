using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The data of the commands that change nothing. None of them allocates.</summary>
    internal sealed class HartReads
    {
        private const int LongTagLength = 32;
        private const int RequestPreambles = 5;
        private const int ProcessDeviceProfile = 1;
        private const int SlotsPerSlice = 4;

        private readonly Device _device;
        private readonly Packet _request;
        private readonly Packet _reply;
        private readonly HartVariables _variables;
        private int _slotsDone;

        public HartReads(Device device, Packet request, Packet reply)
        {
            _device = device;
            _request = request;
            _reply = reply;
            _variables = new HartVariables(device, reply);
        }

        public Response Run(int command, int nowMs)
        {
            Configuration settings = _device.Settings;
            _variables.Begin();
            switch (command)
            {
                case 0 or 11 or 21:
                    AddIdentity(settings);
                    break;
                case 1:
                    _variables.AddUnitAndValue(HartVariables.Primary);
                    break;
                case 2:
                    _variables.AddValue(HartVariables.LoopCurrent);
                    _variables.AddValue(HartVariables.Percent);
                    break;
                case 3 or 8:
                    AddDynamicVariables(command == 8);
                    break;
                case 7:
                    _reply.Add((int)settings[Key.HartAddress]);
                    _reply.Add((int)settings[Key.LoopMode]);
                    break;
                case 9 or 33:
                    return AddSlots(command == 9, nowMs);
                case 12:
                    PackedAscii.Add(_reply, settings.Text(Key.Message), 32);
                    break;
                case 13:
                    AddTag(false);
                    PackedAscii.Add(_reply, settings.Text(Key.Descriptor), 16);
                    _reply.Add((int)settings[Key.Date], 3);
                    break;
                case 14:
                    AddSensorLimits(settings.OutputUnit, _device.Inputs.All[0].Scale);
                    break;
                case 15:
                    AddOutputSettings(settings);
                    break;
                case 16:
                    _reply.Add((int)settings[Key.Assembly], 3);
                    break;
                case 20:
                    AddTag(true);
                    break;
                default:
                    return Response.NotImplemented;
            }

            return Response.Success;
        }

        /// <summary>Until it is given one of its own, the short tag is the start of the long one.</summary>
        public void AddTag(bool isLong)
        {
            byte[] tag = _device.Settings.Text(Key.Tag);
            if (!isLong)
            {
                byte[] shortTag = _device.Settings.Text(Key.HartTag);
                PackedAscii.Add(_reply, shortTag.Length > 0 ? shortTag : tag, 8);
                return;
            }

            for (int at = 0; at < LongTagLength; at++)
            {
                _reply.Add(at < tag.Length ? tag[at] : 0);
            }
        }

        /// <summary>Command 48: the condition word, two spare bytes, extended status, operating mode and standardized status 0.</summary>
        public void AddMoreStatus()
        {
            DeviceStatus status = _device.Status;
            _reply.Add((int)status.Conditions, 4);
            _reply.Add(0, 2);
            _reply.Add(ExtendedStatus());
            _reply.Add(0);
            _reply.Add((status.Has(Condition.SettingsDamaged | Condition.SettingsNewer | Condition.FlashFault) ? 0x02 : 0)
                | (status.Has(Condition.LoopCurrent) ? 0x10 : 0)
                | (status.Has(Condition.DacFault | Condition.NoConverter | Condition.ConverterStalled) ? 0x40 : 0));
        }

        // NE107, and 0x02 for a process alarm.
        private int ExtendedStatus()
        {
            DeviceStatus status = _device.Status;
            return (status.Has(Condition.AnyMaintenance) ? 0x01 : 0)
                | (status.Has(Condition.ProcessLow | Condition.ProcessHigh) ? 0x02 : 0)
                | (status.Has(Condition.AnyFailure) ? 0x08 : 0)
                | (status.Has(Condition.AnyOutOfSpec) ? 0x10 : 0)
                | (status.Has(Condition.AnyCheck) ? 0x20 : 0);
        }

        private void AddIdentity(Configuration settings)
        {
            _reply.Add(254);
            _reply.Add(HartIdentity.ExpandedDeviceType, 2);
            _reply.Add(RequestPreambles);
            _reply.Add(7);
            _reply.Add(HartIdentity.DeviceRevision);
            _reply.Add(HartIdentity.SoftwareRevision);

            // The low three bits say Bell 202 current signalling, and the byte after holds no flags.
            _reply.Add(HartIdentity.HardwareRevision << 3);
            _reply.Add(0);
            _reply.Add((int)settings[Key.DeviceId], 3);
            _reply.Add((int)settings[Key.Preambles]);
            _reply.Add(_device.Inputs.Selector == null ? HartVariables.Resistance : HartVariables.SecondSensor);
            _reply.Add((int)settings[Key.ChangeCount], 2);
            _reply.Add(ExtendedStatus());
            _reply.Add(HartIdentity.Manufacturer, 2);
            _reply.Add(HartIdentity.Manufacturer, 2);
            _reply.Add(ProcessDeviceProfile);
        }

        private void AddDynamicVariables(bool classesOnly)
        {
            if (!classesOnly)
            {
                _variables.AddValue(HartVariables.LoopCurrent);
            }

            for (int code = HartVariables.Primary; code <= HartVariables.Quaternary; code++)
            {
                if (classesOnly)
                {
                    _variables.AddClass(code);
                }
                else
                {
                    _variables.AddUnitAndValue(code);
                }
            }
        }

        private Response AddSlots(bool withStatus, int nowMs)
        {
            if (_request.Length == 0)
            {
                return Response.TooFewBytes;
            }

            if (withStatus && _slotsDone == 0)
            {
                _reply.Add(ExtendedStatus());
            }

            int most = withStatus ? 2 * SlotsPerSlice : SlotsPerSlice;
            int first = _slotsDone;
            _slotsDone = 0;
            for (int slot = first; slot < _request.Length && slot < most; slot++)
            {
                if (slot == first + SlotsPerSlice)
                {
                    _slotsDone = slot;
                    return Response.Unfinished;
                }

                int code = _request.Bytes[slot];
                if (code > HartUnits.NotUsed)
                {
                    return Response.InvalidSelection;
                }

                _variables.AddSlot(code, withStatus);
            }

            if (withStatus)
            {
                // In 1/32 ms, starting again each day.
                _reply.AddInt((int)((uint)nowMs % 86_400_000) * 32);
            }

            return Response.Success;
        }

        private void AddSensorLimits(Unit unit, InputScale scale)
        {
            _reply.Add(0, 3);
            _reply.Add(HartUnits.CodeOf(unit));
            _reply.AddFloat(unit.SettingFromCelsius(scale.HighestLevel));
            _reply.AddFloat(unit.SettingFromCelsius(scale.LowestLevel));
            _reply.AddFloat(ConfigurationRules.MinimumSpan * unit.StepsPer100() / 100);
        }

        private void AddOutputSettings(Configuration settings)
        {
            _reply.Add((int)settings[Key.Alarm]);
            _reply.Add(0);
            _reply.Add(HartUnits.CodeOf(settings.OutputUnit));
            _reply.AddFloat(settings.OutputUnit.SettingFromCelsius(settings[Key.Urv]));
            _reply.AddFloat(settings.OutputUnit.SettingFromCelsius(settings[Key.Lrv]));
            _reply.AddFloat(settings[Key.Damping]);
            _reply.Add(_device.Protection.IsActive ? 1 : 0);
            _reply.Add(HartUnits.NotUsed);
            _reply.Add(0);
        }
    }
}
