using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>Tells a value that has left the sensor's curve from one that noise carries past its end now and then.</summary>
    internal sealed class RangeCheck
    {
        // A value off the curve scores, and one on it takes more away.
        private const int OffScore = 1;
        private const int ClearlyOffScore = 4;
        private const int OnScore = -3;
        private const int FailingScore = 10;

        // How far noise can carry one value of a quiet signal, and the mean of a run of the noisiest.
        private const int QuietReachCounts = 13;
        private const int NoisyReachCounts = 150;

        private InputScale _scale = null!;
        private int _score;
        private bool _isOut;
        private bool _wasAtRail;

        public void Configure(InputScale scale)
        {
            _scale = scale;
            _score = 0;
        }

        /// <summary>Whether there is nothing to weigh about this code.</summary>
        public bool IsPlain(int code) => _score == 0 && code >= _scale.LowCode && code <= _scale.HighCode;

        /// <summary>What a code off the curve means.</summary>
        public Condition FailureAt(int code)
        {
            if (code >= _scale.OpenCode)
            {
                return Condition.SensorOpen;
            }

            if (code <= _scale.ShortCode)
            {
                return Condition.SensorShort;
            }

            bool isOverTheCodes = code > _scale.HighReturnCode;
            return isOverTheCodes == _scale.Rises ? Condition.AboveRange : Condition.BelowRange;
        }

        /// <summary>A value that has failed has to come back further, and in noise to stay there.</summary>
        public Ruling Take(int code, bool isNoisy)
        {
            int reach = isNoisy ? NoisyReachCounts : QuietReachCounts;
            float beyond = _isOut
                ? FloatMath.Max(_scale.LowReturnCode - code, code - _scale.HighReturnCode)
                : FloatMath.Max(_scale.LowCode - code, code - _scale.HighCode);
            if (beyond <= 0)
            {
                return TakeOnCurve(mayBeNoise: (isNoisy && -beyond < reach) || (_wasAtRail && IsNearARail(code)));
            }

            _score += beyond > reach ? ClearlyOffScore : OffScore;
            if (_isOut || _score >= FailingScore || beyond > SignalLimits.MostNoiseStep)
            {
                _isOut = true;
                _score = FailingScore;
                return Ruling.Fail;
            }

            return Ruling.Undecided;
        }

        /// <summary>Another failure has taken this one's place. Noise can lift a short or an open element onto the end of some curves.</summary>
        public void NoteFailure(bool isAtRail)
        {
            _wasAtRail = isAtRail;
            _isOut = isAtRail;
            _score = isAtRail ? FailingScore : 0;
        }

        private static bool IsNearARail(int code) => code < SignalLimits.MostNoiseCounts || code > InputScale.RailCode - SignalLimits.MostNoiseCounts;

        private Ruling TakeOnCurve(bool mayBeNoise)
        {
            _score = mayBeNoise && _score + OnScore > 0 ? _score + OnScore : 0;
            _isOut &= _score > 0;
            _wasAtRail &= _isOut;
            return _isOut ? Ruling.Undecided : Ruling.Pass;
        }
    }
}
