using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// Measures the leads in turn, one in every few wiring tests (docs/design/lead-measurement.md). A lead is the difference between the test's
    /// conversion and what the element was at that moment, which is guessed from the samples on both sides.
    /// </summary>
    internal sealed class LeadMonitor
    {
        /// <summary>One for each <see cref="LeadPath"/>.</summary>
        public readonly Lead[] All = { new(), new(), new(), new() };

        // The datasheet's 3 counts of noise, and twice the roughness that they give.
        private const float NoiseVariance = 9;
        private const float QuietRoughness = 6 * NoiseVariance;

        // Spikes may have missed the last few samples, so what earlier ones showed fades slowly, until five in a row were calm.
        private const float RoughnessKept = 0.6f;
        private const int ReadingsToCalm = 5;

        // The moments of the three conversions are known to this share of the time between them.
        private const float TimingShare = 0.1f;

        // In continuous mode the guess spans this long, if nothing else holds the processor. Its error grows with the square of that time.
        private const float UsualGapMs = 80;

        // Anyone who rewires takes longer. A shorter failure may be the very terminal that has gone bad.
        private const int RewiringSeconds = 10;
        private const float MostTrimShare = 0.02f;

        // The reading that holds the F- lead holds the element twice, if the chip is as assumed. Under this many times, it is not.
        private const float LeastElementsWithForceMinus = 1.5f;

        private readonly LeadStepCheck _step = new();
        private int _failedSeconds;
        private InputBuild _build = null!;
        private float _ohmsPerCode;
        private float _limitOhms;
        private float _forceMinusZeroOhms;
        private float _roughness;
        private int _calmReadings;
        private LeadPath _nextPath;

        // The reading that waits to be worked out.
        private bool _hasReading;
        private LeadPath _path;
        private int _leadCode;
        private float _elementCode;
        private int _stepCounts;
        private int _gapMs;
        private int _recentCount;

        /// <summary>The test for the lead whose turn it is.</summary>
        public LeadTest NextTest => _nextPath switch
        {
            LeadPath.ForcePlus when _build.Wires == 4 => LeadTest.PlusDrop,
            LeadPath.PlusPair => LeadTest.PlusPair,
            LeadPath.MinusPair => LeadTest.MinusPair,
            _ => LeadTest.OtherMode,
        };

        /// <summary>Whether the latest try at the F- lead showed that this chip, or its jumpers, cannot measure it.</summary>
        public bool IsBlindToForceMinus { get; private set; }

        public Condition Conditions
        {
            get
            {
                Condition found = _step.IsFound ? Condition.LeadChanged : Condition.None;
                foreach (Lead lead in All)
                {
                    found |= lead.IsOverLimit ? Condition.LeadResistance : Condition.None;
                }

                return found;
            }
        }

        private bool ChecksSteps => _build.Wires == 3 && _limitOhms > 0;

        public Lead this[LeadPath path] => All[(int)path];

        /// <summary>Starts afresh, on another hookup or board.</summary>
        public void Restart(InputBuild build)
        {
            _build = build;
            IsBlindToForceMinus = false;
            Forget();
            PassTurn(LeadPath.ForcePlus);
        }

        /// <param name="ohmsPerCode">At the terminals, before any sensor trim.</param>
        /// <param name="limitOhms">Negative for none.</param>
        /// <param name="forceMinusZeroOhms">What the board itself adds to the F- lead.</param>
        public void Configure(float ohmsPerCode, float limitOhms, float forceMinusZeroOhms)
        {
            if (ohmsPerCode != _ohmsPerCode || limitOhms != _limitOhms)
            {
                Forget();
            }

            // A trim leaves the figure good enough, but with another reference it was wrong.
            if (FloatMath.Abs(ohmsPerCode - _ohmsPerCode) > MostTrimShare * ohmsPerCode)
            {
                _step.Forget();
            }

            _ohmsPerCode = ohmsPerCode;
            _limitOhms = limitOhms;
            _forceMinusZeroOhms = forceMinusZeroOhms;
        }

        /// <summary>Whether this hookup and board show that lead, for now.</summary>
        public bool Measures(LeadPath path)
        {
            if (!_build.CanReadLeads)
            {
                return false;
            }

            if (_build.Wires == 3)
            {
                return path == LeadPath.ForcePlus;
            }

            return path switch
            {
                LeadPath.ForceMinus => true,
                LeadPath.ForcePlus => _build.HasSwitches,
                _ => _build.HasSwitches && this[path - 1].IsOffScale,
            };
        }

        /// <summary>Takes the outcome of <see cref="NextTest"/>. <see cref="CountSecond"/> works it out, as that takes long.</summary>
        /// <param name="leadCode">The test's conversion.</param>
        /// <param name="leadAtMs">Its time.</param>
        /// <param name="code">The first sample after it.</param>
        /// <param name="nowMs">Its time.</param>
        /// <param name="before">The samples before the test.</param>
        public void Note(int leadCode, int leadAtMs, int code, int nowMs, RecentCodes before)
        {
            _hasReading = true;
            _path = _nextPath;
            _leadCode = leadCode;
            _stepCounts = code - before.Latest;
            _gapMs = nowMs - before.LatestAtMs;
            _elementCode = before.Latest + ((float)_stepCounts * (leadAtMs - before.LatestAtMs) / _gapMs);
            _recentCount = before.Count;
            PassTurn(_path);
        }

        public void NoteDoubts(Doubts doubts)
        {
            doubts.Set(Doubt.LeadChanged, _step.IsFound);
            doubts.UsualLeadOhms = _step.UsualOhms;
        }

        public void Recall(Doubts doubts)
        {
            if (doubts.Has(Doubt.LeadChanged) && ChecksSteps)
            {
                _step.Recall(doubts.UsualLeadOhms);
            }
        }

        /// <summary>Takes a lead that has changed to be right as it is.</summary>
        public void AcceptChange() => _step.Forget();

        /// <summary>A failure may end with other wires, so it wipes what was known.</summary>
        public void CountSecond(bool hasFailed, RecentCodes recent)
        {
            _failedSeconds = hasFailed ? _failedSeconds + 1 : 0;
            if (!ChecksSteps || (_failedSeconds == RewiringSeconds && !_step.IsFound))
            {
                _step.Forget();
            }

            if (hasFailed)
            {
                Forget();
            }

            if (_hasReading)
            {
                _hasReading = false;
                WorkOut(recent.Roughness(_recentCount));
            }

            foreach (Lead lead in All)
            {
                lead.CountSecond();
            }
        }

        private void PassTurn(LeadPath from)
        {
            for (int step = 1; step <= All.Length; step++)
            {
                _nextPath = (LeadPath)(((int)from + step) % All.Length);
                if (Measures(_nextPath))
                {
                    return;
                }
            }
        }

        private void Forget()
        {
            _hasReading = false;
            _roughness = 0;
            foreach (Lead lead in All)
            {
                lead.Forget();
            }
        }

        private void WorkOut(float roughness)
        {
            if (roughness < 0)
            {
                return;
            }

            if (_path == LeadPath.ForceMinus)
            {
                IsBlindToForceMinus = _leadCode < InputScale.RailCode && _leadCode < LeastElementsWithForceMinus * _elementCode;
                if (IsBlindToForceMinus)
                {
                    this[_path].Forget();
                    return;
                }
            }

            _calmReadings = roughness < 2 * QuietRoughness ? _calmReadings + 1 : 0;
            _roughness = FloatMath.Max(roughness - QuietRoughness, _calmReadings < ReadingsToCalm ? RoughnessKept * _roughness : 0);
            bool isPair = _path is LeadPath.PlusPair or LeadPath.MinusPair;
            bool isOffScale = _leadCode <= InputScale.DeadCodes || _leadCode >= InputScale.RailCode;
            float ohms = ReadingOhms();
            float variance = ReadingVariance();
            if (ChecksSteps && (!isOffScale || ohms > _step.UsualOhms))
            {
                _step.Add(ohms, variance, _elementCode * _ohmsPerCode);
            }

            // Two leads in parallel that are over half the limit cannot both be under it.
            this[_path].Add(ohms, variance, isOffScale, isPair ? _limitOhms / 2 : _limitOhms);
            if (!isPair && !isOffScale)
            {
                this[_path + 1].Forget();
            }
        }

        // LeadTest says what each conversion holds.
        private float ReadingOhms() => _path switch
        {
            LeadPath.ForceMinus => ((_leadCode - (2 * _elementCode)) * _ohmsPerCode) - _forceMinusZeroOhms,
            LeadPath.ForcePlus when _build.Wires == 4 => (_elementCode - _leadCode) * _ohmsPerCode,
            _ => (_leadCode - _elementCode) * _ohmsPerCode,
        };

        private float ReadingVariance()
        {
            float stretch = _build.IsPulsed ? 1 : FloatMath.Max(1, _gapMs * _gapMs / (UsualGapMs * UsualGapMs));
            float timingCounts = TimingShare * _stepCounts;
            float elementVariance = (NoiseVariance / 2) + (stretch * stretch * (_roughness + (timingCounts * timingCounts)));
            int elements = _path == LeadPath.ForceMinus ? 2 : 1;
            return (NoiseVariance + (elements * elements * elementVariance)) * _ohmsPerCode * _ohmsPerCode;
        }
    }
}
