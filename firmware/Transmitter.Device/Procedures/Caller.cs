namespace OpenRtd.Procedures
{
    /// <summary>Whose request is being served. All but the console may be machines that never stop.</summary>
    internal enum Caller
    {
        Console,
        Modbus,
        SecondaryMaster,
        PrimaryMaster,
    }
}
