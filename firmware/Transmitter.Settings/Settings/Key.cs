namespace OpenRtd.Settings
{
    /// <summary>
    /// Every setting, by its number in flash and over HART. Never reuse one. They are given out by <see cref="SettingScope"/>:
    /// configuration from 1, the board's own from 64, hidden ones from 80. <see cref="SettingTable"/> says what each is.
    /// </summary>
    internal enum Key
    {
        None = 0,
        Sensor = 1,
        Wires = 2,
        Rref = 3,
        Lead = 4,
        Mains = 5,
        Unit = 6,
        Lrv = 7,
        Urv = 8,
        Damping = 9,
        Alarm = 10,
        Tag = 11,
        R0 = 12,
        A = 13,
        B = 14,
        C = 15,
        AlarmLow = 16,
        AlarmHigh = 17,
        LimitLow = 18,
        LimitHigh = 19,
        Hysteresis = 20,
        Excitation = 21,
        Alpha = 22,
        Beta = 23,
        ShA = 24,
        ShB = 25,
        ShC = 26,
        TMin = 27,
        TMax = 28,
        Interpolation = 29,
        Table = 30,
        Protocol = 31,
        HartAddress = 32,
        LoopMode = 33,
        Preambles = 34,
        HartTag = 35,
        Descriptor = 36,
        Message = 37,
        Date = 38,
        Assembly = 39,
        ModbusAddress = 40,
        Baud = 41,
        Parity = 42,
        HoldOff = 43,
        LeadLimit = 44,
        Inputs = 45,
        Output = 46,
        DriftLimit = 47,
        DriftDelay = 48,
        DriftAction = 49,
        Lead2 = 50,
        WordOrder = 51,
        StopBits = 52,
        Burst = 53,
        BurstCommand = 54,
        BurstVariables = 55,
        BurstPeriod = 56,
        BurstMaxPeriod = 57,
        BurstTrigger = 58,
        BurstLevel = 59,
        BurstWindow = 60,

        RrefGain = 64,
        SensorGain = 65,
        SensorOffset = 66,
        Loop4 = 67,
        Loop20 = 68,
        DeviceId = 69,
        Links = 70,
        PullUps = 71,
        Dac = 72,
        RrefGain2 = 73,
        SensorGain2 = 74,
        SensorOffset2 = 75,
        Lead4Zero = 76,

        Pin = 80,
        ChangeCount = 81,

        /// <summary>Bit 0 for the secondary HART master and bit 1 for the primary: it has not acknowledged the latest change.</summary>
        ChangeUnseen = 82,

        /// <summary>A permanent lock, in the bits of HART command 76.</summary>
        HartLock = 83,

        /// <summary>The first of four that say where each input was last trimmed: the lower point and the upper of the first, and then of the second.</summary>
        TrimPoints = 84,

        /// <summary>One more than the highest.</summary>
        Limit = 88,
    }
}
