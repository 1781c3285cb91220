using OpenRtd.Basics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// Measures the leads in turn, one in every few wiring tests (docs/leads.md). A lead is the difference between the test's
    /// conversion and what the element was at that moment, which is guessed from the samples on both sides.
    /// </summary>
    internal sealed class LeadWatch
    {
        /// <summary>The F+ lead, the plus pair, the F- lead and the minus pair. A pair is measured only while its force lead is off the scale.</summary>
        public readonly Lead[] Leads = { new(), new(), new(), new() };

        public const int ForcePlus = 0;
        public const int ForceMinus = 2;

        // A lead test costs nearly three samples, or heats a pulsed sensor half as much again.
        private const int PeriodMs = 5000;
        private const int PulsedPeriodMs = 7000;

        // The datasheet's 3 counts of noise, and twice the roughness that they give.
        private const float NoiseVariance = 9;
        private const float QuietRoughness = 6 * NoiseVariance;

        // Spikes may have missed the last few samples, so what earlier ones showed fades slowly.
        private const float RoughnessKept = 0.6f;

        // The moments of the three conversions are known to this share of the time between them.
        private const float TimingShare = 0.1f;

        // In continuous mode the guess spans this long, if nothing else holds the processor. Its error grows with the square of that time.
        private const float UsualGapMs = 80;

        private Configuration _settings = null!;
        private int _wires;
        private float _ohmsPerCode;
        private float _limit;
        private int _periodMs;
        private int _dueMs;
        private int _turn;
        private float _roughness;
        private bool _isOutOfDate;

        // The reading that waits to be worked out. Its code is negative if there is none.
        private int _code = -1;
        private float _element;
        private int _step;
        private int _gapMs;
        private int _recentCount;

        public void Restart(Configuration settings, int input, int nowMs)
        {
            _wires = (int)settings[Key.Wires];
            _ohmsPerCode = InputScale.RawOhmsPerCode(settings, input);
            _periodMs = settings[Key.Excitation] == 0 ? PeriodMs : PulsedPeriodMs;
            _dueMs = nowMs + (_periodMs / 2);
            _isOutOfDate = true;
        }

        public void Configure(Configuration settings)
        {
            _isOutOfDate |= settings[Key.LeadLimit] != _limit;
            _limit = settings[Key.LeadLimit];
            _settings = settings;
        }

        /// <summary>Whether this hookup and board show that one of <see cref="Leads"/>, for now.</summary>
        public bool Measures(int lead) => _wires == 4
            ? lead == ForceMinus || (_settings[Key.Links] == 0 && (lead == ForcePlus || Leads[lead - 1].IsOffScale))
            : _wires == 3 && lead == ForcePlus;

        /// <summary>Call it for a wiring test that has time for a lead test, and returns the one that is due.</summary>
        public LeadTest Begin(int nowMs)
        {
            // A due time that is far ahead has been passed long ago, and the clock has wrapped.
            if (_wires == 2 || (uint)(_dueMs - nowMs) <= _periodMs)
            {
                return LeadTest.None;
            }

            _dueMs = nowMs + _periodMs;
            do
            {
                _turn = (_turn + 1) % Leads.Length;
            }
            while (!Measures(_turn));
            return _wires == 3 || _turn == ForceMinus ? LeadTest.OtherMode : _turn == ForcePlus ? LeadTest.PlusDrop : _turn < ForceMinus ? LeadTest.PlusPair : LeadTest.MinusPair;
        }

        /// <summary>Takes the first result after the test, and the last sample before it. <see cref="CountSecond"/> does the rest.</summary>
        public void Note(Max31865 converter, int nowMs, SampleRun before, RecentCodes recent)
        {
            _code = converter.LeadCode;
            _step = converter.Code - before.Code;
            _gapMs = nowMs - before.AtMs;
            _element = before.Code + ((float)_step * (converter.LeadAtMs - before.AtMs) / _gapMs);
            _recentCount = recent.Count;
        }

        /// <summary>Returns whether any lead is over the limit. A failure may end with other wires, so it wipes what was known.</summary>
        public bool CountSecond(bool hasFailed, RecentCodes recent)
        {
            if (hasFailed || _isOutOfDate)
            {
                Forget();
            }
            else if (_code >= 0 && recent.Roughness(_recentCount) is >= 0 and var roughness)
            {
                WorkOut(roughness);
            }

            _code = -1;
            bool isOverLimit = false;
            foreach (Lead lead in Leads)
            {
                lead.KnownForSeconds -= lead.IsKnown ? 1 : 0;
                isOverLimit |= lead.IsOverLimit;
            }

            return isOverLimit;
        }

        private void Forget()
        {
            _isOutOfDate = false;
            _roughness = 0;
            foreach (Lead lead in Leads)
            {
                lead.Forget();
            }
        }

        private void WorkOut(float roughness)
        {
            bool subtracts = _wires == 4 && _turn == ForcePlus;
            bool isPair = (_turn & 1) != 0;
            int elements = _turn == ForceMinus ? 2 : 1;
            float ohms = ((subtracts ? _element - _code : _code - (elements * _element)) * _ohmsPerCode) - (_turn == ForceMinus ? _settings[Key.Lead4Zero] : 0);
            _roughness = FloatMath.Max(roughness - QuietRoughness, RoughnessKept * _roughness);
            float stretch = _periodMs == PeriodMs ? FloatMath.Max(1, _gapMs * _gapMs / (UsualGapMs * UsualGapMs)) : 1;
            float guessVariance = (NoiseVariance / 2) + (stretch * stretch * (_roughness + (TimingShare * TimingShare * _step * _step)));
            float variance = (NoiseVariance + (elements * elements * guessVariance)) * _ohmsPerCode * _ohmsPerCode;
            bool isOffScale = _code <= InputScale.DeadCodes || _code >= InputScale.RailCode;

            // Two leads in parallel that are over half the limit cannot both be under it.
            Leads[_turn].Add(ohms, variance, isOffScale, isPair ? _limit / 2 : _limit);
            if (!isPair && !isOffScale)
            {
                Leads[_turn + 1].Forget();
            }
        }
    }
}
