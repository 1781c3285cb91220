using System;
using OpenRtd.Drivers;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Hart
{
    /// <summary>One conversation through the <see cref="ConsoleTunnel"/>, with the bytes that are on their way in each direction.</summary>
    internal sealed class TunnelSession : ISerialPort
    {
        public readonly int Id;
        public readonly Caller Caller;

        /// <summary>The address that it began at, which is answered to its end even if it sets another.</summary>
        public readonly int DeviceId;

        private readonly Packet _typed = new(ConsoleTunnel.MostBytes);
        private readonly Packet _said = new(ConsoleTunnel.MostBytes);

        // The last reply, in case it is asked for again.
        private readonly Packet _sent = new(ConsoleTunnel.MostBytes);
        private int _sequence = -1;

        public TunnelSession(int id, Caller caller, int deviceId)
        {
            Id = id;
            Caller = caller;
            DeviceId = deviceId;
        }

        /// <summary>Takes a request's typed bytes, unless it is a repeat, and adds what the console has said to the reply.</summary>
        public Response Exchange(int sequence, byte[] typed, int offset, int count, Packet reply)
        {
            if (sequence != _sequence)
            {
                if (sequence != (byte)(_sequence + 1))
                {
                    return Response.AccessRestricted;
                }

                if (count > 0 && _typed.Length > 0)
                {
                    return Response.Busy;
                }

                _sequence = sequence;
                _typed.AddBytes(typed, offset, count);
                _sent.Clear().AddBytes(_said.Bytes, 0, _said.Length);
                _said.Clear();
            }

            reply.AddBytes(_sent.Bytes, 0, _sent.Length);
            return Response.Success;
        }

        public int Read(byte[] buffer)
        {
            int count = _typed.Length < buffer.Length ? _typed.Length : buffer.Length;
            Array.Copy(_typed.Bytes, buffer, count);
            _typed.RemoveFirst(count);
            return count;
        }

        public int Write(byte[] buffer, int offset, int count)
        {
            int room = ConsoleTunnel.MostBytes - _said.Length;
            int taken = count < room ? count : room;
            _said.AddBytes(buffer, offset, taken);
            return taken;
        }
    }
}
