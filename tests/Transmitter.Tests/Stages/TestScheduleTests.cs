#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Measuring;

namespace OpenRtd.Tests
{
    /// <summary>When the wiring is tested, and with what.</summary>
    [TestClass]
    public class TestScheduleTests
    {
        [TestMethod]
        [DataRow(0)]
        [DataRow(int.MaxValue - 30_000)]
        public void RoutineTestsComeEverySecondWatchWithinFourAndReadALeadWithinEight(int startMs)
        {
            var schedule = new TestSchedule(seed: 0);
            schedule.Restart(isPulsed: false, startMs);
            int nowMs = startMs, watchedAtMs = startMs, leadAtMs = startMs, longTests = 0;
            for (int test = 0; test < 60; test++)
            {
                schedule.Plan(TestNeeds.MayReadLead, valueAgeMs: 0, noise: test, nowMs);
                Assert.IsFalse(schedule.WatchMs > 0 && schedule.ReadsLead);
                Assert.IsTrue(nowMs - watchedAtMs < 4000 && nowMs - leadAtMs < 8000);
                watchedAtMs = schedule.WatchMs > 0 ? nowMs : watchedAtMs;
                leadAtMs = schedule.ReadsLead ? nowMs : leadAtMs;
                longTests += schedule.WatchMs > 0 || schedule.ReadsLead ? 1 : 0;
                Rig.Near(1050, schedule.DueMs - nowMs, 70);
                Assert.IsFalse(schedule.IsTestDue(schedule.DueMs - 1));
                nowMs = schedule.DueMs;
            }

            Assert.IsTrue(longTests <= 35, "the others must be short");
        }

        [TestMethod]
        [DataRow((int)TestNeeds.None, 0, 0)]
        [DataRow((int)TestNeeds.Confirm, 100, 53)]
        [DataRow((int)TestNeeds.Confirm, 250, 26)]
        [DataRow((int)TestNeeds.Confirm, 350, 0)]
        [DataRow((int)TestNeeds.FollowUpContact, 350, 53)]
        public void ATestThatConfirmsWatchesForAsLongAsThereIsTimeAndOneAfterAnOpeningInFull(int needs, int valueAgeMs, int watchMs)
        {
            var schedule = new TestSchedule(seed: 0);
            schedule.Restart(isPulsed: false, 0);
            schedule.Plan(TestNeeds.Confirm, 0, 0, 100);
            schedule.Plan((TestNeeds)needs, valueAgeMs, 0, 300);
            Assert.AreEqual(watchMs, schedule.WatchMs);
        }
    }
}
