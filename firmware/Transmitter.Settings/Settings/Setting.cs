using OpenRtd.Basics;

namespace OpenRtd.Settings
{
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

    internal enum SettingScope
    {
        /// <summary>What a clone of this transmitter should have too.</summary>
        Configuration,

        /// <summary>True of this board and probe alone.</summary>
        Board,

        /// <summary>Stored, but neither listed nor set by name.</summary>
        Hidden,
    }

    /// <summary>A setting's name, limits, default and help, from which the console, the protocols and the flash format all work.</summary>
    internal sealed class Setting
    {
        /// <summary>The value of a number that is off or automatic. It is not NaN, which nanoCLR compares wrongly.</summary>
        public const float Unset = -1e30f;

        public readonly Key Id;
        public readonly string Name;
        public readonly SettingKind Kind;
        public readonly float Min;
        public readonly float Max;
        public readonly float Default;

        /// <summary>A choice's names, separated by '|'. For a number that may be <see cref="Unset"/>, the word for that.</summary>
        public readonly string? Words;
        public readonly string Help;

        public Setting(Key id, string name, SettingKind kind, float min, float max, float standard, string help, string? words)
        {
            Id = id;
            Name = name;
            Kind = kind;
            Min = min;
            Max = max;
            Default = standard;
            Help = help;
            Words = words;
        }

        public SettingScope Scope => Id < Key.RrefGain ? SettingScope.Configuration : Id < Key.Pin ? SettingScope.Board : SettingScope.Hidden;

        public bool IsText => Kind == SettingKind.Text || Kind == SettingKind.PackedText;

        /// <summary>Whether the user sees it in the configured unit.</summary>
        public bool IsInUnits => Scaling != Scaling.None;

        public Scaling Scaling => Kind switch
        {
            SettingKind.Level => Scaling.Level,
            SettingKind.Difference => Scaling.Difference,
            _ => Scaling.None,
        };

        /// <summary>The names of a choice's values, in order.</summary>
        public string[] Choices => Words!.Split('|');
    }
}
