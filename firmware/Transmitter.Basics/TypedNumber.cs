namespace OpenRtd.Basics
{
    /// <summary>
    /// A number such as 5, +5, -.5 or 3.9083E-3, taken a character at a time. Spaces around it do not count.
    /// It keeps only the digits that matter, so a text of any length needs the same memory.
    /// </summary>
    internal sealed class TypedNumber
    {
        // Digits are kept up to these: 15 of the mantissa and 6 of the exponent. More cannot change a float.
        private const long FullMantissa = 100_000_000_000_000;
        private const int FullExponent = 100_000;

        private Part _part;
        private bool _isValid;
        private bool _hasComma;
        private bool _isNegative;
        private bool _isExponentNegative;
        private long _mantissa;
        private int _exponent;

        // The power of ten of the mantissa's last digit, before the typed exponent.
        private int _lastPlace;

        /// <summary>Where the next character belongs.</summary>
        private enum Part
        {
            Start,
            Integer,
            Fraction,
            ExponentStart,
            Exponent,

            /// <summary>Only spaces can follow.</summary>
            End,
        }

        public void Add(char character)
        {
            if (character is >= '0' and <= '9')
            {
                AddDigit(character - '0');
            }
            else if (character == ' ')
            {
                _part = _part == Part.Start ? Part.Start : Part.End;
            }
            else if (!TryAddMark(character))
            {
                _hasComma |= character == ',';
                Spoil();
            }
        }

        /// <summary>A level is converted from <paramref name="unit"/>.</summary>
        /// <exception cref="RefusedException">The text is no number, or one that no setting could take. The message starts with <paramref name="name"/>.</exception>
        public float Value(string name, Unit unit = Unit.Celsius, Scaling scaling = Scaling.Level)
        {
            if (!_isValid)
            {
                string advice = _hasComma ? "write a decimal point, as in 1.5, and no comma" : "write it as in 25, -1.5 or 3.9083E-3";
                throw new RefusedException(name + " is not a number: " + advice);
            }

            int exponent = _lastPlace + (_isExponentNegative ? -_exponent : _exponent);
            if (_mantissa != 0 && exponent > NumberText.MostExponent)
            {
                throw new RefusedException(_isNegative ? Refusal.TooLow : Refusal.TooHigh, name + " is far out of range");
            }

            return NumberText.FromDecimal(_isNegative ? -_mantissa : _mantissa, exponent, unit, scaling);
        }

        private void AddDigit(int digit)
        {
            if (_part == Part.End)
            {
                Spoil();
                return;
            }

            _isValid = true;
            if (_part is Part.ExponentStart or Part.Exponent)
            {
                _part = Part.Exponent;
                _exponent = _exponent < FullExponent ? (10 * _exponent) + digit : _exponent;
                return;
            }

            if (_part == Part.Fraction)
            {
                _lastPlace--;
            }
            else
            {
                _part = Part.Integer;
            }

            if (_mantissa < FullMantissa)
            {
                _mantissa = (10 * _mantissa) + digit;
            }
            else
            {
                _lastPlace++;
            }
        }

        // Returns false for anything but a sign, a point or an E in its place.
        private bool TryAddMark(char mark)
        {
            bool isSign = mark is '+' or '-';
            switch (_part)
            {
                case Part.Start when isSign:
                    _isNegative = mark == '-';
                    _part = Part.Integer;
                    return true;
                case Part.Start or Part.Integer when mark == '.':
                    _part = Part.Fraction;
                    return true;
                case Part.Integer or Part.Fraction when _isValid && mark is 'e' or 'E':
                    _isValid = false;
                    _part = Part.ExponentStart;
                    return true;
                case Part.ExponentStart when isSign:
                    _isExponentNegative = mark == '-';
                    _part = Part.Exponent;
                    return true;
                default:
                    return false;
            }
        }

        private void Spoil()
        {
            _isValid = false;
            _part = Part.End;
        }
    }
}
