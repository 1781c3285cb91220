using Rtdx.Procedures.Configuring;

namespace Rtdx.Web;

/// <summary>The latest tries at a change, by the name that the page gave each. They outlast a connection, as the user may connect anew after a lost link.</summary>
internal static class Attempts
{
    private const int MostKept = 64;

    private static readonly OrderedDictionary<string, Attempt> Kept = [];

    /// <summary>Runs a change, so that the page can ask afterwards what became of it.</summary>
    public static T Run<T>(Request request, Func<Attempt, T> change)
    {
        var attempt = new Attempt();
        if (request["attempt"] is { } name)
        {
            lock (Kept)
            {
                Kept[name] = attempt;
                if (Kept.Count > MostKept)
                {
                    Kept.RemoveAt(0);
                }
            }
        }

        return attempt.Run(() => change(attempt));
    }

    /// <summary>Null if that change never came.</summary>
    public static Attempt? Find(Request request)
    {
        lock (Kept)
        {
            return Kept.GetValueOrDefault(request["attempt"] ?? "");
        }
    }
}
