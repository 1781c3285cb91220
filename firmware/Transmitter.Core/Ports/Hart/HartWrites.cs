using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Loop;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The commands that change something. They go through the same checks as the console, and refusals become response codes.</summary>
    internal sealed class HartWrites
    {
        private readonly Device _device;
        private readonly Packet _request;
        private readonly Packet _reply;

        public HartWrites(Device device, Packet request, Packet reply)
        {
            _device = device;
            _request = request;
            _reply = reply;
        }

        /// <param name="command">Its number.</param>
        /// <param name="change">The change that was begun, if any. The response holds only once that has succeeded.</param>
        public Response Run(int command, out PendingChange? change)
        {
            change = null;
            int length = command switch
            {
                36 or 37 => 0,
                6 or 44 or 59 => 1,
                19 => 3,
                34 or 40 or 45 or 46 => 4,
                35 => 9,
                18 => 21,
                17 => 24,
                22 => 32,
                _ => -1,
            };
            if (length < 0 || _request.Length < length)
            {
                return length < 0 ? Response.NotImplemented : Response.TooFewBytes;
            }

            // Every one of these answers with what it was sent.
            _reply.AddBytes(_request.Bytes, 0, length);
            if (command is 40 or 45 or 46)
            {
                return DriveLoop(command, FloatAt(0), ref change);
            }

            _device.Protection.Demand();
            Configuration next = _device.Settings.Copy();
            Response response = Edit(command, next);
            if (response is Response.Success or Response.RangePushedWarning)
            {
                change = _device.Change(next, fromField: true);
            }

            return response;
        }

        // No setting takes a NaN, and nanoCLR compares it wrongly, so it counts as a number that is too large.
        private float FloatAt(int offset)
        {
            float value = Packet.FloatOf(_request.Get(offset, 4));
            return float.IsNaN(value) ? float.MaxValue : value;
        }

        private Response Edit(int command, Configuration next)
        {
            switch (command)
            {
                case 6:
                    return EditAddress(next);
                case 17:
                    next.SetText(Key.Message, PackedAscii.Get(_request, 0, 32));
                    break;
                case 18:
                    return EditTag(next);
                case 19:
                    next[Key.Assembly] = _request.Get(0, 3);
                    break;
                case 22:
                    next.SetText(Key.Tag, _request.GetText(0, 32, 0));
                    break;
                case 34:
                    next[Key.Damping] = FloatAt(0);
                    break;
                case 35:
                    Scaling scaling = next.Source == Source.Difference ? Scaling.Difference : Scaling.Level;
                    return HartUnits.TryFind(_request.Bytes[0], next, out Unit rangeUnit)
                        ? EditRange(next, rangeUnit.ToCelsius(FloatAt(5), scaling), rangeUnit.ToCelsius(FloatAt(1), scaling))
                        : Response.InvalidUnit;
                case 36 or 37:
                    return _device.Status.HasValue ? RangeFromProcess(next, command == 37) : Response.DeviceError;
                case 44:
                    if (!HartUnits.TryFind(_request.Bytes[0], next, out Unit unit))
                    {
                        return Response.InvalidSelection;
                    }

                    next[Key.Unit] = unit == Unit.Ohm ? next[Key.Unit] : (int)unit;
                    break;
                default:
                    next[Key.Preambles] = _request.Bytes[0];
                    break;
            }

            return Response.Success;
        }

        // A master older than HART 6 sends no mode, and expects the loop to signal only at address 0.
        private Response EditAddress(Configuration next)
        {
            int address = _request.Bytes[0];
            int mode = _request.Length > 1 ? _request.Bytes[1] : address == 0 ? 1 : 0;
            if (address > Key.HartAddress.Max || mode > 1)
            {
                return mode > 1 ? Response.InvalidMode : Response.InvalidSelection;
            }

            next[Key.HartAddress] = address;
            next[Key.LoopMode] = mode;
            _reply.Add(mode);
            return Response.Success;
        }

        private Response EditTag(Configuration next)
        {
            if (!DateText.IsValid(_request.Get(18, 3)))
            {
                return Response.InvalidDate;
            }

            // An empty short tag would follow the long one, so a blank one is kept as a space.
            byte[] tag = PackedAscii.Get(_request, 0, 8);
            next.SetText(Key.HartTag, tag.Length > 0 ? tag : new[] { (byte)' ' });
            next.SetText(Key.Descriptor, PackedAscii.Get(_request, 6, 16));
            next[Key.Date] = _request.Get(18, 3);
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
            float value = Units.RoundLevel(_device.Status.Value);
            if (SideOfLimits(value) != 0)
            {
                return SideOfLimits(value) > 0 ? Response.LowerTooHigh : Response.LowerTooLow;
            }

            InputScale scale = _device.Inputs.All[0].Scale;
            float wanted = setsZero ? value + (next[Key.Urv] - next[Key.Lrv]) : value;
            float upper = FloatMath.Max(scale.LowestLevel, FloatMath.Min(scale.HighestLevel, wanted));
            Response response = EditRange(next, setsZero ? value : next[Key.Lrv], upper);
            return response == Response.Success && upper != wanted ? Response.RangePushedWarning : response;
        }

        private int SideOfLimits(float level) => level > _device.Inputs.All[0].Scale.HighestLevel ? 1 : level < _device.Inputs.All[0].Scale.LowestLevel ? -1 : 0;

        private Response DriveLoop(int command, float milliamps, ref PendingChange? change)
        {
            if (command == 40 && milliamps == 0)
            {
                _device.EndLoopTest();
                return Response.Success;
            }

            _device.Protection.Demand();
            if (_device.Status.Has(Condition.Multidrop))
            {
                return Response.InMultidrop;
            }

            if (command == 40)
            {
                _device.StartLoopTest(milliamps, LoopOutput.DefaultTestSeconds);
                return Response.Success;
            }

            int nominal = command == 45 ? 4 : 20;
            if (!_device.Loop.IsTestingAt(nominal))
            {
                return Response.WrongCurrent;
            }

            change = _device.Calibrations[0].TrimLoop(nominal, milliamps, fromField: true);
            return Response.Success;
        }
    }
}
