using OpenRtd.Simulator;
using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>More ways to throw the dice.</summary>
internal static class Chance
{
    public static bool OneIn(this Dice dice, int count) => dice.Below(count) == 0;

    public static T Pick<T>(this Dice dice, params IReadOnlyList<T> choices) => choices[dice.Below(choices.Count)];

    public static double Within(this Dice dice, Band band) => Math.Round(dice.Between(band.Low, band.High), 1);

    /// <summary>Each decade is as likely as any other. It has three digits.</summary>
    public static double Spread(this Dice dice, double least, double most) => Math.Clamp(Short(least * Math.Pow(most / least, dice.Between(0, 1))), least, most);

    public static double Signed(this Dice dice, double size) => dice.OneIn(2) ? size : -size;

    public static double Short(double value, int digits = 3) => double.Parse(value.ToString($"G{digits}", null), null);
}
