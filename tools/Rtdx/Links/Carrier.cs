using System.Diagnostics;

namespace Rtdx.Links;

/// <summary>
/// When a HART modem's RTS rises and falls around a request. If it falls early it cuts the checksum, and if late it drowns the start of the reply.
/// </summary>
/// <param name="nowMs">A steady clock.</param>
/// <param name="sleep">Takes milliseconds.</param>
/// <param name="isWindows">There a sleep ends only at the next step of 15.6 ms, and a write may last until its bytes have left.</param>
internal sealed class Carrier(Func<double> nowMs, Action<int> sleep, bool isWindows)
{
    private const double CharacterMs = 11 / 1.2;
    private const double LeadMs = 6;

    // A USB adapter starts to send a little after it is told to.
    private const double TailMs = 2;

    public Carrier()
        : this(() => Stopwatch.GetElapsedTime(0).TotalMilliseconds, Thread.Sleep, OperatingSystem.IsWindows())
    {
    }

    private int MostOversleepMs => isWindows ? 17 : 2;

    /// <param name="characters">How many <paramref name="write"/> sends.</param>
    /// <param name="setRts">Takes true for the carrier.</param>
    /// <param name="write">Hands the request to the port.</param>
    public void Send(int characters, Action<bool> setRts, Action write)
    {
        setRts(true);
        try
        {
            WaitUntil(nowMs() + LeadMs);
            double beforeMs = nowMs();
            write();
            double firstBitMs = isWindows ? beforeMs : nowMs();
            WaitUntil(firstBitMs + (characters * CharacterMs) + TailMs);
        }
        finally
        {
            setRts(false);
        }
    }

    // It sleeps only as long as cannot overshoot, and watches the clock for the rest.
    private void WaitUntil(double dueMs)
    {
        int safeMs = (int)(dueMs - nowMs()) - MostOversleepMs;
        if (safeMs > 0)
        {
            sleep(safeMs);
        }

        while (nowMs() < dueMs)
        {
            Thread.SpinWait(20);
        }
    }
}
