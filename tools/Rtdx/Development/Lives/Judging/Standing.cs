namespace Rtdx.Development.Lives.Judging;

/// <summary>Whether the loop may use an input that has a spare, and whether it may do without it.</summary>
internal sealed class Standing(InputAccount input, InputAccount other, Comparison comparison)
{
    // With no drift-limit, two sensors agree if they are this near to each other, or to their usual difference.
    private const double AgreementKelvin = 2;
    private const double AgreementShare = 0.01;

    private const int FirstWaitMs = 10_000;
    private const int MostDoublings = 6;
    private const int SlackMs = 5000;

    private Band _usualGap = Band.At(0);
    private int _agreedMs;
    private bool _wasCompared;
    private bool _mayBeApart;

    /// <summary>It has failed while the other ran, and has not agreed with that since.</summary>
    public bool IsReturning { get; private set; }

    /// <summary>It is returning, and has been coming nearer ever since, as a new probe does. That is no drift.</summary>
    public bool IsWarmingUp { get; private set; }

    public bool MayBeLeftOut { get; private set; }

    /// <summary>Whether the transmitter may prefer an alarm to this input.</summary>
    public bool MayBeUnfit => input.MayHaveFailed || _mayBeApart;

    /// <summary>Call it while the processor may be stopped or starting. The wait outlasts that, but the last comparison need not.</summary>
    public void Restart() => _wasCompared = false;

    public void Forget() => IsReturning = IsWarmingUp = false;

    public void See(Setup setup, Standing ofOther)
    {
        SeeWhetherItReturns(setup, ofOther);
        double limit = 0.9 * (setup.DriftLimit ?? AgreementKelvin);
        _agreedMs = comparison.IsSure && comparison.Most(0) < limit ? _agreedMs + Moment.Ms : 0;
        int waitMs = (FirstWaitMs << Math.Min(input.Failures, MostDoublings)) + SlackMs;
        MayBeLeftOut = input.MayHaveFailed || (MayBeLeftOut && _agreedMs < waitMs);
        _mayBeApart = MayBeLeftOut && _agreedMs < SlackMs && (_mayBeApart || (!comparison.IsImpossible && comparison.MostInOneLook > limit));
    }

    private void SeeWhetherItReturns(Setup setup, Standing ofOther)
    {
        bool mayAgree = setup.DriftLimit is { } limit
            ? comparison.Least <= limit
            : (comparison.Gap - _usualGap).DistanceTo(0) <= AgreementKelvin + (AgreementShare * Math.Max(Math.Abs(input.Level), Math.Abs(other.Level)));

        // A sensor that comes back with none to compare it with is better than an alarm.
        bool mayBeAlone = !_wasCompared && (ofOther.MayBeUnfit || ofOther.IsReturning);
        IsReturning = input.HasFailed || (IsReturning && !mayAgree && !mayBeAlone);
        IsWarmingUp = IsReturning && setup.HasSpare && (input.HasFailed || (IsWarmingUp && (input.MayHaveFailed || comparison.IsClosing)));
        _wasCompared = !input.HasFailed && (_wasCompared || comparison.IsSure);
        _usualGap = IsReturning || ofOther.IsReturning ? _usualGap : _usualGap.With(comparison.TrueGap);
    }
}
