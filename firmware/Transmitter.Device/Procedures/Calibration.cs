using OpenRtd.Basics;
using OpenRtd.Measuring;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Procedures
{
    /// <summary>The field calibration procedures (docs/reference/trims.md), for one input. Each works out a trim and stores it like any other setting.</summary>
    internal sealed class Calibration
    {
        // Room for a class C probe, which may be off by 0.8 % of its resistance, on a board with a 1 % reference.
        private const float MostSensorShare = 0.03f;

        // With two points any closer, one count of error at each would tilt the line by more than 0.5 %.
        private const float LeastCountsApart = 400;

        // Above this, a lead must also be under half of the least resistance in the range, or it could be the sensor itself.
        private const float AlwaysPlausibleLeadOhms = 5;

        private readonly Device _device;
        private readonly int _input;

        // The settings that the first point gave. A second pairs with it only while they still measure this input.
        private Configuration? _afterFirst;
        private float _firstMeasuredOhms;
        private float _firstTrueOhms;

        public Calibration(Device device, int input)
        {
            _device = device;
            _input = input;
        }

        public float LeastOhmsApart => OhmsOf(LeastCountsApart);

        private Curve Curve => _device.Inputs.All[0].Conversion.Curve;

        /// <summary>A first point shifts the reading to <paramref name="trueLevel"/>. A second tilts it about the first, so that it is that here.</summary>
        public PendingChange TrimPoint(CodeAverage codes, float trueLevel, bool isSecond)
        {
            Configuration settings = _device.Settings;
            if (isSecond && !HasFirstPoint(settings))
            {
                throw new RefusedException("there is no first point: use trim point1=... first");
            }

            float trueOhms = TrueOhms(Curve, trueLevel);
            float measuredOhms = PlausibleOhms(codes, trueOhms, trueLevel);
            if (!isSecond)
            {
                return Shift(measuredOhms, trueOhms, trueLevel, gain: 1);
            }

            Configuration next = Tilted(_firstMeasuredOhms, _firstTrueOhms, measuredOhms, trueOhms);
            next[Key.UpperTrimPoint.Of(_input)] = trueLevel;
            return _device.Change(next);
        }

        /// <summary>
        /// Trims either point, in any order, and leaves the reading at the other as it is. Without an upper point the lower shifts the reading.
        /// Without a lower point the upper tilts it about the bottom of the range.
        /// </summary>
        public PendingChange TrimKeepingOtherPoint(CodeAverage codes, float trueLevel, bool isUpper)
        {
            Configuration settings = _device.Settings;
            float trueOhms = TrueOhms(Curve, trueLevel);
            float measuredOhms = PlausibleOhms(codes, trueOhms, trueLevel);
            float gain = settings[Key.SensorGain.Of(_input)];
            Key other = (isUpper ? Key.LowerTrimPoint : Key.UpperTrimPoint).Of(_input);
            bool hasOther = IsPointInForce(settings[other]);
            if (!hasOther && !isUpper)
            {
                return Shift(measuredOhms, trueOhms, trueLevel, gain);
            }

            float keptOhms = Curve.Ohms(hasOther ? settings[other] : BottomOfRange(settings));
            float keptMeasuredOhms = (keptOhms - settings[Key.SensorOffset.Of(_input)]) / gain;
            Configuration next = Tilted(keptMeasuredOhms, keptOhms, measuredOhms, trueOhms);
            next[other] = hasOther ? settings[other] : Setting.Unset;
            next[(isUpper ? Key.UpperTrimPoint : Key.LowerTrimPoint).Of(_input)] = trueLevel;
            return _device.Change(next);
        }

        /// <summary>With the sensor shorted at its own terminals, all that is measured is lead.</summary>
        public PendingChange MeasureLead(CodeAverage codes)
        {
            Configuration settings = _device.Settings;
            if (settings.Wires != 2)
            {
                throw new RefusedException("trim lead is for wires=2: on 3 and 4 wires the leads cancel");
            }

            float ohms = OhmsOf(codes.SteadyMean());
            Curve curve = Curve;
            float rangeOhms = settings.Source == Source.Difference ? curve.LowOhms : FloatMath.Min(curve.Ohms(settings[Key.Lrv]), curve.Ohms(settings[Key.Urv]));
            if (ohms > FloatMath.Min(Key.Lead.Entry().Max, FloatMath.Max(rangeOhms / 2, AlwaysPlausibleLeadOhms)))
            {
                throw new RefusedException("measured " + NumberText.Fixed(ohms, 1) + " ohms, too much for leads: short the sensor at its far end");
            }

            return Store(Key.Lead.Of(_input), ohms);
        }

        /// <summary>With a standard resistor in place of the sensor, whatever the reading is off by is the reference's error.</summary>
        public PendingChange TrimReference(CodeAverage codes, float standardOhms)
        {
            Configuration settings = _device.Settings;
            float ohms = OhmsOf(codes.SteadyMean());
            if (ohms < settings[Key.Rref] / 5 || ohms > settings[Key.Rref] * InputScale.UsableShare)
            {
                throw new RefusedException("connect a standard resistor of 20 to 99 % of rref");
            }

            return Store(Key.RrefGain.Of(_input), settings[Key.RrefGain.Of(_input)] * (standardOhms + InputScale.LeadOhms(settings, _input)) / ohms);
        }

        /// <summary>Takes what a meter shows while a loop test holds 4 or 20 mA.</summary>
        public PendingChange TrimLoop(int nominalMilliamps, float meterMilliamps)
        {
            if (!_device.Loop.IsTestingAt(nominalMilliamps))
            {
                throw new RefusedException("the loop is not fixed there: first use test current=" + nominalMilliamps.ToString());
            }

            Key trim = nominalMilliamps == 4 ? Key.Loop4 : Key.Loop20;
            return Store(trim, _device.Settings[trim] + (nominalMilliamps - meterMilliamps));
        }

        private static float TrueOhms(Curve curve, float level)
        {
            if (level < curve.MinCelsius || level > curve.MaxCelsius)
            {
                throw new RefusedException(level < curve.MinCelsius ? Refusal.TooLow : Refusal.TooHigh, "that point is outside the sensor's range");
            }

            return curve.Ohms(level);
        }

        private static void Assign(Configuration settings, Key trim, float value)
        {
            Setting setting = trim.Entry();
            if (value < setting.Min || value > setting.Max)
            {
                string shown = NumberText.Fixed(FloatMath.Max(-1e6f, FloatMath.Min(1e6f, value)), 4);
                throw new RefusedException(
                    ReasonFor(trim, isTooLow: value < setting.Min),
                    "the correction is implausible: " + setting.Name + " would be " + shown + ", and may be " + SettingText.Allowed(setting, settings));
            }

            // Digits far below a count or a DAC step would only clutter get and backups.
            bool isAFactor = setting.Default == 1;
            settings[trim] = isAFactor ? FloatMath.Round(value * 1e6f) / 1e6f : Units.RoundLevel(value);
        }

        // For the loop, the reason is about the meter reading that HART sent: a high one gives a low correction.
        private static Refusal ReasonFor(Key trim, bool isTooLow)
        {
            if (trim is not (Key.Loop4 or Key.Loop20))
            {
                return Refusal.Implausible;
            }

            return isTooLow ? Refusal.TooHigh : Refusal.TooLow;
        }

        private bool HasFirstPoint(Configuration settings) => _afterFirst != null && !ConfiguredCurve.Differs(_afterFirst, settings) && !_afterFirst.Differs(
            settings, Key.SensorGain.Of(_input), Key.SensorOffset.Of(_input), Key.Wires, Key.PullUps, Key.Excitation, Key.Lead.Of(_input), Key.RrefGain.Of(_input));

        // A stored point outlives the trim that it was part of.
        private bool IsPointInForce(float level)
        {
            bool isTrimmed = _device.Settings.HasSensorTrim(_input) || HasFirstPoint(_device.Settings);
            return isTrimmed && level >= Curve.MinCelsius && level <= Curve.MaxCelsius;
        }

        // The range of a difference says nothing about either sensor.
        private float BottomOfRange(Configuration settings) => settings.Source == Source.Difference ? Curve.MinCelsius : FloatMath.Min(settings[Key.Lrv], settings[Key.Urv]);

        private PendingChange Shift(float measuredOhms, float trueOhms, float trueLevel, float gain)
        {
            Configuration next = WithSensorTrim(gain, offsetOhms: trueOhms - (gain * measuredOhms));
            next[Key.LowerTrimPoint.Of(_input)] = trueLevel;
            next[Key.UpperTrimPoint.Of(_input)] = Setting.Unset;
            PendingChange change = _device.Change(next);
            _afterFirst = next;
            _firstMeasuredOhms = measuredOhms;
            _firstTrueOhms = trueOhms;
            return change;
        }

        private Configuration Tilted(float keptMeasuredOhms, float keptTrueOhms, float measuredOhms, float trueOhms)
        {
            float ohmsApart = measuredOhms - keptMeasuredOhms;
            if (FloatMath.Abs(ohmsApart) < LeastOhmsApart)
            {
                throw new RefusedException("the two points are too close: they must be " + NumberText.Fixed(LeastOhmsApart, 1) + " ohms apart");
            }

            float gain = (trueOhms - keptTrueOhms) / ohmsApart;
            return WithSensorTrim(gain, offsetOhms: keptTrueOhms - (gain * keptMeasuredOhms));
        }

        private Configuration WithSensorTrim(float gain, float offsetOhms)
        {
            Configuration next = _device.Settings.Copy();
            Assign(next, Key.SensorGain.Of(_input), gain);
            Assign(next, Key.SensorOffset.Of(_input), offsetOhms);
            return next;
        }

        // At the terminals, before lead compensation and sensor trim.
        private float OhmsOf(float codes) => codes * InputScale.RawOhmsPerCode(_device.Settings, _input);

        private float PlausibleOhms(CodeAverage codes, float trueOhms, float trueLevel)
        {
            Conversion conversion = _device.Inputs.All[0].Conversion;
            float measuredOhms = OhmsOf(codes.SteadyMean()) - InputScale.LeadOhms(_device.Settings, _input);

            // A thermistor's resistance moves 4 % a kelvin, so 2 K either way is always plausible.
            Curve curve = conversion.Curve;
            bool hasTemperature = _device.Settings.Sensor != SensorType.Ohms && measuredOhms > curve.LowOhms && measuredOhms < curve.HighOhms;
            bool isClose = hasTemperature && FloatMath.Abs(conversion.Table!.Celsius(measuredOhms) - trueLevel) <= 2;
            if (FloatMath.Abs(trueOhms - measuredOhms) > trueOhms * MostSensorShare && !isClose)
            {
                throw new RefusedException(Refusal.Implausible, "the correction is implausible: measured " + NumberText.Fixed(measuredOhms, 2)
                    + " ohms where the curve has " + NumberText.Fixed(trueOhms, 2) + "; check the value, the unit and the sensor type");
            }

            return measuredOhms;
        }

        private PendingChange Store(Key trim, float value)
        {
            Configuration next = _device.Settings.Copy();
            Assign(next, trim, value);
            return _device.Change(next);
        }
    }
}
