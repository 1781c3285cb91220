using Rtdx.Links;

namespace Rtdx.Transmitters;

/// <summary>What plain HART commands show of which board it is. docs/design/same-transmitter.md has the rules as a table.</summary>
/// <param name="Device">Its device-id and its counter of changes.</param>
/// <param name="Tag">Its long tag.</param>
/// <param name="VirtualName">Null for a board.</param>
/// <param name="Sample">Its latest reading.</param>
internal sealed record HartSighting(HartDevice Device, string Tag, string? VirtualName, HartSample Sample)
{
    private const double SecondsPerDay = 86_400;

    // The board counts milliseconds in 32 bits, and its time of day jumps when they run out.
    private const double CounterSeconds = 4_294_967.296;

    // A transmitter that was heard this lately has not been swapped for one with the same device-id and clock.
    private static readonly TimeSpan CloseWatch = TimeSpan.FromSeconds(5);

    /// <summary>Whether the board's clock has gone on as this computer's has.</summary>
    public bool KeepsTimeTo(HartSample now)
    {
        double elapsedSeconds = (now.Asked - Sample.Asked).TotalSeconds;
        double aheadSeconds = now.BoardSeconds - Sample.BoardSeconds - elapsedSeconds;
        bool Fits(double seconds) => Math.Abs(Math.IEEERemainder(seconds, SecondsPerDay)) <= SlackSecondsTo(now);
        return Fits(aheadSeconds) || Fits(aheadSeconds + CounterSeconds);
    }

    /// <param name="now">The later sighting.</param>
    /// <param name="saidColdStart">Whether a reply since this one had that bit.</param>
    public Recognition Recognise(HartSighting now, bool saidColdStart)
    {
        if (VirtualName != null && VirtualName == now.VirtualName)
        {
            return new(Likeness.Same);
        }

        if (Device.DeviceId != now.Device.DeviceId)
        {
            return new(Likeness.Other, $"device-id was '{Device.DeviceId}', and is '{now.Device.DeviceId}'");
        }

        if ((short)(now.Device.Changes - Device.Changes) < 0)
        {
            return new(Likeness.Other, $"it had counted {Device.Changes} changes, and counts {now.Device.Changes}");
        }

        string? otherTag = Tag == now.Tag ? null : $"tag was {Text.Quote(Tag)}, and is {Text.Quote(now.Tag)}";
        if (otherTag != null && Device.Changes == now.Device.Changes)
        {
            return new(Likeness.Other, otherTag);
        }

        return KeepsTimeTo(now.Sample) && !saidColdStart ? InOneRun(now, otherTag) : AfterABreak(now, otherTag);
    }

    private double SlackSecondsTo(HartSample now) =>
        Recognition.SlackSeconds((now.Asked - Sample.Asked).TotalSeconds) + (Sample.Answered - Sample.Asked).TotalSeconds + (now.Answered - now.Asked).TotalSeconds;

    private Recognition InOneRun(HartSighting now, string? otherTag) =>
        otherTag == null || now.Sample.Asked - Sample.Answered < CloseWatch ? new(Likeness.Same) : new(Likeness.Doubtful, otherTag);

    private Recognition AfterABreak(HartSighting now, string? otherTag)
    {
        if (otherTag != null)
        {
            return new(Likeness.Other, $"it has not run on, and {otherTag}");
        }

        if (now.Sample.BoardSeconds > (now.Sample.Asked - Sample.Asked).TotalSeconds + SlackSecondsTo(now.Sample))
        {
            return new(Likeness.Doubtful, "it has been running for longer than it can have since a restart, and not as the first was");
        }

        bool hasMarks = Device.DeviceId != 1 && Device.Changes == now.Device.Changes;
        return hasMarks ? new(Likeness.Restarted) : new(Likeness.Doubtful, "it has restarted, or it is another with the same tag");
    }
}
