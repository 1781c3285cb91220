namespace Rtdx.Development.Lives.Judging;

/// <summary>How far apart the two sensors may seem, to a transmitter that reads them at different moments and through noise.</summary>
internal sealed class Comparison(InputAccount first, InputAccount second)
{
    private const int MeanMs = 1000;
    private const int TrendMs = 10_000;
    private const double NoiseDeviations = 5;

    private readonly History _gaps = new();
    private Band _sound;
    private Band _seeming;
    private double _noise;
    private double _noiseInASecond;
    private bool _wasImpossible;

    /// <summary>Whether both surely have values.</summary>
    public bool IsSure => !first.MayHaveFailed && !second.MayHaveFailed;

    /// <summary>Whether one surely has none.</summary>
    public bool IsImpossible => first.HasFailed || second.HasFailed;

    /// <summary>The first less the second.</summary>
    public Band TrueGap => Band.At(first.Level - second.Level);

    /// <summary>What that can seem, in the mean of one second.</summary>
    public Band Gap => _seeming.Widened(_noiseInASecond);

    public double Least => Gap.DistanceTo(0);

    public double MostInOneLook => (first.Blind == null && second.Blind == null ? _sound : _seeming).Farthest + _noise;

    public bool IsClosing => TrueGap.Farthest + _noise < 0.97 * _gaps.Over(TrendMs).Farthest;

    public bool IsSteady => _gaps.Over(TrendMs).Width < 0.001 * TrueGap.Farthest;

    /// <summary>The most that it can seem throughout so long.</summary>
    public double Most(int milliseconds) => _seeming.Farthest + (_noiseInASecond / Math.Sqrt(Math.Max(1, milliseconds / (double)MeanMs)));

    public void See(int nowMs, Setup setup)
    {
        if (_wasImpossible && !IsImpossible)
        {
            _gaps.Clear();
        }

        _wasImpossible = IsImpossible;
        _gaps.Add(nowMs, TrueGap);
        _sound = _gaps.Over(MeanMs + setup.LagMs).Widened(Math.Max(first.RecentLevels.Width, second.RecentLevels.Width));
        _seeming = first.IsShaken || second.IsShaken ? _sound.With(first.Reading - second.Reading) : _sound;
        double valuesASecond = setup.IsPulsed ? 1 : 10;
        _noise = NoiseDeviations * double.Hypot(first.Noise, second.Noise);
        _noiseInASecond = _noise / Math.Sqrt(valuesASecond);
    }
}
