using OpenRtd.Settings;
using OpenRtd.Simulator;
using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>Draws settings and their values from <see cref="SettingTable"/>, so that a new one needs no line here. The transmitter refuses what does not fit together.</summary>
internal sealed class SettingDraw(Dice dice, Birth birth)
{
    /// <summary>These meet each other most, so they come up more often. A number is the most that a plant would usually set.</summary>
    public static readonly (string Name, double Usual)[] Favoured =
        [("inputs", 0), ("output", 0), ("damping", 30), ("hold-off", 10), ("drift-limit", 5), ("drift-delay", 20), ("drift-action", 0), ("alarm", 0), ("protocol", 0), ("unit", 0)];

    public static readonly Setting[] All = [.. SetupReader.Settings.Where(setting => !Birth.Fitted.Contains(setting.Name))];

    public Setting Any() => dice.OneIn(2) ? dice.Pick(All) : SettingTable.Named(dice.OneIn(6) ? dice.Pick("lrv", "urv") : dice.Pick(Favoured).Name)!;

    /// <summary>As it is stored: a choice's position, or a number with levels in degrees Celsius. NaN is off.</summary>
    public double Number(Setting setting, Setup setup) => setting.Kind switch
    {
        SettingKind.Choice or SettingKind.Integer => setting.Min + dice.Below((int)(setting.Max - setting.Min) + 1),
        SettingKind.Date => setting.Default,
        _ when setting.Words != null && dice.OneIn(5) => double.NaN,
        SettingKind.Level => setup.Output == "difference" ? dice.Signed(dice.Spread(1, 50)) : dice.Within(dice.OneIn(2) ? birth.Range : birth.Levels),
        _ => Chance.Short(Amount(setting), 5),
    };

    /// <summary>A word for set.</summary>
    public string Word(Setting setting, Setup setup)
    {
        double number = setting.IsText ? 0 : Number(setting, setup);
        return setting.Name + "=" + setting.Kind switch
        {
            SettingKind.Text or SettingKind.PackedText => $"{dice.Below(4)}",
            SettingKind.Date => $"{1990 + dice.Below(100)}-02-28",
            SettingKind.Choice => setting.Choices[(int)number],
            _ => double.IsNaN(number) ? setting.Words : $"{InUnits(setting, number, setup):G8}",
        };
    }

    /// <summary>A range that suits an output, in degrees Celsius and in either order.</summary>
    public (double Lrv, double Urv) Range(bool isDifference)
    {
        Band range = isDifference ? Band.At(0).Widened(Math.Min(dice.Spread(2, 100), birth.Levels.Width)) : birth.Range;
        (double low, double high) = (range.Low + (range.Width * dice.Between(0, 0.1)), range.High - (range.Width * dice.Between(0, 0.1)));
        return dice.OneIn(5) ? (Math.Round(high, 1), Math.Round(low, 1)) : (Math.Round(low, 1), Math.Round(high, 1));
    }

    public static double InUnits(Setting setting, double number, Setup setup) =>
        setting.IsInUnits ? setup.InUnits(number, setting.Kind == SettingKind.Difference || setup.Output == "difference") : number;

    private double Amount(Setting setting)
    {
        double usual = Favoured.FirstOrDefault(favoured => favoured.Name == setting.Name).Usual;
        if (usual > 0 && !dice.OneIn(4))
        {
            return Math.Max(setting.Min, Math.Round(usual * (dice.OneIn(2) ? dice.Between(0.1, 1) : dice.Spread(0.02, 1)), 1));
        }

        // A trim far from its default puts the reading off the curve, where there is little to judge.
        double width = setting.Max - setting.Min, from = setting.Default == Setting.Unset ? setting.Min : setting.Default;
        bool isTrim = setting.Scope == SettingScope.Board || setting.Name.EndsWith("lead", StringComparison.Ordinal);
        return dice.OneIn(isTrim ? 20 : 3) ? dice.Pick(setting.Min, setting.Max) : Math.Clamp(from + dice.Signed(width * dice.Spread(1e-4, isTrim ? 0.05 : 1)), setting.Min, setting.Max);
    }
}
