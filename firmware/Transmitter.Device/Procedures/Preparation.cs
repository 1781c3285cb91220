using OpenRtd.Measuring;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Procedures
{
    /// <summary>Checks a whole configuration and builds what the measurement needs for it, a slice at a time.</summary>
    internal sealed class Preparation
    {
        public readonly Configuration Settings;

        /// <summary>These two are there once <see cref="Continue"/> has returned true.</summary>
        public Conversion Conversion;
        public readonly InputScale[] Scales;

        private Curve _curve;
        private Step _step;
        private int _input;

        /// <param name="settings">What to prepare for.</param>
        /// <param name="sameCurve">The conversion in force, if it suits these settings too.</param>
        public Preparation(Configuration settings, Conversion? sameCurve)
        {
            Settings = settings;
            Scales = new InputScale[(int)settings[Key.Inputs]];
            Conversion = sameCurve!;
            _curve = sameCurve?.Curve!;
            _step = sameCurve == null ? Step.BeginCurve : Step.Scale;
        }

        private enum Step
        {
            BeginCurve,
            PrepareCurve,
            Scale,
            Check,
            BuildTable,
        }

        /// <summary>Does one slice of the work, and returns true after the last.</summary>
        /// <exception cref="RefusedException">The settings do not fit together.</exception>
        public bool Continue()
        {
            switch (_step)
            {
                case Step.BeginCurve:
                    _curve = ConfiguredCurve.Begin(Settings);
                    break;
                case Step.PrepareCurve when !_curve.Prepare():
                    return false;
                case Step.Scale:
                    Scales[_input] = new InputScale(Settings, _curve, _input);
                    break;
                case Step.Check:
                    ConfigurationRules.Check(Settings, _curve, Scales[_input]);
                    Scales[Scales.Length - 1] = Scales[_input];
                    if (++_input < Scales.Length && Settings.HasTwoTrims)
                    {
                        _step = Step.Scale;
                        return false;
                    }

                    Conversion ??= new Conversion(_curve);
                    break;
                case Step.BuildTable:
                    return Conversion.Build() != null;
            }

            return ++_step == Step.BuildTable && Conversion.Table != null;
        }
    }
}
