using OpenRtd.Basics;

namespace OpenRtd.Settings
{
    /// <summary>A setting's value and limits as the user reads and types them.</summary>
    internal static class SettingText
    {
        /// <summary>The value of any setting but the table, in the form that <see cref="Assign"/> takes back exactly.</summary>
        public static string Format(Key key, Configuration settings) =>
            key.Entry().IsText ? QuotedText.Format(settings.Text(key)) : Format(key.Entry(), settings[key], settings);

        public static string Format(Setting setting, float value, Configuration settings) =>
            setting.Kind == SettingKind.Choice ? setting.Choices[(int)value]
            : setting.Kind == SettingKind.Date ? DateText.Format((int)value)
            : value == Setting.Unset ? setting.Words!
            : NumberText.Shortest(value, settings.UnitOf(setting), setting.Scaling);

        /// <summary>One piece of the table's text. There is a piece for each point, and a last one that closes the bracket.</summary>
        public static string FormatPoints(float[] points, int piece) =>
            (piece == 0 ? "[" : 2 * piece < points.Length ? ";" : "")
            + (2 * piece < points.Length ? NumberText.Shortest(points[2 * piece]) + ":" + NumberText.Shortest(points[(2 * piece) + 1]) : "]");

        /// <summary>A table takes many slices of work, so on the board it goes through a <see cref="PointsParser"/> instead.</summary>
        /// <exception cref="RefusedException">The text is not a value that this setting allows.</exception>
        public static void Assign(Setting setting, string text, Configuration settings)
        {
            switch (setting.Kind)
            {
                case SettingKind.Text or SettingKind.PackedText:
                    settings.SetText(setting.Id, QuotedText.Parse(text, (int)setting.Max));
                    break;
                case SettingKind.Points:
                    for (var parser = new PointsParser(text, settings); !parser.Continue();)
                    {
                    }

                    break;
                case SettingKind.Date:
                    settings[setting.Id] = DateText.Parse(text);
                    break;
                case SettingKind.Choice:
                    settings[setting.Id] = ParseChoice(setting, text.ToLower(), settings);
                    break;
                default:
                    settings[setting.Id] = text.ToLower() == setting.Words ? Setting.Unset : NumberText.Parse(setting.Name, text, settings.UnitOf(setting), setting.Scaling);
                    break;
            }
        }

        /// <summary>What the setting allows, for help and for errors.</summary>
        public static string Allowed(Setting setting, Configuration settings) => setting.Kind switch
        {
            SettingKind.Choice => setting.Words!,
            SettingKind.Text or SettingKind.PackedText => "up to " + NumberText.Shortest(setting.Max) + " characters",
            SettingKind.Date => "YYYY-MM-DD, 1900 to 2155",
            SettingKind.Points => "[degC:ohms;degC:ohms;...], up to " + NumberText.Shortest(setting.Max),
            _ => (setting.Kind == SettingKind.Level && setting.Max == 10000
                    ? "a value in the sensor's range"
                    : Format(setting, setting.Min, settings) + " to " + Format(setting, setting.Max, settings))
                + (setting.Words == null ? "" : ", or " + setting.Words),
        };

        public static RefusedException Refuse(Refusal reason, Setting setting, string problem, Configuration settings) =>
            new(reason, setting.Name + " " + problem + ": use " + Allowed(setting, settings));

        private static int ParseChoice(Setting setting, string word, Configuration settings)
        {
            string[] choices = setting.Words!.ToLower().Split('|');
            for (int position = 0; position < choices.Length; position++)
            {
                if (choices[position] == word)
                {
                    return position;
                }
            }

            throw Refuse(Refusal.Invalid, setting, "is not one of the choices", settings);
        }
    }
}
