using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Loop;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The commands that change something. They go through the same checks as the console, and refusals become response codes.</summary>
    internal sealed class HartWrites : HartCommands
    {
        // The last loop trim of this loop test. A master that missed the reply sends it again, and it must not count twice.
        private PendingChange? _trim;
        private float _trimmedFrom;

        public HartWrites(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        public override Response Run(int command, int nowMs)
        {
            int length = command switch
            {
                36 or 37 => 0,
                6 or 44 or 59 or 71 or 100 => 1,
                19 => 3,
                34 or 40 or 45 or 46 => 4,
                79 => 8,
                35 => 9,
                18 => 21,
                17 => 24,
                22 => 32,
                _ => -1,
            };
            if (length < 0 || !Echo(length))
            {
                return length < 0 ? Response.NotImplemented : Response.TooFewBytes;
            }

            switch (command)
            {
                case 40 or 45 or 46:
                    return DriveLoop(command, FloatAt(0));
                case 71:
                    return Lock(Request.Bytes[0]);
                case 79:
                    return Simulate();
                default:
                    Configuration next = Draft();
                    Response response = Edit(command, next);
                    return response is Response.Success or Response.RangePushedWarning ? Store(next, response) : response;
            }
        }

        // The codes are none, temporary, permanent, and permanent for the locking master too.
        private Response Lock(int code)
        {
            WriteProtection protection = Device.Protection;
            if (code > 3)
            {
                return Response.InvalidCode;
            }

            if (!protection.CallerHoldsLock && (code != 0 || (protection.HartLock & HartLock.ForAll) == 0))
            {
                return code == 0 ? Response.AccessRestricted : Response.CannotLock;
            }

            Change = Device.SetHartLock(code == 0 ? HartLock.None
                : HartLock.Locked | (code > 1 ? HartLock.Permanent : 0) | (code > 2 ? HartLock.ForAll : 0) | (protection.Caller == Caller.PrimaryMaster ? HartLock.ByPrimary : 0));
            return Response.Success;
        }

        private Response Simulate()
        {
            int code = Request.Bytes[0];
            if (code != HartVariables.Primary && code != (Device.Settings.Unit == Unit.Ohm ? HartVariables.Resistance : HartVariables.Temperature))
            {
                return HartVariables.MayExist(code) ? Response.VariableNotAllowed : Response.NoSuchVariable;
            }

            if (Request.Bytes[1] > 1)
            {
                return Response.InvalidCode;
            }

            if (Request.Bytes[1] == 0)
            {
                Device.Simulate(Setting.Unset);
                return Response.Success;
            }

            float level = LevelAt(3, 2, Device.Settings.Source == Source.Difference);
            if (level == Setting.Unset || SideOfLimits(level) != 0)
            {
                return level == Setting.Unset ? Response.InvalidUnit : SideOfLimits(level) > 0 ? Response.TooLarge : Response.TooSmall;
            }

            // The variable's status is always this while it is simulated, whatever was asked for.
            Device.Simulate(level);
            Reply.Bytes[Reply.Length - 1] = HartVariables.Simulated;
            return Response.Success;
        }

        private Response Edit(int command, Configuration next)
        {
            switch (command)
            {
                case 6:
                    return EditAddress(next);
                case 17:
                    next.SetText(Key.Message, PackedAscii.Get(Request, 0, 32));
                    break;
                case 18:
                    return EditTag(next);
                case 19:
                    next[Key.Assembly] = Request.Get(0, 3);
                    break;
                case 22:
                    next.SetText(Key.Tag, Request.GetText(0, 32, 0));
                    break;
                case 34:
                    next[Key.Damping] = FloatAt(0);
                    break;
                case 35:
                    bool isDifference = next.Source == Source.Difference;
                    return LevelAt(5, 0, isDifference) is not Setting.Unset and var lower ? EditRange(next, lower, LevelAt(1, 0, isDifference)) : Response.InvalidUnit;
                case 36 or 37:
                    return !Device.Status.Has(Condition.NoValue | Condition.Simulated) ? RangeFromProcess(next, command == 37) : Response.DeviceError;
                case 44:
                    if (!HartUnits.TryFind(Request.Bytes[0], next, out Unit unit))
                    {
                        return Response.InvalidSelection;
                    }

                    next[Key.Unit] = unit == Unit.Ohm ? next[Key.Unit] : (int)unit;
                    break;
                case 100 when Request.Bytes[0] > Key.Alarm.Max:
                    return Response.InvalidSelection;
                case 100:
                    next[Key.Alarm] = Request.Bytes[0];
                    break;
                default:
                    next[Key.Preambles] = Request.Bytes[0];
                    break;
            }

            return Response.Success;
        }

        // A master older than HART 6 sends no mode, and expects the loop to signal only at address 0.
        private Response EditAddress(Configuration next)
        {
            int address = Request.Bytes[0];
            int mode = Request.Length > 1 ? Request.Bytes[1] : address == 0 ? 1 : 0;
            if (address > Key.HartAddress.Max || mode > 1)
            {
                return mode > 1 ? Response.InvalidMode : Response.InvalidSelection;
            }

            next[Key.HartAddress] = address;
            next[Key.LoopMode] = mode;
            Reply.Add(mode);
            return Response.Success;
        }

        private Response EditTag(Configuration next)
        {
            if (!DateText.IsValid(Request.Get(18, 3)))
            {
                return Response.InvalidDate;
            }

            // A short tag that follows the long one goes on doing so if it is written back as it reads. A blank one is kept as a space.
            var shown = new Packet(6);
            PackedAscii.Add(shown, next.Text(Key.Tag), 8);
            if (next.Text(Key.HartTag).Length > 0 || !ByteArrays.AreSame(shown.Bytes, ByteArrays.Slice(Request.Bytes, 0, 6)))
            {
                byte[] tag = PackedAscii.Get(Request, 0, 8);
                next.SetText(Key.HartTag, tag.Length > 0 ? tag : new[] { (byte)' ' });
            }

            next.SetText(Key.Descriptor, PackedAscii.Get(Request, 6, 16));
            next[Key.Date] = Request.Get(18, 3);
            return Response.Success;
        }

        private Response EditRange(Configuration next, float lower, float upper)
        {
            int lowerSide = SideOfLimits(lower = Units.RoundLevel(lower));
            int upperSide = SideOfLimits(upper = Units.RoundLevel(upper));
            if (lowerSide != 0 || upperSide != 0)
            {
                return upperSide == 0 ? (lowerSide > 0 ? Response.LowerTooHigh : Response.LowerTooLow)
                    : lowerSide == 0 ? (upperSide > 0 ? Response.UpperTooHigh : Response.UpperTooLow) : Response.BothOutOfLimits;
            }

            next[Key.Lrv] = lower;
            next[Key.Urv] = upper;
            return ConfigurationRules.IsSpanTooSmall(lower, upper) ? Response.InvalidSpan : Response.Success;
        }

        // Setting the zero keeps the span, as far as the sensor's limits allow. Codes 9 and 10 then speak of the process.
        private Response RangeFromProcess(Configuration next, bool setsZero)
        {
            float value = Units.RoundLevel(Device.Status.Value);
            if (SideOfLimits(value) != 0)
            {
                return SideOfLimits(value) > 0 ? Response.LowerTooHigh : Response.LowerTooLow;
            }

            InputScale scale = Device.Inputs.All[0].Scale;
            float wanted = setsZero ? value + (next[Key.Urv] - next[Key.Lrv]) : value;
            float upper = FloatMath.Max(scale.LowestLevel, FloatMath.Min(scale.HighestLevel, wanted));
            Response response = EditRange(next, setsZero ? value : next[Key.Lrv], upper);
            return response == Response.Success && upper != wanted ? Response.RangePushedWarning : response;
        }

        private int SideOfLimits(float level) => level > Device.Inputs.All[0].Scale.HighestLevel ? 1 : level < Device.Inputs.All[0].Scale.LowestLevel ? -1 : 0;

        private Response DriveLoop(int command, float milliamps)
        {
            _trim = command == 40 ? null : _trim;
            if (command == 40 && milliamps == 0)
            {
                Device.EndLoopTest();
                return Response.Success;
            }

            Device.Protection.Demand();
            if (Device.Status.Has(Condition.Multidrop))
            {
                return Response.InMultidrop;
            }

            if (command == 40)
            {
                Device.StartLoopTest(milliamps, LoopOutput.DefaultTestSeconds);
                return Response.Success;
            }

            int nominal = command == 45 ? 4 : 20;
            if (!Device.Loop.IsTestingAt(nominal))
            {
                return Response.WrongCurrent;
            }

            Change = _trim = _trim is { Refused: null } && milliamps == _trimmedFrom ? _trim : Device.Calibrations[0].TrimLoop(nominal, milliamps);
            _trimmedFrom = milliamps;
            return Response.Success;
        }
    }
}
