using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>
    /// Command 133: a serial line inside HART, for a console of its own. Each request carries some typed bytes, and its reply
    /// what that console has said since the last. A request with the sequence number of the last gets the same reply again.
    /// </summary>
    internal sealed class ConsoleTunnel : CommandGroup, ISerialPort
    {
        /// <summary>With its frame and preambles, this fits both one batch of the UART and its FIFO.</summary>
        public const int MostBytes = 88;

        /// <summary>The session's number, and then the sequence number.</summary>
        public const int HeaderBytes = IdBytes + 1;

        private const int IdBytes = 2;

        // A host that has been silent this long has gone. Another may take over sooner.
        private const int IdleMs = 30_000;
        private const int HeldMs = 5000;

        private int _askedAtMs;

        public ConsoleTunnel(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        /// <summary>A new object for each conversation, and null between them. Whoever runs the console watches this.</summary>
        public TunnelSession? Current { get; private set; }

        public void EndIfIdle(int nowMs)
        {
            if (nowMs - _askedAtMs >= IdleMs)
            {
                Current = null;
            }
        }

        public override Response Run(HartCommand command, int nowMs)
        {
            if (command != HartCommand.Console)
            {
                return Response.NotImplemented;
            }

            return Request.Length < HeaderBytes ? End() : Exchange(nowMs);
        }

        public int Read(byte[] buffer) => Current!.Read(buffer);

        public int Write(byte[] buffer, int offset, int count) => Current!.Write(buffer, offset, count);

        private bool NamesCurrent() => Current != null && Current.Id == Request.Get(0, IdBytes) && Current.Caller == Device.Protection.Caller;

        // The session's number alone ends it.
        private Response End()
        {
            Echo(IdBytes);
            if (NamesCurrent())
            {
                Current = null;
            }

            return Response.Success;
        }

        private Response Exchange(int nowMs)
        {
            Echo(HeaderBytes);
            int sequence = ByteAt(IdBytes);
            int typedCount = Request.Length - HeaderBytes;
            if (typedCount > MostBytes)
            {
                return Response.TooLarge;
            }

            if (!NamesCurrent())
            {
                if (sequence != 0)
                {
                    return Response.AccessRestricted;
                }

                if (Current != null && nowMs - _askedAtMs < HeldMs)
                {
                    return Response.Busy;
                }

                Current = new TunnelSession(Request.Get(0, IdBytes), Device.Protection.Caller, (int)Device.Settings[Key.DeviceId]);
            }

            _askedAtMs = nowMs;
            return Current!.Exchange(sequence, Request.Bytes, HeaderBytes, typedCount, Reply);
        }
    }
}
