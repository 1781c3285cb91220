using System;
using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Storage
{
    /// <summary>
    /// From the settings to a record's payload (docs/design/storage.md), a slice at a time. That is a run of fields, each an id, a length and a value.
    /// A setting at its factory value is left out, as every field costs a millisecond of each start.
    /// </summary>
    internal sealed class SettingsEncoder
    {
        public const int FieldHeaderBytes = 3;
        public const int FloatBytes = 4;

        private const int FieldsPerSlice = 24;
        private const int TableFloatsPerSlice = 64;

        private readonly Configuration _settings;
        private readonly byte[] _buffer;
        private int _length;
        private int _settingsDone;

        // The table's field is given its room in its turn, and is filled last.
        private int _tableAt;
        private int _tableFloatsDone;

        public SettingsEncoder(Configuration settings)
        {
            _settings = settings;
            int mostFieldBytes = SettingTable.Keys.Length * (FieldHeaderBytes + FloatBytes);
            _buffer = new byte[mostFieldBytes + (SettingTable.TextCount * Setting.LongestText) + (settings.Points.Length * FloatBytes)];
        }

        /// <summary>Does one slice of the work. Returns the payload after the last, and null until then.</summary>
        public byte[]? Continue()
        {
            if (_settingsDone < SettingTable.Keys.Length)
            {
                AddFields();
            }
            else
            {
                FillTable();
            }

            bool isComplete = _settingsDone == SettingTable.Keys.Length && _tableFloatsDone == _settings.Points.Length;
            return isComplete ? ByteArrays.Slice(_buffer, 0, _length) : null;
        }

        private void AddFields()
        {
            Key[] keys = SettingTable.Keys;
            for (int stop = _settingsDone + FieldsPerSlice; _settingsDone < stop && _settingsDone < keys.Length; _settingsDone++)
            {
                Key id = keys[_settingsDone];
                if (id == Key.Table)
                {
                    _tableAt = MakeField(id, _settings.Points.Length * FloatBytes);
                }
                else if (id.Kind().IsText())
                {
                    AddField(id, _settings.Text(id));
                }
                else if (_settings[id] != id.FactoryValue() || id == Key.R0)
                {
                    // r0 is always there, or the sensor type would choose it.
                    AddField(id, BitConverter.GetBytes(_settings[id]));
                }
            }
        }

        private void AddField(Key id, byte[] value) => Array.Copy(value, 0, _buffer, MakeField(id, value.Length), value.Length);

        // Returns where the value goes. An empty one gets no field.
        private int MakeField(Key id, int valueBytes)
        {
            if (valueBytes == 0)
            {
                return _length;
            }

            _buffer[_length] = (byte)id;
            _buffer[_length + 1] = (byte)valueBytes;
            _buffer[_length + 2] = (byte)(valueBytes >> 8);
            int valueAt = _length + FieldHeaderBytes;
            _length = valueAt + valueBytes;
            return valueAt;
        }

        private void FillTable()
        {
            float[] points = _settings.Points;
            int index = _tableFloatsDone;
            for (int stop = index + TableFloatsPerSlice; index < stop && index < points.Length; index++)
            {
                Array.Copy(BitConverter.GetBytes(points[index]), 0, _buffer, _tableAt + (index * FloatBytes), FloatBytes);
            }

            _tableFloatsDone = index;
        }
    }
}
