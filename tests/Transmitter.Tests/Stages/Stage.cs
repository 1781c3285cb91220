using OpenRtd.Measuring;
using OpenRtd.Procedures;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Tests
{
    /// <summary>What the stages of the measurement are handed, made without a bench.</summary>
    internal static class Stage
    {
        /// <summary>A Pt100 at 25 degrees on 430 ohms: 109.73 / 430 x 32768. A kelvin is 30 counts there.</summary>
        public const int Code25 = 8362;
        public const int Rail = 32767;
        public const int SampleMs = 20;

        /// <summary>The factory's settings, with 3 wires and a 430 ohm reference.</summary>
        public static Preparation Prepared(SensorType sensor = SensorType.Pt100)
        {
            Configuration settings = Configuration.Factory();
            settings[Key.Sensor] = (int)sensor;
            var preparation = new Preparation(settings, null);
            while (!preparation.Continue())
            {
            }

            return preparation;
        }

        public static SignalLimits Limits(Preparation prepared)
        {
            var limits = new SignalLimits();
            limits.Configure(prepared.Scales[0], prepared.Conversion);
            return limits;
        }
    }
}
