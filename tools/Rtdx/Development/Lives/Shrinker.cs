using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>Makes a script shorter for as long as it still breaks the same rule.</summary>
/// <param name="play">Gives the breach of some steps, and how many of them were played until it.</param>
internal sealed class Shrinker(Func<Step[], (Breach? Breach, int Played)> play)
{
    // Half a minute of work or so. A breach that hangs on the exact moment may be left long.
    private const int MostPlays = 400;
    private const long MostPlayedMs = 100_000_000;
    private const int RecentSteps = 12;

    private Step[] _steps = [];
    private Breach _breach = null!;
    private int _plays;
    private long _playedMs;

    public static (Breach? Breach, int Played) Play(Script script)
    {
        var stage = new Stage(script.IsSlow, script.Steps[0]);
        int played = 1;
        for (; played < script.Steps.Length && !stage.IsOver; played++)
        {
            Array.ForEach(script.Steps[played].Lines, line => stage.Play(line));
        }

        // A port's last report is judged once the ammeter has caught up with it.
        if (stage.Judge.HasReportsWaiting)
        {
            stage.Play(Step.Wait(2 * PortJudge.SkewMs / 1000.0).Lines[0]);
        }

        return (stage.Breach, played);
    }

    public (Step[] Steps, Breach Breach) Shrink(Step[] steps, Breach breach)
    {
        (_steps, _breach) = (steps, breach);
        Try(steps);
        _ = HurryThePast(1) || HurryThePast(15);
        for (int before = int.MaxValue; _steps.Length < before;)
        {
            before = _steps.Length;
            DropSteps();
            JoinWaits();
        }

        ShortenWaits();
        DropSteps();
        CutTheLastWait();
        return (_steps, _breach);
    }

    // Most of a long life is waiting, which would make every other try dear.
    private bool HurryThePast(double mostSeconds) =>
        Try([.. _steps.Select((step, at) => step.WaitSeconds > mostSeconds && at < _steps.Length - RecentSteps ? Step.Wait(mostSeconds) : step)]);

    private void DropSteps()
    {
        for (int size = Math.Max(1, _steps.Length / 2); size > 0; size /= 2)
        {
            for (int at = 1; at < _steps.Length;)
            {
                // Without its waits, what follows would meet the firmware at another moment. So they go only if that does no harm.
                Step[] before = _steps[..at], after = [.. _steps.Skip(at + size)], waits = [.. _steps.Skip(at).Take(size).Where(step => step.WaitSeconds != null)];
                bool hasBoth = waits.Length > 0 && before.Length + waits.Length + after.Length < _steps.Length;
                at += Try([.. before, .. after]) ? 0 : hasBoth && Try([.. before, .. waits, .. after]) ? waits.Length : size;
            }
        }
    }

    private void JoinWaits()
    {
        List<Step> joined = [];
        foreach (Step step in _steps)
        {
            if (joined.LastOrDefault()?.WaitSeconds + step.WaitSeconds is { } seconds)
            {
                joined[^1] = Step.Wait(seconds);
            }
            else
            {
                joined.Add(step);
            }
        }

        _ = joined.Count < _steps.Length && Try([.. joined]);
    }

    private void ShortenWaits()
    {
        for (int at = 1; at < _steps.Length - 1; at++)
        {
            while (at < _steps.Length && _steps[at].WaitSeconds is > 1 and var seconds && Try([.. _steps[..at], Step.Wait(Math.Ceiling(seconds / 2)), .. _steps[(at + 1)..]]))
            {
            }
        }
    }

    // By halving, to within the judge's step. The ammeter then shows the breach itself.
    private void CutTheLastWait()
    {
        _playedMs = _plays = 0;
        for (double tooShort = 0; _steps[^1].WaitSeconds is { } enough && enough - tooShort > 0.005;)
        {
            double middle = Math.Round((tooShort + enough) / 2, 3);
            tooShort = Try([.. _steps[..^1], Step.Wait(middle)]) ? tooShort : middle;
        }
    }

    private bool Try(Step[] steps)
    {
        _plays++;
        _playedMs += _breach.AtMs;
        if (_plays > MostPlays || _playedMs > MostPlayedMs || play(steps) is not ({ } breach, int played) || breach.Rule != _breach.Rule || (breach.Rule == Rule.Crash && breach.Text != _breach.Text))
        {
            return false;
        }

        (_steps, _breach) = (steps[..played], breach);
        return true;
    }
}
