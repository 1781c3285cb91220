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
            float value = Packet.FloatOf(bits);
            if (float.IsNaN(value))
            {
                // The NaNs that libraries make have a low word that is empty or full.
                return (short)bits is 0 or -1 ? Setting.Unset : throw new RefusedException(Refusal.Invalid);
            }

            // A round number's low word is empty, so swapped it is tiny. So is an integer's bit pattern.
            float least = setting.Max < 1 ? 1e-20f : 1e-6f;
            bool isZero = bits << 1 == 0;
            bool isTiny = !isZero && FloatMath.Abs(value) < least;
            return isTiny || IsLikelierSwapped(bits, setting, 100 * least) ? throw new RefusedException(Refusal.Invalid) : value;
        }

        // That is a long number, which with its words swapped would be a short one that the setting allows.
        private static bool IsLikelierSwapped(int bits, Setting setting, float leastPlausible)
        {
            float swapped = Packet.FloatOf(Swap(bits));
            bool isPlausible = !float.IsNaN(swapped) && FloatMath.Abs(swapped) >= leastPlausible;
            if (!isPlausible || swapped < setting.Min || swapped > setting.Max)
            {
                return false;
            }

            bool isShort = (bits & ShortFraction) == 0 || NumberText.HasFewDigits(swapped, MostDigits);
            return isShort && !NumberText.HasFewDigits(Packet.FloatOf(bits), MostDigits);
        }
    }
}
