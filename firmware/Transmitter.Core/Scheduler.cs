namespace OpenRtd
{
    /// <summary>Runs a table of tasks, one slice at a time. The first task that is due and has work gets the turn.</summary>
    internal sealed class Scheduler
    {
        private readonly ScheduledTask[] _tasks;
        private readonly int[] _dueMs;

        /// <param name="tasks">In order of urgency.</param>
        /// <param name="nowMs">The start.</param>
        public Scheduler(ScheduledTask[] tasks, int nowMs)
        {
            _tasks = tasks;
            _dueMs = new int[tasks.Length];
            for (int row = 0; row < tasks.Length; row++)
            {
                _dueMs[row] = nowMs + tasks[row].PhaseMs;
            }
        }

        /// <summary>Returns whether any task had work.</summary>
        /// <param name="nowMs">The time.</param>
        /// <param name="isPressed">Whether something is about to need the processor, so that tasks wait for as long as they can.</param>
        public bool RunOne(int nowMs, bool isPressed)
        {
            int[] dueMs = _dueMs;
            for (int row = 0; row < dueMs.Length; row++)
            {
                int lateMs = nowMs - dueMs[row];
                if (lateMs < 0)
                {
                    continue;
                }

                ScheduledTask task = _tasks[row];
                if (isPressed && lateMs < task.PatienceMs)
                {
                    continue;
                }

                // A task with a period keeps its rhythm, so that seconds can be counted by it.
                dueMs[row] = task.PeriodMs == ScheduledTask.EveryTurn ? nowMs : dueMs[row] + task.PeriodMs;
                if (task.Run(nowMs))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
