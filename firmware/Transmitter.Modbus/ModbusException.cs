namespace OpenRtd.Ports.Modbus
{
    /// <summary>The codes with which a request is refused.</summary>
    internal enum ModbusException
    {
        None = 0,
        IllegalFunction = 1,
        IllegalAddress = 2,
        IllegalValue = 3,
        DeviceFailure = 4,
        Busy = 6,
    }
}
