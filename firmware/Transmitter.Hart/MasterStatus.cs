using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>What one master has been told, from which its device status byte follows.</summary>
    internal sealed class MasterStatus
    {
        /// <summary>Its bit in <see cref="Key.ChangeUnseen"/>.</summary>
        public readonly int UnseenBit;

        private const Condition FixTheCurrent = Condition.LoopTest | Condition.Multidrop | Condition.Reconfiguring;

        private bool _hasBeenAnswered;
        private Condition _acknowledged;

        public MasterStatus(int unseenBit)
        {
            UnseenBit = unseenBit;
        }

        /// <summary>Its write whose outcome it has yet to collect.</summary>
        public DelayedResponse? Delayed { get; set; }

        public void NoteAnswered() => _hasBeenAnswered = true;

        /// <summary>It has sent these conditions back with command 48.</summary>
        public void Acknowledge(Condition conditions) => _acknowledged = conditions;

        public byte Bits(Device device) => (byte)(OwnBits(device) | SharedBits(device));

        private static FieldDeviceStatus SharedBits(Device device)
        {
            DeviceStatus status = device.Status;
            return (status.Has(Condition.AnyFailure) ? FieldDeviceStatus.Malfunction : 0)
                | (status.Has(FixTheCurrent) || device.Loop.IsHoldingOff ? FieldDeviceStatus.CurrentFixed : 0)
                | (status.Has(Condition.Saturated) ? FieldDeviceStatus.CurrentSaturated : 0)
                | (status.Has(Condition.BelowRange | Condition.AboveRange) ? FieldDeviceStatus.PrimaryOutOfLimits : 0);
        }

        private FieldDeviceStatus OwnBits(Device device)
        {
            bool hasMissedAChange = ((int)device.Settings[Key.ChangeUnseen] & UnseenBit) != 0;
            Condition news = (device.Status.Conditions ^ _acknowledged) & ~Condition.Multidrop;
            return (hasMissedAChange ? FieldDeviceStatus.ConfigurationChanged : 0)
                | (_hasBeenAnswered ? 0 : FieldDeviceStatus.ColdStart)
                | (news != Condition.None ? FieldDeviceStatus.MoreStatus : 0);
        }
    }
}
