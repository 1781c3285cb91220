using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>What one master has been told, from which its device status byte follows.</summary>
    internal sealed class MasterStatus
    {
        public bool HasBeenAnswered;

        /// <summary>The conditions that it last sent back with command 48.</summary>
        public Condition Acknowledged;
        public DelayedResponse? Delayed;

        /// <param name="device">The device.</param>
        /// <param name="master">0 for the secondary, 1 for the primary.</param>
        public byte Bits(Device device, int master)
        {
            Condition conditions = device.Status.Conditions;
            return (byte)(((conditions & Condition.AnyFailure) != 0 ? FieldDeviceStatus.Malfunction : 0)
                | ((((int)device.Settings[Key.ChangeUnseen] >> master) & 1) != 0 ? FieldDeviceStatus.ConfigurationChanged : 0)
                | (HasBeenAnswered ? 0 : FieldDeviceStatus.ColdStart)
                | (((conditions ^ Acknowledged) & ~Condition.Multidrop) != 0 ? FieldDeviceStatus.MoreStatus : 0)
                | ((conditions & (Condition.LoopTest | Condition.Multidrop | Condition.Reconfiguring)) != 0 || device.Loop.IsHoldingOff ? FieldDeviceStatus.CurrentFixed : 0)
                | ((conditions & Condition.Saturated) != 0 ? FieldDeviceStatus.CurrentSaturated : 0)
                | ((conditions & (Condition.BelowRange | Condition.AboveRange)) != 0 ? FieldDeviceStatus.PrimaryOutOfLimits : 0));
        }
    }
}
