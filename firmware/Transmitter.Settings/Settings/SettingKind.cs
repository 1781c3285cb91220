using OpenRtd.Basics;

namespace OpenRtd.Settings
{
    /// <summary>HART command 131 sends these numbers.</summary>
    internal enum SettingKind
    {
        /// <summary>One of <see cref="Setting.Words"/>, held as its position.</summary>
        Choice,
        Integer,
        Number,

        /// <summary>A value of the measured quantity: held in degrees Celsius or ohms, shown in the user's unit.</summary>
        Level,

        /// <summary>A difference between two levels.</summary>
        Difference,

        /// <summary>Up to <see cref="Setting.Max"/> Latin-1 characters.</summary>
        Text,

        /// <summary>Text in the 64 characters that HART can pack. Lower case is raised.</summary>
        PackedText,

        /// <summary>See <see cref="DateText"/>.</summary>
        Date,

        /// <summary>Pairs of degrees Celsius and ohms.</summary>
        Points,
    }

    internal static class SettingKinds
    {
        public static bool IsText(this SettingKind kind) => kind is SettingKind.Text or SettingKind.PackedText;

        public static Scaling ScalingOf(this SettingKind kind) => kind switch
        {
            SettingKind.Level => Scaling.Level,
            SettingKind.Difference => Scaling.Difference,
            _ => Scaling.None,
        };
    }
}
