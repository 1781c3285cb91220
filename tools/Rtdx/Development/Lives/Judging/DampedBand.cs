namespace Rtdx.Development.Lives.Judging;

/// <summary>Where a first-order filter can be, in real time, if its input has kept within a band.</summary>
internal sealed class DampedBand
{
    private readonly History _history = new();
    private readonly Edge _high = new();

    // With its sign turned, so that it is an upper edge too.
    private readonly Edge _low = new();

    /// <param name="nowMs">One moment later at each call.</param>
    /// <param name="input">What the undamped value may be.</param>
    /// <param name="mayBeOut">Whether the filter may be without an input, or may start afresh.</param>
    /// <param name="setup">For the damping and the lag.</param>
    public Band See(int nowMs, Band input, bool mayBeOut, Setup setup)
    {
        double kept = Math.Exp(-Moment.Ms / setup.DampingMs);
        var damped = new Band(-_low.Follow(-input.Low, kept, mayBeOut), _high.Follow(input.High, kept, mayBeOut));
        _history.Add(nowMs, damped);

        // A value that comes late stands for all the time since the one before, which puts the filter ahead. Until it comes, the filter is behind.
        double ahead = 1 - Math.Exp(-setup.LagMs / setup.DampingMs);
        var early = new Band(damped.Low + (ahead * (input.Low - damped.Low)), damped.High + (ahead * (input.High - damped.High)));
        return early.With(setup.DampingMs == 0 ? damped : _history.Over(setup.LagMs));
    }

    private sealed class Edge
    {
        private double _level = double.NaN;
        private double _input;
        private double _above;
        private double _peak;

        public double Follow(double input, double kept, bool mayBeOut)
        {
            if (double.IsNaN(_level))
            {
                _level = _input = _peak = input;
            }

            if (mayBeOut)
            {
                // It may resume from any earlier level, or start at the input. Either way what it remembers has faded with the time.
                _above = (_above + Math.Max(0, _input - input)) * kept;
                _peak = Math.Max(_peak, input);
                _level = Math.Min(_peak, input + _above);
            }
            else
            {
                _peak = _level = input + ((_level - input) * kept);
                _above = Math.Max(0, _level - input);
            }

            _input = input;
            return _level;
        }
    }
}
