namespace OpenRtd.Sensors
{
    /// <summary>The values of the sensor setting. The numbers are stored in flash and sent over Modbus: only append.</summary>
    internal enum SensorType
    {
        Pt100,
        Pt500,
        Pt1000,
        Cvd,
        Pt50,
        Pt200,
        Pt3911,
        Pt3920,
        Pt3926,
        JPt100,
        Gost50P,
        Gost100P,
        Gost50M,
        Gost100M,
        Gost100N,
        Ni100,
        Ni1000,
        Ni1000Tk5000,
        Ni120,
        Cu10,
        Kty81110,
        Kty81210,
        Linear,
        Ntc,
        Table,
        Ohms,
    }
}
