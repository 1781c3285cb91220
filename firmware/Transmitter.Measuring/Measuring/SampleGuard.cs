using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    internal enum GuardState
    {
        /// <summary>The samples keep to the track, and each is published.</summary>
        Tracking,

        /// <summary>There was a jump. The last value stands while the signal returns or settles.</summary>
        Holding,

        /// <summary>A wiring test is running. The sample after it will vouch for the one before.</summary>
        Verifying,
    }

    internal enum Verdict
    {
        Publish,

        /// <summary>Publish, and then test the wiring: the signal has left its band, which only a test can widen.</summary>
        PublishAndTest,

        /// <summary>Publish, but in the next slice, as judging took long.</summary>
        PublishNext,
        Hold,
        TestWiring,

        /// <summary>The code has left for an end of the converter's scale.</summary>
        Rail,

        /// <summary>The input drifts as only a floating one does.</summary>
        Floating,
    }

    /// <summary>
    /// Decides which code to publish, and when a wiring test is needed first (docs/faults.md). A signal does not have to be steady:
    /// of the last value and the samples on both sides of a clean test, the middle one is right even if one sample is not.
    /// </summary>
    internal sealed class SampleGuard
    {
        public readonly NoiseGate Gate = new();
        public readonly JumpCounter Jumps = new();
        public readonly SampleRun Run;
        public GuardState State = GuardState.Holding;

        /// <summary>The code to publish.</summary>
        public int Code;

        /// <summary>Whether a test has watched for chatter since the signal left its track.</summary>
        public bool WasWatched;

        // With the converter's own 30 ms, this keeps the loop within 0.3 s of the process.
        private const int OldestValueMs = 218;
        private const int ShortestTestMs = 80;
        private const int SampleMs = 21;
        private const int FilterMs = 60;
        private const int OneSampleToSpareMs = OldestValueMs - ShortestTestMs - SampleMs;

        // Two samples differ by more than one sample and a prediction do.
        private const float GatesToAgree = 1.5f;

        // A test yields one miss in the time of several samples.
        private const int LessonsPerTest = 4;

        private readonly SignalLimits _limits = new();
        private readonly VouchedBand _band = new();
        private readonly FloatingWatch _floating = new();
        private readonly Track _track;
        private InputScale _scale = null!;
        private Knowledge _known;

        // When the signal was last known to be at the published code.
        private int _trueAtMs;
        private int _rescaleBelowCode;

        // What the sample before did.
        private bool _wasOnTrack;
        private bool _wasCut;

        // After trouble, one test is not enough for samples that disagree.
        private bool _needsSecondTest;

        public SampleGuard()
        {
            Run = new SampleRun(_limits);
            _track = new Track(Gate);
        }

        private enum Knowledge
        {
            Nothing,
            Value,
            ValueAndTrack,
        }

        /// <summary>Whether a healthy signal may well need another test after the one that is about to start. Ask after <see cref="DecideToEmpty"/>.</summary>
        public bool IsOnTheMove => State == GuardState.Verifying ? !Run.HadImpossibleStep : Gate.IsWide && (_wasCut || _floating.IsEmptied);

        public void Configure(InputScale scale, Conversion conversion, Configuration settings)
        {
            _scale = scale;
            _limits.Configure(scale, conversion);
            _floating.Configure(scale, settings);
            Gate.Forget();
            Forget();
            _needsSecondTest = false;
        }

        public Verdict Judge(int code, int nowMs)
        {
            if (State != GuardState.Tracking)
            {
                return Examine(code, nowMs);
            }

            if (!_track.Follow(code, nowMs))
            {
                return LeaveTrack(code, nowMs);
            }

            if (code < _rescaleBelowCode)
            {
                Rescale(code);
            }

            _band.Add(code);
            if (Gate.IsWide)
            {
                return PublishPrevious(code, nowMs);
            }

            Code = code;
            _trueAtMs = nowMs;
            Run.Code = code;
            Run.AtMs = nowMs;
            return Verdict.Publish;
        }

        /// <summary>How long a test may watch for chatter without leaving the loop behind.</summary>
        public int SpareMs(int nowMs) => Run.Count == 0 || _known == Knowledge.Nothing ? OldestValueMs : OldestValueMs - ShortestTestMs - (nowMs - _trueAtMs);

        /// <summary>Whether a healthy signal could make this step.</summary>
        public bool IsPossible(int fromCode, int toCode, int elapsedMs) => _limits.IsPossible(fromCode, toCode, elapsedMs, Gate.Counts);

        /// <summary>Whether the test that is about to start has to empty the input capacitor.</summary>
        public bool DecideToEmpty() => Run.Count > 0 && _floating.DecideToEmpty(Run.Step, Run.StepMs, _limits.CountsPerKelvin);

        /// <summary>A test has found nothing, and the first sample after it, which is this code, is judged next.</summary>
        public void PassTest(int code)
        {
            // Nothing may hold up the alarm for a short, which has had to wait for the test.
            if (State == GuardState.Tracking && !_scale.IsAtRail(code))
            {
                _needsSecondTest = false;
                _wasCut |= Gate.IsWide && _band.Limit(Run.Code, Run.AtMs) != Run.Code;
                Rescale(Run.Code);
                _band.Vouch(Run.Code, Run.AtMs, Gate.QuietCounts);
            }
        }

        /// <summary>Samples were lost or spoilt. The next ones must rejoin the track, or be verified afresh.</summary>
        public void Interrupt(int nowMs)
        {
            if (State == GuardState.Tracking)
            {
                BeginJump(nowMs);
            }

            Run.BeginAfterGap(_known != Knowledge.Nothing);
            Hold();
        }

        /// <summary>The converter rests between two pulses.</summary>
        public void Pause(int nowMs)
        {
            _track.Flatten();
            Interrupt(nowMs);
        }

        /// <summary>A test has seen a contact open, so the next value has to be verified.</summary>
        public void Distrust(int nowMs)
        {
            Interrupt(nowMs);
            _known = _known == Knowledge.Nothing ? _known : Knowledge.Value;
            _needsSecondTest = true;
        }

        /// <summary>After a failure, nothing that went before is a guide.</summary>
        public void Forget()
        {
            State = GuardState.Holding;
            _known = Knowledge.Nothing;
            Distrust(0);
        }

        private static int Middle(int a, int b, int c) => a > b == b > c ? b : a > b == a > c ? c : a;

        // The start of a fault fits through a wide gate, so there each sample waits for the next to vouch for it.
        private Verdict PublishPrevious(int next, int nowMs)
        {
            int previous = Run.Code;
            int previousAtMs = Run.AtMs;
            Run.Note(next, nowMs);
            int allowed = _band.Limit(previous, previousAtMs);
            bool wasCut = _wasCut;
            if (!(_wasCut = allowed != previous))
            {
                // What has just widened the band may have been a glitch.
                Code = wasCut && _band.VouchedAtMs == previousAtMs ? Middle(Code, previous, next) : previous;
                _trueAtMs = previousAtMs;
                return Verdict.Publish;
            }

            // A quiet signal may have left the band before its gate widened, and is not pulled back.
            Code = Middle(Code, allowed, previous);
            return HasLeftForARail(next) ? Verdict.Rail : wasCut || SpareMs(nowMs) < SampleMs ? Verdict.PublishAndTest : Verdict.Publish;
        }

        private Verdict LeaveTrack(int code, int nowMs)
        {
            // A sample that was cut and then tested need not wait for another test.
            int before = Run.Code;
            bool wasTested = _band.VouchedAtMs == Run.AtMs;
            BeginJump(nowMs);
            if (_wasCut && wasTested)
            {
                State = GuardState.Verifying;
            }

            Verdict verdict = Examine(code, nowMs);
            if (verdict != Verdict.TestWiring || !wasTested)
            {
                return verdict;
            }

            // Behind a wide gate it was still waiting for this one, and need not wait out a second test either.
            Code = Middle(Code, before, code);
            return Verdict.PublishNext;
        }

        private void BeginJump(int nowMs)
        {
            Run.BeginAtJump();
            _floating.Begin(Run.Code, Run.AtMs);
            Jumps.Begin(Code, nowMs);
            Hold();
        }

        private void Hold()
        {
            State = GuardState.Holding;
            _wasOnTrack = WasWatched = false;
        }

        private Verdict Resume()
        {
            State = GuardState.Tracking;
            _known = Knowledge.ValueAndTrack;
            Run.Step = 0;
            _wasCut = false;
            return Verdict.PublishNext;
        }

        // A thermistor's counts per kelvin shrink with its resistance, and its gate has to shrink with them.
        private void Rescale(int code)
        {
            _rescaleBelowCode = code - (code / 8) - (SignalLimits.MostNoiseStep / 4);
            _limits.MoveTo(code);
            Gate.Scale(_limits.CountsPerKelvin, _limits.MostQuietGate, _limits.WidestGate);
        }

        private Verdict Examine(int code, int nowMs)
        {
            bool isAtRail = HasLeftForARail(code);
            if (!isAtRail || _floating.IsEmptied || _floating.StayedEmpty)
            {
                WatchDrift(code, nowMs);
            }

            if (isAtRail)
            {
                return _floating.StayedEmpty ? Verdict.Floating : Verdict.Rail;
            }

            // The sample or two after an emptied input tell whether it floats. If it does not, they finish the test.
            if (_floating.IsProven || _floating.StayedEmpty)
            {
                return _floating.IsProven ? Verdict.Floating : Verdict.Hold;
            }

            AddToRun(code, nowMs);
            bool isOnTrack = IsOnTrack(code, nowMs);
            if (isOnTrack && (_wasOnTrack || State == GuardState.Verifying))
            {
                return Rejoin(code, nowMs);
            }

            if (State == GuardState.Verifying)
            {
                return Verify();
            }

            if (_wasOnTrack = isOnTrack)
            {
                Run.Extend();
            }

            State = IsTimeToTest(nowMs) ? GuardState.Verifying : GuardState.Holding;
            return State == GuardState.Verifying ? Verdict.TestWiring : Verdict.Hold;
        }

        private bool HasLeftForARail(int code) => _scale.IsAtRail(code) && (_known == Knowledge.Nothing || FloatMath.Abs(code - Code) > SignalLimits.MostNoiseStep);

        private void WatchDrift(int code, int nowMs)
        {
            if (Run.Count == 0)
            {
                _floating.Begin(code, nowMs);
                return;
            }

            _limits.MoveTo((code + Run.Code) / 2);
            _floating.Add(code, nowMs, _known == Knowledge.Nothing ? 0 : Code, _limits.CountsPerKelvin);
        }

        private void AddToRun(int code, int nowMs)
        {
            Run.Add(code, nowMs, Gate.Counts);
            if (Run.Count == 1)
            {
                _trueAtMs = nowMs;
            }
            else if (Run.StepIsImpossible && nowMs - _trueAtMs > (Run.StepMs < FilterMs ? FilterMs + SampleMs : OneSampleToSpareMs))
            {
                // If that is real it is a decade box, which was at the old value until a moment ago. After a gap it may still be settling.
                _trueAtMs = nowMs - (Run.StepMs < FilterMs ? FilterMs : OneSampleToSpareMs);
            }

            if (_known == Knowledge.Nothing)
            {
                Rescale(code);
            }
        }

        private bool IsOnTrack(int code, int nowMs)
        {
            if (_known != Knowledge.ValueAndTrack)
            {
                return false;
            }

            float distance = _track.Distance(code, nowMs);
            Jumps.Reach(distance);
            return distance <= FloatMath.Min(_track.ReturnCounts, Gate.Counts) && !_floating.IsLikely && (!Gate.IsWide || _band.Limit(code, nowMs) == code);
        }

        private bool IsTimeToTest(int nowMs)
        {
            // A drift is about to prove itself, or a short to reach its rail. The test would see neither.
            bool collapses = Run.Step < 0 && (Run.StepIsImpossible || Run.Code < _scale.LowCode) && !Run.IsOverdue;
            return !_floating.IsLikely && !collapses && (SpareMs(nowMs) < SampleMs || Run.IsComplete(Gate.Counts));
        }

        private Verdict Rejoin(int code, int nowMs)
        {
            Jumps.Return(Gate.Counts);
            _needsSecondTest |= Run.HadImpossibleStep;
            if (State == GuardState.Holding)
            {
                Gate.Learn(FloatMath.Abs(Run.Step));
            }

            _track.Rejoin(code, nowMs);
            _band.Add(code);
            Code = Gate.IsWide ? Middle(Code, code - Run.Step, code) : code;
            _trueAtMs = Code == code ? nowMs : nowMs - Run.StepMs;
            return Resume();
        }

        // The latest step spans a clean test. Its two samples agree if the signal stayed where it was, or kept its slope.
        private Verdict Verify()
        {
            SampleRun run = Run;
            float missIfStill = FloatMath.Abs(run.Step);
            float missIfMoving = FloatMath.Abs(run.Step - (run.EarlierSlopePerMs(0) * run.StepMs));
            float miss = FloatMath.Min(missIfStill, missIfMoving);
            float most = GatesToAgree * (run.HadImpossibleStep ? Gate.QuietCounts : Gate.Counts);

            // Two samples of a contact that is still thrashing can agree by chance.
            bool thrashes = (run.TurnedSharply || (_needsSecondTest && run.HadImpossibleStep)) && FloatMath.Abs(run.EarlierStep) > most;
            bool agree = miss <= most && !thrashes;
            bool drifts = _floating.Steps > 0 || (_known == Knowledge.Nothing ? _floating.KeepsFast : _floating.RacesUp && (_known == Knowledge.ValueAndTrack || _floating.KeepsFast));
            if (drifts || (!agree && (run.HadImpossibleStep || _needsSecondTest)))
            {
                _needsSecondTest &= run.HadImpossibleStep;
                _trueAtMs = run.AtMs;

                // A decade box that was turned during a watch needs no second one.
                bool staysWatched = WasWatched && run.StepIsImpossible && !run.TurnedSharply && FloatMath.Abs(run.EarlierStep) <= most;
                run.BeginAfterTest(waitsToSettle: true);
                Hold();
                WasWatched = staysWatched;
                return Verdict.Hold;
            }

            PublishMiddle(agree, miss);
            if (!agree)
            {
                _known = Knowledge.Value;
                run.BeginAfterTest(waitsToSettle: false);
                State = GuardState.Holding;
                return Verdict.PublishNext;
            }

            bool moves = missIfMoving < missIfStill;
            _band.Lead(moves ? run.EarlierSlopePerMs(Gate.Counts) : 0);
            _track.Start(moves ? run.Code : run.Code - (run.Step / 2f), moves ? (float)run.Step / run.StepMs : 0, run.AtMs);
            Jumps.Settle(Code, Gate.Counts);
            return Resume();
        }

        private void PublishMiddle(bool agree, float miss)
        {
            int after = Run.Code;
            int before = after - Run.Step;
            int beforeAtMs = Run.AtMs - Run.StepMs;
            if (_known == Knowledge.Nothing)
            {
                // With no last value, the sample before these two stands in for it.
                Code = before - Run.EarlierStep;
                _band.Reset(before, beforeAtMs);
            }

            Code = Middle(Code, before, after);
            Rescale(Code);
            _trueAtMs = FloatMath.Abs(after - Code) <= Gate.LeastCounts / 2 ? Run.AtMs : beforeAtMs;
            _needsSecondTest = false;
            _band.Add(Code);
            _band.Vouch(agree ? before : Code, beforeAtMs, Gate.QuietCounts);
            for (int lesson = 0; lesson < (agree ? 1 : LessonsPerTest); lesson++)
            {
                Gate.Learn(miss / 2);
            }
        }
    }
}
