using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

internal enum Fate
{
    /// <summary>Not yet. Ask again.</summary>
    Unknown,
    WentIn,
    DidNotGoIn,
    Refused,

    /// <summary>The transmitter answers again, and that does not settle it.</summary>
    Unclear,
}

/// <summary>What became of a change. A refusal has its advice.</summary>
internal sealed record Outcome(Fate Fate, string Text, Advice? Advice = null)
{
    public static readonly Outcome WentIn = new(Fate.WentIn, "The link is back, and the change went in.");
    public static readonly Outcome DidNotGoIn = new(Fate.DidNotGoIn, "The link is back. The change did not go in, and the transmitter is as it was.");
    public static readonly Outcome NotSent = new(Fate.DidNotGoIn, "The link was lost before the change was sent, so it did not go in.");
    public static readonly Outcome NotYetKnown = new(Fate.Unknown, "The link was lost, and it is not yet known whether the change went in. This page will say so when the transmitter answers again.");

    public static Outcome Of(bool wentIn) => wentIn ? WentIn : DidNotGoIn;
}

/// <summary>One try at a change. If the link is lost on the way, it can find out later whether the change went in.</summary>
internal sealed class Attempt
{
    private volatile Outcome? _outcome = Outcome.NotYetKnown;
    private Sighting? _before;
    private Func<TransmitterClient, Outcome>? _judge;
    private SettingValues _intended = new([]);

    /// <summary>What is known without asking the transmitter.</summary>
    public Outcome Known => _outcome ?? Outcome.NotYetKnown;

    /// <summary>Runs the whole change, from the check that it is the right transmitter on.</summary>
    public T Run<T>(Func<T> change)
    {
        try
        {
            T result = change();
            _outcome = Outcome.WentIn;
            return result;
        }
        catch (RtdxException failure)
        {
            Advice advice = Refusals.Explain(failure.Message, _intended);
            _outcome = failure.Code != ExitCode.Port ? new Outcome(Fate.Refused, advice.Text, advice) : _judge == null ? Outcome.NotSent : null;
            throw;
        }
        catch (Exception defect)
        {
            _outcome = new Outcome(Fate.Unclear, $"It is not known whether the change went in: {defect.Message}");
            throw;
        }
    }

    /// <summary>Call it just before a command is sent.</summary>
    /// <param name="transmitter">A bound one.</param>
    /// <param name="judge">Tells from the same transmitter, later, whether the command was carried out.</param>
    public void Expect(TransmitterClient transmitter, Func<TransmitterClient, Outcome> judge) => (_before, _judge) = (transmitter.Binding!.Seen, judge);

    /// <summary>The same for a change of settings, which is made whole or not at all.</summary>
    public void Expect(TransmitterClient transmitter, SettingValues before, SettingValues after)
    {
        Difference[] differences = ChangeReview.Between(before, after);
        Expect(transmitter, again =>
        {
            var now = new SettingValues(again.AskForSettings());
            if (Obstacles.LostSettings(again.AskForPairs("status")) != null)
            {
                return new Outcome(Fate.DidNotGoIn, "The link is back. The change did not go in, and the transmitter has no usable settings.");
            }

            bool Holds(SettingValues values) => differences.All(difference => ConsoleValue.AreSame(difference.Name, now[difference.Name], values[difference.Name]));
            return Holds(after) ? Outcome.WentIn
                : Holds(before) ? Outcome.DidNotGoIn
                : new Outcome(Fate.Unclear, "The link is back, but the settings have since been changed from somewhere else. Check them.");
        });
        (_before, _intended) = (_before?.Ignoring(differences.Select(difference => difference.Name)), after);
    }

    /// <param name="station">It may have been connected anew since.</param>
    public Outcome Learn(Station station)
    {
        try
        {
            return _outcome ?? station.Read(Judge);
        }
        catch (RtdxException)
        {
            return Outcome.NotYetKnown;
        }
    }

    private Outcome Judge(TransmitterClient transmitter)
    {
        Sighting now = transmitter.Bind(holdsSettings: false).Seen!;
        Recognition found = Recognition.Of(_before!, now);

        // A board that is powered by its cable restarts when that is replugged, and cannot then prove who it is.
        double secondsSince = (now.Time - _before!.Time).TotalSeconds;
        bool mayHaveRestarted = found.Likeness == Likeness.Doubtful && now.UptimeSeconds <= secondsSince + Recognition.SlackSeconds(secondsSince);
        if (!found.IsSure && !mayHaveRestarted)
        {
            return new Outcome(Fate.Unknown, "It is not yet known whether the change went in, as another transmitter seems to answer now. Connect the first one again.");
        }

        Outcome outcome = _judge!(transmitter);
        return _outcome = found.IsSure ? outcome : outcome with { Text = $"{outcome.Text} That holds if the cable is still on the same transmitter, which has then restarted." };
    }
}
