namespace OpenRtd
{
    /// <summary>Does one slice of work, and returns whether there was any.</summary>
    internal delegate bool Slice(int nowMs);

    /// <summary>One row of the <see cref="Scheduler"/>'s table.</summary>
    internal sealed class ScheduledTask
    {
        /// <summary>The period of a task that is asked at every turn whether it has work.</summary>
        public const int EveryTurn = 0;

        public readonly Slice Run;
        public readonly int PeriodMs;

        /// <summary>For how long it gives way to a wiring test or to a reply on the wire.</summary>
        public readonly int PatienceMs;

        /// <summary>When it is first due, counted from the start. Tasks of one period are spread out by it.</summary>
        public readonly int PhaseMs;

        public ScheduledTask(Slice run, int periodMs, int patienceMs, int phaseMs = 0)
        {
            Run = run;
            PeriodMs = periodMs;
            PatienceMs = patienceMs;
            PhaseMs = phaseMs;
        }
    }
}
