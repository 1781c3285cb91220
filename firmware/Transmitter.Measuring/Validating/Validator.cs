using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// Decides which codes may become values (docs/design/measurement.md). A sample that keeps to the trend is a value at once.
    /// Any other needs a clean wiring test after it, and then a sample that bears it out: the witness.
    /// </summary>
    internal sealed class Validator
    {
        // The converter's filter spreads a step or a glitch over this many samples.
        private const int SamplesToSettle = 4;

        // A run's length varies between these, so that the tests cannot fall into step with a ripple.
        private const int ShortestRun = 3;
        private const int LongestRun = 6;

        // A value of this age ends a run early, to keep the loop within 0.5 s.
        private const int EndRunAfterMs = 230;

        private const int SamplesToRejoin = 2;

        // Noise can take a sensor at the end of its curve to a rail, but not so often in a row.
        private const int SamplesAtARail = 5;

        private readonly SignalLimits _limits;
        private readonly FloatingCheck _floating;
        private readonly Trend _trend = new();
        private readonly SampleRun _run = new();
        private readonly NoiseMeter _noise = new();
        private readonly GlitchCounter _glitches = new();
        private readonly JumpHistory _jumps = new();
        private State _state = State.Settling;
        private bool _hasValue;
        private bool _hasFailed;
        private int _value;
        private int _valueAtMs;

        // The first value of a rough signal has no last value to be compared with, so the run before stands in.
        private int _earlierMean;
        private bool _isEarlierRunConfirmed;

        // When the first sample after the latest routine test came.
        private int _firstAfterTestAtMs;
        private bool _hasPrevious;
        private int _previous;
        private int _previousAtMs;
        private int _samplesOnTrend;
        private int _samplesAtRail;

        public Validator(SignalLimits limits, FloatingCheck floating)
        {
            _limits = limits;
            _floating = floating;
        }

        private enum State
        {
            /// <summary>The samples keep to the trend. One that does not leads to Settling, as does any trouble in any state.</summary>
            Quiet,

            /// <summary>Waits for a glitch to pass or a step to end. Leads back to Quiet, or through a test to Checking.</summary>
            Settling,

            /// <summary>Awaits the witness after one clean test. A steady signal leads to Quiet, and any other to Following.</summary>
            Checking,

            /// <summary>Collects a run of a rough signal. Leads to Quiet, or through a test to Confirming.</summary>
            Following,

            /// <summary>The same as Checking, but after two clean tests in a row, so that the run gives a value.</summary>
            Confirming,
        }

        /// <summary>The code that goes with <see cref="Verdict.Value"/>.</summary>
        public int Value => _value;

        /// <summary>Whether the signal has passed a test since it left the trend, and is merely rough.</summary>
        public bool IsFollowing => _state == State.Following;

        public bool IsNoisy => _noise.IsNoisy;

        /// <summary>How many there have been since the start.</summary>
        public int Glitches => _glitches.Count;

        /// <summary>How far the loop is behind a healthy signal. With no value, or after a step that no process makes, there is no hurry, and this is 0.</summary>
        public int LagMs(int nowMs) => _hasValue && !_jumps.IsJumping ? nowMs - _valueAtMs : 0;

        public Verdict Take(int code, int nowMs)
        {
            if (_state == State.Quiet)
            {
                if (_trend.Follow(code, nowMs))
                {
                    _value = code;
                    _valueAtMs = nowMs;
                    return Verdict.Value;
                }

                LeaveTrend(nowMs);
            }

            Verdict verdict = Examine(code, nowMs);
            _hasPrevious = true;
            _previous = code;
            _previousAtMs = nowMs;
            return verdict;
        }

        /// <summary>A wiring test has found nothing. The next sample is the first after it.</summary>
        public void PassTest(int nowMs)
        {
            if (_state == State.Quiet)
            {
                _noise.NoteQuiet();
                Rescale(_value);
                _firstAfterTestAtMs = nowMs;
            }
            else if (_run.Count > 0)
            {
                _state = _state == State.Following ? State.Confirming : State.Checking;
            }
        }

        /// <summary>Call it when the limits have changed.</summary>
        public void Rescale()
        {
            if (_hasValue)
            {
                Rescale(_value);
            }
        }

        /// <summary>Samples were lost or spoilt, by a fault that may yet pass.</summary>
        public void Interrupt()
        {
            Settle();
            _hasPrevious = false;
            _glitches.NoteInterruption();
        }

        /// <summary>There will be no samples for a second or so, which is too long for a slope to hold.</summary>
        public void Pause()
        {
            if (_state == State.Quiet)
            {
                _noise.Add(scatters: false);
            }

            _trend.Flatten();
            Settle();
            _hasPrevious = false;
        }

        /// <summary>The input has failed, and the fault may come and go for a while yet.</summary>
        public void NoteFailure()
        {
            Forget();
            _hasFailed = true;
        }

        /// <summary>Nothing that went before is a guide.</summary>
        public void Forget()
        {
            Settle();
            _trend.Lose();
            _noise.Reset();
            _glitches.Forget();
            _jumps.NoteFailure();
            _hasValue = false;
            _hasFailed = false;
        }

        // One spoilt figure cannot move the middle one of three beyond the other two.
        private static int Middle(int first, int second, int third)
        {
            int low = first < second ? first : second;
            int high = first + second - low;
            if (third < low)
            {
                return low;
            }

            return third > high ? high : third;
        }

        // A run that begins with the first sample after a routine test has one clean test behind it already.
        private void LeaveTrend(int nowMs)
        {
            Settle();
            _state = nowMs == _firstAfterTestAtMs ? State.Following : State.Settling;
            _hasPrevious = true;
            _previous = _value;
            _previousAtMs = _valueAtMs;
        }

        private void Settle()
        {
            _state = State.Settling;
            _run.Clear();
            _samplesOnTrend = 0;
            _isEarlierRunConfirmed = false;
        }

        // The first rule that applies decides.
        private Verdict Examine(int code, int nowMs)
        {
            int previous = _hasPrevious ? _previous : code;
            Suspicion floating = _floating.Take(code, nowMs, previous, nowMs - _previousAtMs, _hasValue ? _value : code);
            if (floating == Suspicion.Proven)
            {
                return Verdict.Floating;
            }

            bool hasJumped = !_limits.IsPossible(previous, code, nowMs - _previousAtMs);
            if (hasJumped)
            {
                _jumps.Add(rises: code > previous, nowMs);
            }

            _samplesAtRail = _limits.IsAtRail(code) ? _samplesAtRail + 1 : 0;
            if (_samplesAtRail > 0)
            {
                return MayBeNoiseAtRail(code) ? Verdict.Wait : Verdict.AtRail;
            }

            _glitches.NoteDistance(FloatMath.Min(_trend.Distance(code, nowMs), FloatMath.Abs(code - _value)));
            if (hasJumped)
            {
                return _jumps.IsUnsteady(nowMs) ? Verdict.Unsteady : StartOver(code, nowMs);
            }

            return TakeBelievable(code, floating, nowMs);
        }

        private bool MayBeNoiseAtRail(int code) =>
            _hasValue && _samplesAtRail < SamplesAtARail && FloatMath.Abs(code - _value) <= SignalLimits.MostNoiseCounts;

        private Verdict TakeBelievable(int code, Suspicion floating, int nowMs)
        {
            if (!_jumps.IsCalm(nowMs))
            {
                return StartOver(code, nowMs);
            }

            if (floating == Suspicion.Likely)
            {
                return DropRun();
            }

            if (floating == Suspicion.Open)
            {
                return Verdict.Wait;
            }

            return _state is State.Checking or State.Confirming ? TakeWitness(code, nowMs) : Collect(code, nowMs);
        }

        // A wiring test says nothing about a sense lead, so the suspicion costs the samples but not the tests. During an alarm there is no such hurry.
        private Verdict DropRun()
        {
            bool keepsTests = _state != State.Settling && !_hasFailed;
            Settle();
            _state = keepsTests ? State.Following : State.Settling;
            return Verdict.Wait;
        }

        private Verdict StartOver(int code, int nowMs)
        {
            Settle();
            _run.Add(code, nowMs);
            return Verdict.Wait;
        }

        private Verdict Collect(int code, int nowMs)
        {
            _run.Add(code, nowMs);
            _samplesOnTrend = _trend.IsNear(code, nowMs) ? _samplesOnTrend + 1 : 0;
            if (_samplesOnTrend >= SamplesToRejoin && _trend.IsProven)
            {
                return Rejoin(code, nowMs);
            }

            return IsRunComplete(code, nowMs) ? Verdict.TestWiring : Verdict.Wait;
        }

        private Verdict Rejoin(int code, int nowMs)
        {
            _glitches.NoteReturn(_trend.ToleranceCounts, IsNoisy);
            _trend.Rejoin(code, nowMs);
            return ResumeQuiet(code, nowMs);
        }

        private bool IsRunComplete(int code, int nowMs)
        {
            if (_state == State.Settling)
            {
                bool mayRejoin = _samplesOnTrend > 0 && _trend.IsProven;
                return !mayRejoin && (_run.Count >= SamplesToSettle || IsRunSteady(_trend.ToleranceCounts));
            }

            // The lowest bits of a code are as good as dice.
            int length = ShortestRun + (code % (LongestRun - ShortestRun + 1));
            return !_floating.MayBeDrifting && (_run.Count >= length || LagMs(nowMs) > EndRunAfterMs);
        }

        // A contact that has opened and closed can spoil two samples alike, but hardly three.
        private bool IsRunSteady(float toleranceCounts) => _run.EndsSteady(samples: _jumps.HasTurned ? 3 : 2, toleranceCounts);

        private Verdict TakeWitness(int witness, int nowMs)
        {
            // On a thermistor, the run's tolerance can be a hundred times the trend's.
            float toleranceCounts = _limits.ToleranceCountsAt(_run.Latest);
            if (IsRunSteady(toleranceCounts) && FloatMath.Abs(witness - _run.Latest) <= toleranceCounts)
            {
                _glitches.NoteNewLevel(_value, witness, toleranceCounts, IsNoisy, nowMs);
                _trend.Start((witness + _run.Latest) / 2f, nowMs);
                return ResumeQuiet(witness, nowMs);
            }

            if (_samplesOnTrend >= SamplesToRejoin && _trend.IsNear(witness, nowMs))
            {
                return Rejoin(witness, nowMs);
            }

            // A witness that has just left the curve may be a short, and the run hold the way there.
            int mean = _run.Mean;
            if (_limits.IsOnCurve(mean) && !_limits.IsOnCurve(witness) && FloatMath.Abs(witness - mean) > SignalLimits.MostNoiseCounts)
            {
                return StartOver(witness, nowMs);
            }

            Verdict verdict = Verdict.Wait;
            if (_state == State.Confirming)
            {
                MeasureNoise(toleranceCounts);
                verdict = Confirm(mean, witness);
            }

            _earlierMean = mean;
            _isEarlierRunConfirmed = _state == State.Confirming;
            Follow(witness, nowMs);
            return verdict;
        }

        // No wiring test sees a sense lead open again, and the run in which it closed is spoilt too. So an alarm goes on until two runs are confirmed.
        private Verdict Confirm(int mean, int witness)
        {
            if (_hasFailed && !_isEarlierRunConfirmed)
            {
                return Verdict.Withheld;
            }

            return Accept(Middle(_hasValue ? _value : _earlierMean, mean, witness), _run.MeanAtMs);
        }

        private void MeasureNoise(float toleranceCounts)
        {
            if (_run.Count >= ShortestRun)
            {
                _noise.Add(_run.EndsBent(toleranceCounts));
            }
        }

        // Only a confirmed run moves the trend. If the witness is on the old one, the run was a glitch.
        private void Follow(int witness, int nowMs)
        {
            if (!_trend.IsNear(witness, nowMs))
            {
                int mean = _run.Mean;
                _trend.LayThrough(mean, _run.MeanAtMs);
                Rescale(mean);
                _glitches.Forget();
            }

            _state = State.Following;
            _samplesOnTrend = _trend.IsNear(witness, nowMs) ? 1 : 0;
            _run.Clear();
            _run.Add(witness, nowMs);
        }

        private Verdict ResumeQuiet(int code, int nowMs)
        {
            _state = State.Quiet;
            Rescale(code);
            return Accept(code, nowMs);
        }

        private Verdict Accept(int code, int atMs)
        {
            _value = code;
            _valueAtMs = atMs;
            _hasValue = true;
            _hasFailed = false;
            _jumps.NoteValue();
            return Verdict.Value;
        }

        private void Rescale(int code) => _trend.Scale(_limits.ToleranceCountsAt(code), _limits.SteepestTrendCountsPerMs);
    }
}
