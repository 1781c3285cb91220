namespace OpenRtd.Loop
{
    /// <summary>What the loop carries.</summary>
    internal enum Output
    {
        Signal,

        /// <summary>The last signal, until the first reading with new settings.</summary>
        Reconfiguring,

        /// <summary>The last signal, although the sensor has failed.</summary>
        HoldOff,
        LowAlarm,
        HighAlarm,
        Test,
        Multidrop,
    }
}
