using OpenRtd.Diagnostics;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The bytes in which HART sums the conditions up for every master alike.</summary>
    internal static class StatusBytes
    {
        // Extended field device status, which follows NE107.
        private const int MaintenanceRequired = 0x01;
        private const int VariableAlert = 0x02;
        private const int Failure = 0x08;
        private const int OutOfSpecification = 0x10;
        private const int FunctionCheck = 0x20;

        // Standardized status 0.
        private const int SimulationActive = 0x01;
        private const int MemoryDefect = 0x02;
        private const int SupplyOutOfRange = 0x10;
        private const int ElectronicDefect = 0x40;
        private const int ConfigurationLocked = 0x80;

        // A process alarm, or a variable that is bad or limited.
        private const Condition Alerts = Condition.ProcessLow | Condition.ProcessHigh | Condition.AnyFailure | Condition.Saturated | Condition.SensorFailed;

        public static int Extended(DeviceStatus status) =>
            (status.Has(Condition.AnyMaintenance) ? MaintenanceRequired : 0)
            | (status.Has(Alerts) ? VariableAlert : 0)
            | (status.Has(Condition.AnyFailure) ? Failure : 0)
            | (status.Has(Condition.AnyOutOfSpec) ? OutOfSpecification : 0)
            | (status.Has(Condition.AnyCheck) ? FunctionCheck : 0);

        public static int Standardized(DeviceStatus status, bool isLocked) =>
            (status.Has(Condition.Simulated) ? SimulationActive : 0)
            | (status.Has(Condition.SettingsLost | Condition.FlashFault) ? MemoryDefect : 0)
            | (status.Has(Condition.LoopCurrent) ? SupplyOutOfRange : 0)
            | (status.Has(Condition.DacFault | Condition.NoConverter | Condition.ConverterStalled) ? ElectronicDefect : 0)
            | (isLocked ? ConfigurationLocked : 0);
    }
}
