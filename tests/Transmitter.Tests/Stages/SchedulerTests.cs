#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif

namespace OpenRtd.Tests
{
    [TestClass]
    public class SchedulerTests
    {
        [TestMethod]
        public void TheFirstTaskWithWorkGetsTheTurn()
        {
            Counter idle = new(hasWork: false), busy = new(hasWork: true), later = new(hasWork: true);
            var scheduler = new Scheduler(new[] { EveryTurn(idle), EveryTurn(busy), EveryTurn(later) }, 0);
            Assert.IsTrue(scheduler.RunOne(0, isPressed: false));
            Assert.AreEqual("1 1 0", idle.Runs + " " + busy.Runs + " " + later.Runs);
            Assert.IsFalse(new Scheduler(new[] { EveryTurn(idle) }, 0).RunOne(0, isPressed: false));
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(int.MaxValue - 5000)]
        public void ATaskKeepsItsRhythmAlthoughEachTurnComesLate(int startMs)
        {
            var counter = new Counter(hasWork: true);
            var scheduler = new Scheduler(new[] { new ScheduledTask(counter.Run, periodMs: 100, patienceMs: 0, phaseMs: 100) }, startMs);
            for (int turn = 0; turn <= 143; turn++)
            {
                scheduler.RunOne(startMs + (70 * turn), isPressed: false);
            }

            Assert.AreEqual(100, counter.Runs);
        }

        [TestMethod]
        [DataRow(49, true, false)]
        [DataRow(50, true, true)]
        [DataRow(0, false, true)]
        public void ATaskGivesWayForNoLongerThanItsPatience(int nowMs, bool isPressed, bool runs)
        {
            var task = new ScheduledTask(new Counter(hasWork: true).Run, ScheduledTask.EveryTurn, patienceMs: 50);
            Assert.AreEqual(runs, new Scheduler(new[] { task }, 0).RunOne(nowMs, isPressed));
        }

        private static ScheduledTask EveryTurn(Counter counter) => new(counter.Run, ScheduledTask.EveryTurn, patienceMs: 0);

        private sealed class Counter
        {
            public int Runs;

            private readonly bool _hasWork;

            public Counter(bool hasWork)
            {
                _hasWork = hasWork;
            }

            public bool Run(int nowMs)
            {
                Runs++;
                return _hasWork;
            }
        }
    }
}
