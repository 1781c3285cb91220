namespace OpenRtd.Diagnostics
{
    /// <summary>Takes a set of conditions apart.</summary>
    internal static class ConditionBits
    {
        /// <summary>Bits 0 to 31, as HART and Modbus send them.</summary>
        public static int Word(this Condition conditions) => (int)conditions;

        /// <summary>Bits 32 to 47, as HART and Modbus send them.</summary>
        public static int ExtensionWord(this Condition conditions) => (int)((long)conditions >> 32) & 0xFFFF;

        /// <summary>The one with the lowest bit, or none of an empty set.</summary>
        public static Condition First(this Condition conditions) => conditions & ~(conditions - 1);

        /// <summary>Of a single condition.</summary>
        public static int BitNumber(this Condition condition)
        {
            int number = 0;
            for (long rest = (long)condition; rest > 1; rest >>= 1)
            {
                number++;
            }

            return number;
        }
    }
}
