using OpenRtd.Measuring;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Procedures
{
    /// <summary>Checks a whole configuration and builds what the measurement needs for it, a slice at a time.</summary>
    internal sealed class Preparation
    {
        public readonly Configuration Settings;

        /// <summary>For each input, once <see cref="Continue"/> has returned true.</summary>
        public readonly InputScale[] Scales;

        private Conversion? _conversion;
        private Curve _curve = null!;
        private Step _step;
        private int _input;

        /// <param name="settings">What to prepare for.</param>
        /// <param name="sameCurve">The conversion in force, if it suits these settings too.</param>
        public Preparation(Configuration settings, Conversion? sameCurve)
        {
            Settings = settings;
            Scales = new InputScale[settings.InputCount];
            if (sameCurve != null)
            {
                _conversion = sameCurve;
                _curve = sameCurve.Curve;
                _step = Step.Scale;
            }
        }

        private enum Step
        {
            BeginCurve,
            PrepareCurve,
            Scale,
            Check,
            BuildTable,
            Done,
        }

        /// <summary>It is there once <see cref="Continue"/> has returned true.</summary>
        public Conversion Conversion => _conversion!;

        /// <summary>Does one slice of the work, and returns true after the last.</summary>
        /// <exception cref="RefusedException">The settings do not fit together.</exception>
        public bool Continue()
        {
            _step = _step switch
            {
                Step.BeginCurve => BeginCurve(),
                Step.PrepareCurve => _curve.Prepare() ? Step.Scale : Step.PrepareCurve,
                Step.Scale => Scale(),
                Step.Check => Check(),
                _ => Conversion.Build() == null ? Step.BuildTable : Step.Done,
            };
            return _step == Step.Done;
        }

        private Step BeginCurve()
        {
            _curve = ConfiguredCurve.Begin(Settings);
            return Step.PrepareCurve;
        }

        private Step Scale()
        {
            Scales[_input] = new InputScale(Settings, _curve, _input);
            return Step.Check;
        }

        private Step Check()
        {
            ConfigurationRules.Check(Settings, _curve, Scales[_input]);
            _input++;
            if (_input < Scales.Length)
            {
                if (Settings.HasTwoTrims)
                {
                    return Step.Scale;
                }

                // Two inputs that are trimmed alike share a scale.
                Scales[_input] = Scales[0];
            }

            _conversion ??= new Conversion(_curve);
            return _conversion.Table == null ? Step.BuildTable : Step.Done;
        }
    }
}
