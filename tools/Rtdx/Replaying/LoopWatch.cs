using OpenRtd.Diagnostics;
using Rtdx.Logs;

namespace Rtdx.Replaying;

/// <summary>Keeps the account of a replay, a millisecond at a time. The ammeter says what is a trip, and the firmware only why.</summary>
internal sealed class LoopWatch
{
    public const int MaxTrips = 1000;

    // Saturation is judged by the ammeter, and failures are the causes of trips.
    private const Condition Unlisted = Condition.AnyFailure | Condition.Saturated;

    private readonly List<Episode> _trips = [];
    private readonly OrderedDictionary<Condition, Episode> _conditions = [];
    private Episode? _trip;
    private Condition _active;
    private double _worstLagAtMs;
    private LogRow _worstLagRow;

    public int TripCount { get; private set; }

    public long SaturatedMs { get; private set; }

    public long AstrayMs { get; private set; }

    public double? WorstLagMs { get; private set; }

    public Moment? WorstLagEnd => WorstLagMs > 0 ? MomentOf(_worstLagAtMs, _worstLagRow) : null;

    public IEnumerable<Trip> Trips => _trips.Select(trip => new Trip(
        trip.Start, trip.Ms / 1000.0, trip.Milliamps, trip.Causes == Condition.None ? "unknown" : string.Join(',', Each(trip.Causes).Select(cause => cause.Name()))));

    public IEnumerable<RaisedCondition> Conditions => _conditions.Select(pair => new RaisedCondition(pair.Key.Name(), pair.Value.Start, pair.Value.Count, pair.Value.Ms / 1000.0));

    /// <summary>The failure bands of NAMUR NE43.</summary>
    public static bool IsAlarm(double milliamps) => milliamps is <= 3.6 or >= 21;

    /// <summary>At an end of NE43's signal range.</summary>
    public static bool IsSaturated(double milliamps) => milliamps is <= 3.8 or >= 20.5 && !IsAlarm(milliamps);

    /// <summary>After a pause, nothing goes on from before it.</summary>
    public void Restart() => (_trip, _active) = (null, Condition.None);

    /// <summary>Each step lasts 1 ms, but the last of a stretch lasts no time.</summary>
    public void See(double nowMs, int lastsMs, in LogRow row, double milliamps, Condition conditions)
    {
        SaturatedMs += IsSaturated(milliamps) ? lastsMs : 0;
        SeeConditions(nowMs, lastsMs, row, conditions & ~Unlisted);
        if (!IsAlarm(milliamps))
        {
            _trip = null;
            return;
        }

        if (_trip == null)
        {
            _trip = new Episode(MomentOf(nowMs, row)) { Milliamps = milliamps };
            if (++TripCount <= MaxTrips)
            {
                _trips.Add(_trip);
            }
        }

        _trip.Ms += lastsMs;
        _trip.Causes |= conditions & Condition.AnyFailure;
    }

    /// <summary>A lag of null is a value that the log had not reached.</summary>
    public void SeeLag(double nowMs, in LogRow row, double? lagMs)
    {
        if (lagMs == null)
        {
            AstrayMs++;
        }
        else if (WorstLagMs == null || lagMs > WorstLagMs)
        {
            (WorstLagMs, _worstLagAtMs, _worstLagRow) = (lagMs, nowMs, row);
        }
    }

    private static Moment MomentOf(double ms, in LogRow row) => new(Math.Round(ms) / 1000, row.Line, row.Time);

    private static IEnumerable<Condition> Each(Condition conditions) =>
        Enumerable.Range(0, 64).Select(bit => (Condition)(1L << bit)).Where(condition => conditions.HasFlag(condition));

    private void SeeConditions(double nowMs, int lastsMs, in LogRow row, Condition active)
    {
        for (int rest = (int)active; rest != 0; rest &= rest - 1)
        {
            var condition = (Condition)(rest & -rest);
            if (!_conditions.TryGetValue(condition, out Episode? episode))
            {
                _conditions[condition] = episode = new Episode(MomentOf(nowMs, row));
            }

            episode.Count += _active.HasFlag(condition) ? 0 : 1;
            episode.Ms += lastsMs;
        }

        _active = active;
    }

    private sealed class Episode(Moment start)
    {
        public Moment Start { get; } = start;

        public double Milliamps { get; init; }

        public Condition Causes { get; set; }

        public int Count { get; set; }

        public long Ms { get; set; }
    }
}
