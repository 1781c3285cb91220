namespace OpenRtd.Ports.Modbus
{
    /// <summary>Function codes, and how long their RTU frames are, address and CRC included.</summary>
    internal static class ModbusFunctions
    {
        public const int ReadHolding = 3;
        public const int ReadInput = 4;
        public const int WriteSingle = 6;
        public const int LineDiagnostics = 8;
        public const int WriteMultiple = 16;
        public const int Encapsulated = 43;

        /// <summary>Set in the function code of a response that refuses.</summary>
        public const int ExceptionBit = 0x80;
        public const int CrcBytes = 2;

        // Other devices on the bus may be sent these.
        private const int ReadCoils = 1;
        private const int WriteCoil = 5;
        private const int WriteCoils = 15;
        private const int WriteFileRecord = 21;
        private const int MaskWrite = 22;

        /// <summary>Only the functions that write can be broadcast.</summary>
        public static bool MayBeBroadcast(int function) => function is WriteCoil or WriteSingle or WriteCoils or WriteMultiple or WriteFileRecord or MaskWrite;

        /// <summary>0 if the function does not fix the length, and -1 if more than <paramref name="available"/> bytes are needed to tell.</summary>
        public static int RequestLength(byte[] frame, int start, int available) => frame[start + 1] switch
        {
            >= ReadCoils and <= WriteSingle => 8,
            WriteCoils or WriteMultiple => available > 6 ? 9 + frame[start + 6] : -1,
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
