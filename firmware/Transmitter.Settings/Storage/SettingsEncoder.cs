using System;
using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Storage
{
    /// <summary>
    /// From the settings to a record's payload (docs/storage.md), a slice at a time. That is a run of fields, each an id, a length and a value.
    /// A setting at its factory value is left out, as every field costs a millisecond of each start.
    /// </summary>
    internal sealed class SettingsEncoder
    {
        public const int FieldHeaderBytes = 3;

        private const int MaxPayloadBytes = 1280;
        private const int FieldsPerSlice = 24;

        private readonly Configuration _settings;
        private readonly byte[] _buffer = new byte[MaxPayloadBytes];
        private byte[]? _points;
        private int _length;
        private int _done;

        public SettingsEncoder(Configuration settings)
        {
            _settings = settings;
            _points = settings.Points.Length == 0 ? new byte[0] : null;
        }

        /// <summary>Does one slice of the work. Returns the payload after the last, and null until then.</summary>
        public byte[]? Continue()
        {
            if (_points == null)
            {
                _points = EncodePoints(_settings.Points);
                return null;
            }

            Setting[] all = SettingTable.All;
            byte[] buffer = _buffer;
            int at = _length, next = _done;
            for (int end = next + FieldsPerSlice; next < end && next < all.Length; next++)
            {
                Setting setting = all[next];
                byte[]? value = setting.Kind switch
                {
                    SettingKind.Text or SettingKind.PackedText => _settings.Text(setting.Id),
                    SettingKind.Points => _points,

                    // Without r0, the sensor type would choose it.
                    _ => _settings[setting.Id] == setting.Default && setting.Id != Key.R0 ? null : BitConverter.GetBytes(_settings[setting.Id]),
                };
                if (value == null || value.Length == 0)
                {
                    continue;
                }

                buffer[at] = (byte)setting.Id;
                buffer[at + 1] = (byte)value.Length;
                buffer[at + 2] = (byte)(value.Length >> 8);
                Array.Copy(value, 0, buffer, at += FieldHeaderBytes, value.Length);
                at += value.Length;
            }

            _length = at;
            _done = next;
            return next < all.Length ? null : ByteArrays.Slice(buffer, 0, at);
        }

        private static byte[] EncodePoints(float[] points)
        {
            var bytes = new byte[4 * points.Length];
            for (int index = 0; index < points.Length; index++)
            {
                Array.Copy(BitConverter.GetBytes(points[index]), 0, bytes, 4 * index, 4);
            }

            return bytes;
        }
    }
}
