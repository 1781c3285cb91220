using System;
using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Storage
{
    /// <summary>
    /// From a record's payload to the settings, a slice at a time.
    /// A missing field takes its default and an unknown one is skipped, so settings can be added.
    /// </summary>
    internal sealed class SettingsDecoder
    {
        private const int HeadersPerSlice = 60;
        private const int FieldsPerSlice = 11;
        private const int PointsPerSlice = 32;

        private readonly byte[] _payload;
        private readonly Configuration _settings;

        // By id, where the field's value starts. Zero if there is none.
        private readonly int[] _starts = new int[(int)Key.Limit];
        private int _indexed;
        private int _assigned;
        private int _pointsRead;

        /// <param name="payload">What was stored.</param>
        /// <param name="factory">The defaults, which are left as they are.</param>
        public SettingsDecoder(byte[] payload, Configuration factory)
        {
            _payload = payload;
            _settings = factory.Copy();
        }

        /// <summary>Does one slice of the work. Returns the settings after the last, and null until then.</summary>
        /// <exception cref="RefusedException">A field is cut short, or holds a value that this firmware does not allow.</exception>
        public Configuration? Continue()
        {
            if (_indexed < _payload.Length)
            {
                FindFields();
                return null;
            }

            // Fields are applied in the order of SettingTable.All, whatever their own, as the sensor type resets r0.
            if (_assigned < SettingTable.All.Length)
            {
                for (int left = FieldsPerSlice; left > 0 && _assigned < SettingTable.All.Length; left--)
                {
                    Assign(SettingTable.All[_assigned++]);
                }

                return null;
            }

            return ReadPoints() ? _settings : null;
        }

        private void FindFields()
        {
            byte[] payload = _payload;
            int at = _indexed;
            for (int left = HeadersPerSlice; left > 0 && at < payload.Length; left--)
            {
                int id = payload[at];
                int start = at + SettingsEncoder.FieldHeaderBytes;
                if (start > payload.Length || (at = start + (payload[start - 2] | (payload[start - 1] << 8))) > payload.Length)
                {
                    throw new RefusedException(Refusal.TooShort);
                }

                if (id < (int)Key.Limit)
                {
                    _starts[id] = start;
                }
            }

            _indexed = at;
        }

        private void Assign(Setting setting)
        {
            int start = _starts[(int)setting.Id];
            if (start == 0)
            {
                return;
            }

            int length = BitConverter.ToUInt16(_payload, start - 2);
            if (setting.IsText)
            {
                _settings.SetText(setting.Id, ByteArrays.Slice(_payload, start, length));
            }
            else if (setting.Id == Key.Table)
            {
                int numbers = length / 4;
                _settings.Points = numbers <= 2 * setting.Max && (numbers & 1) == 0 ? new float[numbers] : throw new RefusedException(Refusal.TooHigh);
            }
            else if ((length >= 4 ? BitConverter.ToSingle(_payload, start) : throw new RefusedException(Refusal.TooShort)) is var value && !(value == _settings[setting.Id]))
            {
                _settings[setting.Id] = value;
            }
        }

        private bool ReadPoints()
        {
            float[] points = _settings.Points;
            int start = _starts[(int)Key.Table];
            for (int left = PointsPerSlice; left > 0 && 2 * _pointsRead < points.Length; left--, _pointsRead++)
            {
                int at = start + (8 * _pointsRead);
                Configuration.CheckPoint(_pointsRead, points[2 * _pointsRead] = BitConverter.ToSingle(_payload, at), points[(2 * _pointsRead) + 1] = BitConverter.ToSingle(_payload, at + 4));
            }

            return 2 * _pointsRead == points.Length;
        }
    }
}
