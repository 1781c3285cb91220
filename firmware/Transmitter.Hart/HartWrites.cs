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
                6 or 44 or 59 or 71 or 100 => 1,
                19 => 3,
                34 or 40 or 45 or 46 => 4,
                79 => 8,
                35 => 9,
                18 => 21,
                17 => 24,
                22 => 32,
                _ => 0,
            };
            if (length == 0 && command != 36 && command != 37)
            {
                return Response.NotImplemented;
            }

            int first = length == 0 ? 0 : Echo(length);
            switch (command)
            {
                case 40 or 45 or 46:
                    return DriveLoop(command, FloatAt(0), nowMs);
                case 71:
                    return Lock(first);
                case 79:
                    return Simulate(first, ByteAt(1));
                default:
                    Configuration next = Draft();
                    Response response = Edit(command, first, next);
                    return response == Response.Success || response == Response.RangePushedWarning ? Store(next, response) : response;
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

        private Response Simulate(int code, int mode)
        {
            if (!IsTheValue(code))
            {
                return HartVariables.MayExist(code) ? Response.VariableNotAllowed : Response.NoSuchVariable;
            }

            if (mode > 1)
            {
                return Response.InvalidCode;
            }

            float level = Setting.Unset;
            if (mode == 1)
            {
                if ((level = LevelAt(3, 2, Device.Settings.Source == Source.Difference)) == Setting.Unset)
                {
                    return Response.InvalidUnit;
                }

                if (SideOfLimits(level) is not 0 and var side)
                {
                    return side > 0 ? Response.TooLarge : Response.TooSmall;
                }

                // The variable's status is always this while it is simulated, whatever was asked for.
                Reply.Bytes[Reply.Length - 1] = HartVariables.Simulated;
            }

            Device.Simulate(level);
            return Response.Success;
        }

        private Response Edit(int command, int first, Configuration next)
        {
            switch (command)
            {
                case 6:
                    return EditAddress(first, next);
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
                    if (!HartUnits.TryFind(first, next, out Unit unit))
                    {
                        return Response.InvalidSelection;
                    }

                    next[Key.Unit] = unit == Unit.Ohm ? next[Key.Unit] : (int)unit;
                    break;
                case 100 when first > 1:
                    return Response.InvalidSelection;
                case 100:
                    next[Key.Alarm] = first;
                    break;
                default:
                    next[Key.Preambles] = first;
                    break;
            }

            return Response.Success;
        }

        // A master older than HART 6 sends no mode, and expects the loop to signal only at address 0.
        private Response EditAddress(int address, Configuration next)
        {
            int mode = Request.Length > 1 ? ByteAt(1) : address == 0 ? 1 : 0;
            if (address > Key.HartAddress.Entry().Max || mode > 1)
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
            int date = Request.Get(18, 3);
            if (!DateText.IsValid(date))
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
            next[Key.Date] = date;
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
            if (SideOfLimits(value) is not 0 and var side)
            {
                return side > 0 ? Response.LowerTooHigh : Response.LowerTooLow;
            }

            InputScale scale = Device.Inputs.All[0].Scale;
            float wanted = setsZero ? value + (next[Key.Urv] - next[Key.Lrv]) : value;
            float upper = FloatMath.Max(scale.LowestLevel, FloatMath.Min(scale.HighestLevel, wanted));
            Response response = EditRange(next, setsZero ? value : next[Key.Lrv], upper);
            return response == Response.Success && upper != wanted ? Response.RangePushedWarning : response;
        }

        private int SideOfLimits(float level) => level > Device.Inputs.All[0].Scale.HighestLevel ? 1 : level < Device.Inputs.All[0].Scale.LowestLevel ? -1 : 0;

        private Response DriveLoop(int command, float milliamps, int nowMs)
        {
            if (command == 40)
            {
                _trim = null;
            }

            if (command == 40 && milliamps == 0)
            {
                Device.Loop.EndTest(nowMs);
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
