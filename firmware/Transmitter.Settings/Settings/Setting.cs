using OpenRtd.Basics;

namespace OpenRtd.Settings
{
    /// <summary>A setting's name, limits, default and help, from which the console, the protocols and the flash format all work.</summary>
    internal sealed class Setting
    {
        /// <summary>The value of a number that is off or automatic. It is not NaN, which nanoCLR compares wrongly.</summary>
        public const float Unset = -1e30f;

        /// <summary>No text setting may hold more characters.</summary>
        public const int LongestText = 32;

        /// <summary>The limit either way of a level that only the sensor's range restricts.</summary>
        public const float AnyLevel = 10000;

        public readonly Key Id;
        public readonly string Name;
        public readonly SettingKind Kind;
        public readonly float Min;
        public readonly float Max;
        public readonly float Default;

        /// <summary>The words that it takes, as help shows them: a choice's with '|' between, or a number's one word for <see cref="Unset"/>.</summary>
        public readonly string? Words;
        public readonly string Help;

        public Setting(Key id, string name, SettingKind kind, float min, float max, float factory, string help, string? words)
        {
            Id = id;
            Name = name;
            Kind = kind;
            Min = min;
            Max = max;
            Default = factory;
            Help = help;
            Words = words;
        }

        public SettingScope Scope => Id.Scope();

        public bool MayBeUnset => Words != null && Kind != SettingKind.Choice;

        public bool IsText => Kind.IsText();

        /// <summary>Whether the user sees it in the configured unit.</summary>
        public bool IsInUnits => Scaling != Scaling.None;

        public Scaling Scaling => Kind.ScalingOf();

        /// <summary>The names of a choice's values, in order.</summary>
        public string[] Choices => Words!.Split('|');

        /// <summary>-1 if the word is not among the choices.</summary>
        public static int PositionOf(string word, string[] choices)
        {
            for (int position = 0; position < choices.Length; position++)
            {
                if (choices[position] == word)
                {
                    return position;
                }
            }

            return -1;
        }
    }
}
