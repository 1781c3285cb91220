namespace OpenRtd.Ports.Modbus
{
    internal enum ModbusException
    {
        None = 0,
        IllegalFunction = 1,
        IllegalAddress = 2,
        IllegalValue = 3,
        DeviceFailure = 4,
        Busy = 6,
    }

    /// <summary>Function codes, and how long their RTU frames are, address and CRC included.</summary>
    internal static class ModbusFunctions
    {
        public const int ReadHolding = 3;
        public const int ReadInput = 4;
        public const int WriteSingle = 6;
        public const int LineDiagnostics = 8;
        public const int WriteMultiple = 16;
        public const int Encapsulated = 43;

        /// <summary>Only the functions that write can be broadcast.</summary>
        public static bool MayBeBroadcast(int function) => function is 5 or WriteSingle or 15 or WriteMultiple or 21 or 22;

        /// <summary>0 if the function does not fix the length, and -1 if more than <paramref name="available"/> bytes are needed to tell.</summary>
        public static int RequestLength(byte[] frame, int start, int available) => frame[start + 1] switch
        {
            >= 1 and <= WriteSingle => 8,
            15 or WriteMultiple => available > 6 ? 9 + frame[start + 6] : -1,
            Encapsulated => 7,
            _ => 0,
        };

        /// <summary>For the functions that <see cref="RequestLength"/> knows.</summary>
        public static bool MayBeResponse(byte[] frame, int length) => frame[1] switch
        {
            <= ReadInput => length == 5 + frame[2],
            Encapsulated => length > 7,
            _ => length == 8,
        };
    }
}
