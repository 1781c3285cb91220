namespace Rtdx.Development.Timing;

/// <summary>Shares out this thread's host instructions among the methods that spent them. It needs a profiled <see cref="Weaving"/>.</summary>
internal static class Profiler
{
    [ThreadStatic]
    private static Profile? _profile;

    [ThreadStatic]
    private static string? _method;

    [ThreadStatic]
    private static long _countedTo;

    public static void Enter(string method)
    {
        Resume(method);
        _profile!.Add(method, calls: 1, instructions: 0);
    }

    /// <summary>What was counted since the last call goes to the method named then.</summary>
    public static void Resume(string? method)
    {
        _profile ??= new Profile();
        if (_method != null)
        {
            _profile.Add(_method, calls: 0, InstructionCounter.Count - _countedTo);
        }

        (_method, _countedTo) = (method, InstructionCounter.Count);
    }

    public static void NoteAdapter(AdapterCost cost) => _profile?.Add(cost.Name, calls: 1, cost.Instructions);

    /// <summary>All since the last time, or null if the code is not profiled.</summary>
    public static Profile? Take()
    {
        if (_profile == null)
        {
            return null;
        }

        Resume(null);
        (Profile taken, _profile) = (_profile, new Profile());
        return taken;
    }
}
