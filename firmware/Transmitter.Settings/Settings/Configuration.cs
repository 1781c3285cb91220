using System;
using OpenRtd.Basics;
using OpenRtd.Sensors;

namespace OpenRtd.Settings
{
    /// <summary>
    /// A value for every setting, each within its own limits. The one in force is never edited:
    /// a change is made on a <see cref="Copy"/>, which is checked as a whole and then takes its place.
    /// </summary>
    internal sealed class Configuration
    {
        private const int MaxTexts = 6;

        private readonly float[] _numbers = new float[(int)Key.Limit];

        // A text setting's number is its place in here.
        private readonly byte[][] _texts = new byte[MaxTexts][];

        private Configuration()
        {
        }

        public SensorType Sensor => (SensorType)(int)_numbers[(int)Key.Sensor];

        public Unit Unit => Sensor == SensorType.Ohms ? Unit.Ohm : (Unit)(int)_numbers[(int)Key.Unit];

        /// <summary>The unit of what the loop carries, and so of its range and limits.</summary>
        public Unit OutputUnit => Unit is var unit && Source == Source.Difference && unit is not (Unit.Celsius or Unit.Ohm) ? unit | Unit.WithoutOffset : unit;

        /// <summary>Whether the second input is trimmed otherwise than the first.</summary>
        public bool HasTwoTrims => this[Key.Lead] != this[Key.Lead2] || this[Key.RrefGain] != this[Key.RrefGain2]
            || this[Key.SensorGain] != this[Key.SensorGain2] || this[Key.SensorOffset] != this[Key.SensorOffset2];

        public Source Source => (Source)(int)_numbers[(int)Key.Output];

        public Protocol Protocol => (Protocol)(int)_numbers[(int)Key.Protocol];

        public int Wires => (int)_numbers[(int)Key.Wires];

        public int InputCount => (int)_numbers[(int)Key.Inputs];

        public int MainsHz => (Mains)(int)_numbers[(int)Key.Mains] == Mains.Hz50 ? 50 : 60;

        public bool IsPulsed => (Excitation)(int)_numbers[(int)Key.Excitation] == Excitation.Pulsed;

        public bool HasFixedLinks => (Links)(int)_numbers[(int)Key.Links] == Links.Fixed;

        public bool HasPullUps => (PullUps)(int)_numbers[(int)Key.PullUps] == PullUps.Fitted;

        public bool AlarmsHigh => (AlarmDirection)(int)_numbers[(int)Key.Alarm] == AlarmDirection.High;

        public bool IsMultidrop => (LoopMode)(int)_numbers[(int)Key.LoopMode] == LoopMode.Multidrop;

        public bool UsesDac161S997 => (DacChip)(int)_numbers[(int)Key.Dac] == DacChip.Dac161S997;

        public bool DriftIsFailure => (DriftAction)(int)_numbers[(int)Key.DriftAction] == DriftAction.Failure;

        /// <summary>The user's table, as pairs of degrees Celsius and ohms that have passed <see cref="CheckPoint"/>. The array is shared: do not change it.</summary>
        public float[] Points = new float[0];

        /// <summary>The value of a choice or a number. Levels are in degrees Celsius, or in ohms for sensor=ohms.</summary>
        /// <exception cref="RefusedException">The new value is outside the setting's limits.</exception>
        public float this[Key key]
        {
            get => _numbers[(int)key];
            set
            {
                value = Checked(key.Entry(), value);
                if (key == Key.Sensor && value != this[key] && SensorCatalog.NominalR0((SensorType)(int)value) is > 0 and var r0)
                {
                    _numbers[(int)Key.R0] = r0;
                }

                _numbers[(int)key] = value;
            }
        }

        public static Configuration Factory()
        {
            var factory = new Configuration();
            var empty = new byte[0];
            int texts = 0;
            foreach (Setting setting in SettingTable.All)
            {
                factory._numbers[(int)setting.Id] = setting.Default;
                if (setting.Kind is SettingKind.Text or SettingKind.PackedText)
                {
                    factory._numbers[(int)setting.Id] = texts;
                    factory._texts[texts++] = empty;
                }
            }

            return factory;
        }

        /// <exception cref="RefusedException">The point with this index is not one that a table may have.</exception>
        public static void CheckPoint(int index, float celsius, float ohms)
        {
            if (!Within(celsius, -273.15f, 2000) || !Within(ohms, 0.1f, 1000000))
            {
                throw new RefusedException("point " + (index + 1).ToString() + " is out of range: use -273.15 to 2000 C, then 0.1 to 1000000 ohms");
            }
        }

        /// <summary>A character as a <see cref="SettingKind.PackedText"/> holds it, or -1 if it cannot.</summary>
        public static int ToPackable(int character) => character >= 'a' && character <= 'z' ? character - ('a' - 'A') : character >= ' ' && character <= '_' ? character : -1;

        public Unit UnitOf(Setting setting) => setting.Id == Key.TMin || setting.Id == Key.TMax ? Unit : OutputUnit;

        /// <summary>Whether a value under one means the same under the other. It does not with another type of sensor, or as a difference.</summary>
        public bool MeasuresSameQuantity(Configuration other) =>
            Sensor == other.Sensor && (Source == Source.Difference) == (other.Source == Source.Difference);

        public Configuration Copy()
        {
            var copy = new Configuration { Points = Points };
            Array.Copy(_numbers, copy._numbers, _numbers.Length);
            Array.Copy(_texts, copy._texts, _texts.Length);
            return copy;
        }

        /// <summary>Takes these choices or numbers from another configuration.</summary>
        public void Keep(Configuration other, params Key[] keys)
        {
            foreach (Key key in keys)
            {
                _numbers[(int)key] = other[key];
            }
        }

        /// <summary>A text's characters, one a byte. The array is shared: do not change it.</summary>
        public byte[] Text(Key key) => _texts[(int)_numbers[(int)key]];

        public void SetText(Key key, byte[] text)
        {
            Setting setting = key.Entry();
            if (text.Length > setting.Max)
            {
                throw SettingText.Refuse(Refusal.TooHigh, setting, "is too long", this);
            }

            for (int at = setting.Kind == SettingKind.PackedText ? text.Length - 1 : -1; at >= 0; at--)
            {
                if ((uint)(text[at] - ' ') > '_' - ' ')
                {
                    int packable = ToPackable(text[at]);
                    text[at] = packable >= 0 ? (byte)packable : throw SettingText.Refuse(Refusal.Invalid, setting, "has a character that HART cannot pack", this);
                }
            }

            _texts[(int)this[key]] = text;
        }

        /// <summary>Takes the other's array of points if it holds the same. From then on, comparing the two tables is comparing references.</summary>
        public void ShareSamePoints(Configuration other) => Points = AreSame(Points, other.Points) ? other.Points : Points;

        public bool SameAs(Configuration other)
        {
            bool same = AreSame(_numbers, other._numbers) && AreSame(Points, other.Points);
            for (int text = 0; same && text < MaxTexts; text++)
            {
                same = ByteArrays.AreSame(_texts[text], other._texts[text]);
            }

            return same;
        }

        /// <summary>Whether any of these choices or numbers has another value in <paramref name="other"/>, or the table is another array.</summary>
        public bool Differs(Configuration other, params Key[] keys)
        {
            foreach (Key key in keys)
            {
                if (key == Key.Table ? Points != other.Points : _numbers[(int)key] != other._numbers[(int)key])
                {
                    return true;
                }
            }

            return false;
        }

        // NaN is ruled out first, as nanoCLR finds it greater than everything.
        private static bool Within(float value, float min, float max) => !float.IsNaN(value) && value >= min && value <= max;

        private static bool AreSame(float[] one, float[] other)
        {
            if (one.Length != other.Length)
            {
                return false;
            }

            int at = one == other ? -1 : one.Length - 1;
            while (at >= 0 && one[at] == other[at])
            {
                at--;
            }

            return at < 0;
        }

        private float Checked(Setting setting, float value)
        {
            if (float.IsNaN(value) || (setting.Kind == SettingKind.Date && !DateText.IsValid((int)value)))
            {
                throw SettingText.Refuse(Refusal.Invalid, setting, "is not valid", this);
            }

            if (value == Setting.Unset && setting.Words != null && setting.Kind != SettingKind.Choice)
            {
                return value;
            }

            if (setting.IsInUnits)
            {
                value = Units.RoundLevel(value);
            }

            if (!Within(value, setting.Min, setting.Max))
            {
                throw SettingText.Refuse(value < setting.Min ? Refusal.TooLow : Refusal.TooHigh, setting, "is out of range", this);
            }

            if (setting.Kind is SettingKind.Choice or SettingKind.Integer && value != (int)value)
            {
                throw SettingText.Refuse(Refusal.Invalid, setting, "is not a whole number", this);
            }

            // Drops negative zero and the denormals, which have no short decimal form.
            return FloatMath.Abs(value) < 1e-30f ? 0 : value;
        }
    }
}
