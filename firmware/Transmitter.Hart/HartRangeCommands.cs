using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>Commands 35 to 37, which set the range.</summary>
    internal sealed class HartRangeCommands : CommandGroup
    {
        // The parts of command 35.
        private const int UnitAt = 0;
        private const int UpperAt = 1;
        private const int LowerAt = 5;
        private const int RangeBytes = 9;

        public HartRangeCommands(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        public override Response Run(HartCommand command, int nowMs) => command switch
        {
            HartCommand.WriteRange => WriteRange(),
            HartCommand.SetUpperRangeValue => SetFromProcess(setsLower: false),
            HartCommand.SetLowerRangeValue => SetFromProcess(setsLower: true),
            _ => Response.NotImplemented,
        };

        private Response WriteRange()
        {
            Echo(RangeBytes);
            Configuration next = Draft();
            bool isDifference = next.Source == Source.Difference;
            float lower = LevelAt(LowerAt, UnitAt, isDifference);
            return lower == Setting.Unset ? Response.InvalidUnit : StoreRange(next, lower, LevelAt(UpperAt, UnitAt, isDifference), Response.Success);
        }

        // Setting the lower value keeps the span, as far as the sensor's limits allow.
        private Response SetFromProcess(bool setsLower)
        {
            Configuration next = Draft();
            if (Device.Status.Has(Condition.NoValue | Condition.Simulated))
            {
                return Response.DeviceError;
            }

            float value = Units.RoundLevel(Device.Status.Value);
            Response ofValue = CheckLevel(value, Response.ProcessTooLow, Response.ProcessTooHigh);
            if (ofValue != Response.Success)
            {
                return ofValue;
            }

            InputScale scale = Device.Inputs.All[0].Scale;
            float wanted = setsLower ? value + (next[Key.Urv] - next[Key.Lrv]) : value;
            float upper = FloatMath.Max(scale.LowestLevel, FloatMath.Min(scale.HighestLevel, wanted));
            return StoreRange(next, setsLower ? value : next[Key.Lrv], upper, upper == wanted ? Response.Success : Response.RangePushedWarning);
        }

        private Response StoreRange(Configuration next, float lower, float upper, Response ifStored)
        {
            lower = Units.RoundLevel(lower);
            upper = Units.RoundLevel(upper);
            Response ofLower = CheckLevel(lower, Response.LowerTooLow, Response.LowerTooHigh);
            Response ofUpper = CheckLevel(upper, Response.UpperTooLow, Response.UpperTooHigh);
            if (ofLower != Response.Success)
            {
                return ofUpper == Response.Success ? ofLower : Response.BothOutOfLimits;
            }

            if (ofUpper != Response.Success)
            {
                return ofUpper;
            }

            next[Key.Lrv] = lower;
            next[Key.Urv] = upper;
            return ConfigurationRules.IsSpanTooSmall(lower, upper) ? Response.InvalidSpan : Store(next, ifStored);
        }
    }
}
