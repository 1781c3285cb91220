namespace Rtdx.Development.Lives.Judging;

/// <summary>The values from one number to another.</summary>
internal readonly record struct Band(double Low, double High)
{
    public static readonly Band Empty = new(double.PositiveInfinity, double.NegativeInfinity);

    public double Width => High - Low;

    /// <summary>The greatest distance from zero.</summary>
    public double Farthest => Math.Max(-Low, High);

    public static Band At(double value) => new(value, value);

    public static Band Between(double one, double other) => At(one).With(At(other));

    public static Band operator -(Band one, Band other) => new(one.Low - other.High, one.High - other.Low);

    /// <summary>What a function of two values can give, if it never falls as either of them rises.</summary>
    public static Band Of(Func<double, double, double> function, Band one, Band other) => new(function(one.Low, other.Low), function(one.High, other.High));

    /// <summary>The least band that holds both.</summary>
    public Band With(Band other) => new(Low < other.Low ? Low : other.Low, High > other.High ? High : other.High);

    public Band Widened(double by) => new(Low - by, High + by);

    /// <summary>Zero for a value inside.</summary>
    public double DistanceTo(double value) => Math.Max(0, Math.Max(Low - value, value - High));

    public override string ToString() => $"{Low:0.###} to {High:0.###}";
}
