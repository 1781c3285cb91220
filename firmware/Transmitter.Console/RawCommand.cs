using System;
using OpenRtd.Basics;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Console
{
    /// <summary>
    /// raw: runs a list of <see cref="RawStep"/> on one chip. Every step is checked before the chip is taken, and the chip is given back
    /// before anything is said. So neither a mistake nor a reader that has gone can leave it taken.
    /// </summary>
    internal sealed class RawCommand : Command
    {
        public const int MostSteps = 48;
        public const int MostWaitsMs = 1500;

        private const int MostCharacters = 800;

        // Steps follow each other at once, until the slice has lasted this long.
        private const int SliceUs = 4000;

        private readonly RawStep[] _steps = new RawStep[MostSteps];
        private string? _text;
        private int _textAt;
        private int _chip;
        private int _count;
        private int _waitsMs;
        private bool _isPrepared;
        private RawAccess? _access;
        private int _done;
        private int _startUs;
        private int _lastStepUs;

        protected override bool Work(int nowMs)
        {
            if (_access != null)
            {
                return RunOrEnd(_access);
            }

            if (_text == null)
            {
                TakeWords();
            }
            else if (_textAt <= _text.Length)
            {
                TakeStep(_text);
            }
            else if (!_isPrepared)
            {
                RawAccess.Prepare(Device, _chip);
                _isPrepared = true;
            }
            else
            {
                _access = new RawAccess(Device, _chip);
                _startUs = _access.Microseconds;
                _lastStepUs = _startUs;
            }

            return false;
        }

        protected override string? Say(int piece) => piece < _count ? _steps[piece].Describe() : null;

        private static RefusedException TooMuch() => new("too much for one raw: the limits are 48 steps, 800 characters and 1500 ms of waits");

        private void TakeWords()
        {
            string text = Line.Only("adc1") ?? Line.Only("adc2") ?? Line.Only("dac") ?? throw Line.Misuse();
            _text = text.Length <= MostCharacters ? text.ToLower() : throw TooMuch();
            _chip = Line.Key(0) switch
            {
                "adc1" => 0,
                "adc2" => 1,
                _ => RawAccess.Dac,
            };
        }

        private void TakeStep(string text)
        {
            int comma = _textAt < text.Length ? text.IndexOf(',', _textAt) : -1;
            int end = comma < 0 ? text.Length : comma;
            var step = new RawStep(text.Substring(_textAt, end - _textAt), isForDac: _chip == RawAccess.Dac);
            _textAt = end + 1;
            _waitsMs += step.WaitMs;
            if (_count == MostSteps || _waitsMs > MostWaitsMs)
            {
                throw TooMuch();
            }

            _steps[_count] = step;
            _count++;
        }

        private bool RunOrEnd(RawAccess access)
        {
            if (_done == _count)
            {
                access.End();
                return true;
            }

            try
            {
                RunWhatIsDue(access);
                return false;
            }
            catch (InvalidOperationException refusal)
            {
                // A bus may refuse a frame, and the bench's chips refuse what their datasheets forbid.
                access.End();
                throw new RefusedException(refusal.Message);
            }
        }

        private void RunWhatIsDue(RawAccess access)
        {
            int sliceStartUs = access.Microseconds;
            int nowUs = sliceStartUs;
            while (_done < _count && nowUs - sliceStartUs < SliceUs)
            {
                RawStep step = _steps[_done];
                AwaitsTime = nowUs - _lastStepUs < step.WaitMs * 1000;
                if (AwaitsTime)
                {
                    return;
                }

                _lastStepUs = step.Run(access, _startUs);
                _done++;
                nowUs = access.Microseconds;
            }
        }
    }
}
