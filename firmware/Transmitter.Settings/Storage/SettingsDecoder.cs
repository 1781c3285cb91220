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
        private const int FloatBytes = SettingsEncoder.FloatBytes;

        private readonly byte[] _payload;
        private readonly Configuration _settings;

        // By id, where the field's value starts. Zero if there is none.
        private readonly int[] _starts = new int[SettingTable.IdLimit];
        private int _bytesIndexed;
        private int _settingsAssigned;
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
            if (_bytesIndexed < _payload.Length)
            {
                FindFields();
                return null;
            }

            // Fields are applied in the order of SettingTable.Keys, whatever their own, as the sensor type resets r0.
            if (_settingsAssigned < SettingTable.Keys.Length)
            {
                for (int left = FieldsPerSlice; left > 0 && _settingsAssigned < SettingTable.Keys.Length; left--)
                {
                    Assign(SettingTable.Keys[_settingsAssigned]);
                    _settingsAssigned++;
                }

                return null;
            }

            return ReadPoints() ? _settings : null;
        }

        private void FindFields()
        {
            for (int left = HeadersPerSlice; left > 0 && _bytesIndexed < _payload.Length; left--)
            {
                int id = _payload[_bytesIndexed];
                int start = _bytesIndexed + SettingsEncoder.FieldHeaderBytes;
                int end = start <= _payload.Length ? start + LengthOfValueAt(start) : start;
                if (end > _payload.Length)
                {
                    throw new RefusedException(Refusal.TooShort);
                }

                if (id < _starts.Length)
                {
                    _starts[id] = start;
                }

                _bytesIndexed = end;
            }
        }

        // It stands in the two bytes before the value.
        private int LengthOfValueAt(int start) => BitConverter.ToUInt16(_payload, start - 2);

        private void Assign(Key id)
        {
            int start = _starts[(int)id];
            if (start == 0)
            {
                return;
            }

            int length = LengthOfValueAt(start);
            if (id.Kind().IsText())
            {
                _settings.SetText(id, ByteArrays.Slice(_payload, start, length));
            }
            else if (id == Key.Table)
            {
                MakeRoomForPoints(length / FloatBytes);
            }
            else
            {
                AssignNumber(id, start, length);
            }
        }

        private void MakeRoomForPoints(int floats)
        {
            if (floats > 2 * Key.Table.Entry().Max || floats % 2 != 0)
            {
                throw new RefusedException(Refusal.TooHigh);
            }

            _settings.Points = new float[floats];
        }

        private void AssignNumber(Key id, int start, int length)
        {
            if (length < FloatBytes)
            {
                throw new RefusedException(Refusal.TooShort);
            }

            // A record may hold factory values too, and checking them all would slow the start.
            float value = BitConverter.ToSingle(_payload, start);
            if (value == _settings[id])
            {
                return;
            }

            _settings[id] = value;
        }

        private bool ReadPoints()
        {
            float[] points = _settings.Points;
            int start = _starts[(int)Key.Table];
            for (int left = PointsPerSlice; left > 0 && 2 * _pointsRead < points.Length; left--, _pointsRead++)
            {
                int at = start + (2 * FloatBytes * _pointsRead);
                Configuration.SetPoint(points, _pointsRead, BitConverter.ToSingle(_payload, at), BitConverter.ToSingle(_payload, at + FloatBytes));
            }

            return 2 * _pointsRead == points.Length;
        }
    }
}
