using OpenRtd.Basics;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>A group of commands. All groups share one request and one reply, which hold only the commands' own data.</summary>
    internal abstract class HartCommands
    {
        /// <summary>The change that the last command began, if any. Its response holds only once that has succeeded.</summary>
        public PendingChange? Change;

        /// <summary>HART's own NaN.</summary>
        protected const int NoValue = 0x7FA00000;

        protected readonly Device Device;
        protected readonly Packet Request;
        protected readonly Packet Reply;

        protected HartCommands(Device device, Packet request, Packet reply)
        {
            Device = device;
            Request = request;
            Reply = reply;
        }

        public static Response ResponseTo(Refusal reason) => reason switch
        {
            Refusal.TooHigh => Response.TooLarge,
            Refusal.TooLow => Response.TooSmall,
            Refusal.TooShort => Response.TooFewBytes,
            Refusal.WriteProtected => Response.WriteProtected,
            Refusal.Locked => Response.AccessRestricted,
            Refusal.Implausible => Response.ExcessCorrection,
            Refusal.Busy => Response.Busy,
            Refusal.DeviceFault => Response.DeviceError,
            _ => Response.InvalidSelection,
        };

        /// <summary>Gives <see cref="Response.NotImplemented"/> for a command of another group.</summary>
        /// <exception cref="RefusedException">That becomes a response code.</exception>
        public abstract Response Run(int command, int nowMs);

        /// <summary>A byte of the request.</summary>
        /// <exception cref="RefusedException">It is shorter than that.</exception>
        protected int ByteAt(int offset) => offset < Request.Length ? Request.Bytes[offset] : throw new RefusedException(Refusal.TooShort);

        /// <summary>Answers with the first bytes of the request, as most writes do, and returns the very first.</summary>
        /// <exception cref="RefusedException">It is shorter than that.</exception>
        protected int Echo(int length)
        {
            ByteAt(length - 1);
            Reply.AddBytes(Request.Bytes, 0, length);
            return Request.Bytes[0];
        }

        /// <summary>Whether a variable's code is one of the two that stand for the value on the loop.</summary>
        protected bool IsTheValue(int code) => code == HartVariables.Primary || code == (Device.Settings.Unit == Unit.Ohm ? HartVariables.Resistance : HartVariables.Temperature);

        /// <summary>No setting takes a NaN, and nanoCLR compares it wrongly, so it counts as a number that is too large.</summary>
        protected float FloatAt(int offset)
        {
            float value = Packet.FloatOf(Request.Get(offset, 4));
            return float.IsNaN(value) ? float.MaxValue : value;
        }

        /// <summary>A level in the request, in the unit whose code stands elsewhere in it. It is unset if that unit does not suit the sensor.</summary>
        protected float LevelAt(int offset, int unitAt, bool isDifference) => HartUnits.TryFind(ByteAt(unitAt), Device.Settings, out Unit unit)
            ? Units.RoundLevel(FloatMath.Max(-1e20f, unit.ToCelsius(FloatAt(offset), isDifference ? Scaling.Difference : Scaling.Level)))
            : Setting.Unset;

        protected void AddOrNone(float value) => Reply.AddInt(value == Setting.Unset ? NoValue : Packet.BitsOf(value));

        /// <summary>A copy of the settings for a write to work on.</summary>
        protected Configuration Draft()
        {
            Device.Protection.Demand();
            return Device.Settings.Copy();
        }

        protected Response Store(Configuration next, Response response = Response.Success)
        {
            Change = Device.Change(next);
            return response;
        }
    }
}
