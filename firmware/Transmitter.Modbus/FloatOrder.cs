using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>Finds a float that a master wrote in another word order than the configured one, or as an integer. Modbus itself has no rule for that.</summary>
    internal static class FloatOrder
    {
        // People write short numbers. One in 1,000 of the others has words that make a short one when they are swapped.
        private const int MostDigits = 5;

        // These bits are empty in a swapped number such as 100.125, which is short in binary.
        private const int ShortFraction = 0x1FFF << 16;

        public static int Swap(int bits) => (bits << 16) | (int)((uint)bits >> 16);

        /// <summary>The value that these bits mean for a setting, in the user's unit. It is unset for a NaN.</summary>
        /// <exception cref="RefusedException">Nobody would have meant it.</exception>
        public static float Read(int bits, Setting setting)
        {
            float value = Packet.FloatOf(bits), swapped = Packet.FloatOf(Swap(bits));
            bool isNone = float.IsNaN(value);

            // The NaNs that libraries make have a low word that is empty or full. A round number's low word is empty too, so swapped it is tiny.
            float least = setting.Max < 1 ? 1e-20f : 1e-6f;
            bool isSuspect = isNone ? (short)bits is not (0 or -1)
                : (bits << 1 != 0 && FloatMath.Abs(value) < least)
                || (!float.IsNaN(swapped) && FloatMath.Abs(swapped) >= 100 * least && swapped >= setting.Min && swapped <= setting.Max
                    && ((bits & ShortFraction) == 0 || NumberText.HasFewDigits(swapped, MostDigits)) && !NumberText.HasFewDigits(value, MostDigits));
            return isSuspect ? throw new RefusedException(Refusal.Invalid) : isNone ? Setting.Unset : value;
        }
    }
}
