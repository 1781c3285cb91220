namespace Rtdx.Development.Lives.Judging;

/// <summary>Whether the transmitter may say that its sensors disagree, and whether it must.</summary>
internal sealed class Disagreement(Comparison comparison, Standing first, Standing second)
{
    // The transmitter goes by whole seconds.
    private const int SlackMs = 3000;
    private const int EndsAfterMs = 5000;
    private const double EndsAtShare = 0.9;

    // For a returning sensor to count as settled.
    private const int SettlingMs = 120_000;

    private int _uncheckedMs;
    private int _perhapsOverMs;
    private int _surelyOverMs;
    private int _surelyUnderMs;

    public bool IsPossible { get; private set; }

    public bool IsCertain { get; private set; }

    /// <summary>The count starts again, but a disagreement that was found stands.</summary>
    public void Restart() => _surelyOverMs = _surelyUnderMs = 0;

    /// <summary>The user has done something that may end it.</summary>
    public void Release()
    {
        IsCertain = false;
        Restart();
    }

    public void See(Setup setup)
    {
        _uncheckedMs = setup.DriftLimit == null ? _uncheckedMs + Moment.Ms : 0;
        if (setup.DriftLimit is not { } limit)
        {
            IsPossible = IsCertain = false;
            _surelyOverMs = 0;

            // A check that is off only for a moment may go on counting where it was.
            _perhapsOverMs = _uncheckedMs < SlackMs ? _perhapsOverMs : 0;
        }
        else if (comparison.IsImpossible)
        {
            Restart();
        }
        else
        {
            SeeWhatIsPossible(limit, setup.DriftDelayMs);
            SeeWhatIsCertain(limit, setup.DriftDelayMs);
        }
    }

    private void SeeWhatIsPossible(double limit, int delayMs)
    {
        bool isWarmingUp = first.IsWarmingUp || second.IsWarmingUp;
        _perhapsOverMs = comparison.Most(delayMs) > limit && !isWarmingUp ? _perhapsOverMs + Moment.Ms : 0;
        _surelyUnderMs = comparison.IsSure && comparison.Most(0) < EndsAtShare * limit ? _surelyUnderMs + Moment.Ms : 0;
        bool mayBegin = _perhapsOverMs > Math.Max(0, delayMs - SlackMs);
        IsPossible = mayBegin || (IsPossible && _surelyUnderMs < EndsAfterMs + SlackMs);
    }

    private void SeeWhatIsCertain(double limit, int delayMs)
    {
        bool mayBeSettling = first.MayBeLeftOut || second.MayBeLeftOut;
        bool isOver = comparison.Least > limit;
        _surelyOverMs = isOver && comparison.IsSure && (!mayBeSettling || comparison.IsSteady) ? _surelyOverMs + Moment.Ms : 0;
        IsCertain = isOver && (IsCertain || _surelyOverMs > delayMs + SlackMs + (mayBeSettling ? SettlingMs : 0));
    }
}
