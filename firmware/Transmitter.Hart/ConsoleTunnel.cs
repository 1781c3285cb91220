using System;
using OpenRtd.Drivers;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Hart
{
    /// <summary>
    /// Command 133: a serial line inside HART, for a console of its own. Each request carries some typed bytes, and its reply
    /// what that console has said since the last. A request with the sequence number of the last gets the same reply again.
    /// </summary>
    internal sealed class ConsoleTunnel : HartCommands, ISerialPort
    {
        /// <summary>With its frame and preambles, this fits both one batch of the UART and its FIFO.</summary>
        public const int MostBytes = 88;
        public const int HeaderBytes = 3;

        /// <summary>A new object for each conversation, and null between them. Whoever runs the console watches this.</summary>
        public Session? Current;

        // A host that has been silent this long has gone. Another may take over sooner.
        private const int IdleMs = 30_000;
        private const int HeldMs = 5000;

        public ConsoleTunnel(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        public void EndIfIdle(int nowMs) => Current = Current != null && nowMs - Current.AskedAtMs < IdleMs ? Current : null;

        public override Response Run(int command, int nowMs)
        {
            if (command != 133)
            {
                return Response.NotImplemented;
            }

            Echo(Request.Length < HeaderBytes ? HeaderBytes - 1 : HeaderBytes);
            Caller caller = Device.Protection.Caller;
            int id = Request.Get(0, 2);
            Session? session = Current is { } open && open.Id == id && open.Caller == caller ? open : null;
            if (Request.Length < HeaderBytes)
            {
                Current = session == null ? Current : null;
                return Response.Success;
            }

            int sequence = ByteAt(2), count = Request.Length - HeaderBytes;
            if (count > MostBytes)
            {
                return Response.TooLarge;
            }

            if (session == null)
            {
                if (sequence != 0 || (Current != null && nowMs - Current.AskedAtMs < HeldMs))
                {
                    return sequence != 0 ? Response.AccessRestricted : Response.Busy;
                }

                Current = session = new Session { Id = id, Caller = caller, DeviceId = (int)Device.Settings[Settings.Key.DeviceId] };
            }

            session.AskedAtMs = nowMs;
            if (sequence != session.Sequence)
            {
                bool isNext = sequence == (byte)(session.Sequence + 1);
                if (!isNext || (count > 0 && session.Typed.Length > 0))
                {
                    return !isNext ? Response.AccessRestricted : Response.Busy;
                }

                session.Sequence = sequence;
                session.Typed.AddBytes(Request.Bytes, HeaderBytes, count);
                session.Sent.Length = 0;
                session.Sent.AddBytes(session.Said.Bytes, 0, session.Said.Length);
                session.Said.Length = 0;
            }

            Reply.AddBytes(session.Sent.Bytes, 0, session.Sent.Length);
            return Response.Success;
        }

        public int Read(byte[] buffer)
        {
            Packet typed = Current!.Typed;
            int count = typed.Length < buffer.Length ? typed.Length : buffer.Length;
            Array.Copy(typed.Bytes, buffer, count);
            Array.Copy(typed.Bytes, count, typed.Bytes, 0, typed.Length -= count);
            return count;
        }

        public int Write(byte[] buffer, int offset, int count)
        {
            Packet said = Current!.Said;
            count = count < MostBytes - said.Length ? count : MostBytes - said.Length;
            said.AddBytes(buffer, offset, count);
            return count;
        }

        internal sealed class Session
        {
            public readonly Packet Typed = new(MostBytes + 1);
            public readonly Packet Said = new(MostBytes + 1);
            public readonly Packet Sent = new(MostBytes);
            public int Id;
            public Caller Caller;

            /// <summary>The address that it began at, which is answered to its end even if it sets another.</summary>
            public int DeviceId;
            public int Sequence = -1;
            public int AskedAtMs;
        }
    }
}
