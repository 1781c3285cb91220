using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;
using OpenRtd.Storage;

namespace OpenRtd.Procedures
{
    /// <summary>From the flash to settings that are ready to run, a slice at a time.</summary>
    internal sealed class SettingsLoad
    {
        private readonly RecordStore _store;
        private readonly Configuration _factory;
        private readonly int _serialNumber;
        private SettingsDecoder? _decoder;

        public SettingsLoad(RecordStore store, Configuration factory, int serialNumber)
        {
            _store = store;
            _factory = factory;
            _serialNumber = serialNumber;
            store.BeginLoad();
        }

        /// <summary>What is to run, once <see cref="IsComplete"/>.</summary>
        public Preparation? Preparation { get; private set; }

        public bool IsComplete { get; private set; }

        /// <summary>If the stored settings cannot be used, this says why, and the factory's take their place.</summary>
        public Condition Failure { get; private set; }

        /// <summary>Does one slice of the work.</summary>
        public void Continue()
        {
            try
            {
                if (Preparation != null)
                {
                    IsComplete = Preparation.Continue();
                }
                else if (_decoder != null)
                {
                    Preparation = _decoder.Continue() is { } stored ? new Preparation(stored, null) : null;
                }
                else if (_store.Continue())
                {
                    TakeRecord();
                }
            }
            catch (RefusedException)
            {
                // The checksum holds, so the record is as it was written: by firmware that allows what this one does not.
                UseFactory(Condition.SettingsNewer);
            }
        }

        private void TakeRecord()
        {
            if (_store.TakePayload() is { } payload)
            {
                _decoder = new SettingsDecoder(payload, _factory);
                return;
            }

            UseFactory(_store.State switch
            {
                RecordState.Damaged => Condition.SettingsDamaged,
                RecordState.NewerFormat => Condition.SettingsNewer,
                _ => Condition.None,
            });
        }

        private void UseFactory(Condition failure)
        {
            Configuration settings = _factory.Copy();
            if (_serialNumber >= Key.DeviceId.Entry().Min && _serialNumber <= Key.DeviceId.Entry().Max)
            {
                settings[Key.DeviceId] = _serialNumber;
            }

            Failure = failure;
            Preparation = new Preparation(settings, null);
        }
    }
}
