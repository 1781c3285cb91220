using OpenRtd.Basics;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>Function 43/14: the vendor, the product and the version.</summary>
    internal sealed class DeviceIdentification
    {
        // The parts of a request, after its address and function.
        private const int TypeAt = 2;
        private const int AccessAt = 3;
        private const int ObjectAt = 4;
        private const int RequestLength = 5;

        private const int ReadDeviceIdentification = 14;
        private const int BasicStream = 1;
        private const int OneObject = 4;

        // The basic objects, as a stream and one by one.
        private const int ConformityLevel = 0x81;

        private readonly byte[][] _objects = { AsciiText.ToBytes("Open RTD"), AsciiText.ToBytes("RTD transmitter"), AsciiText.ToBytes(Release.Version) };

        public ModbusException Answer(Packet frame, int start, int length, Packet response)
        {
            if (length <= TypeAt || frame.Bytes[start + TypeAt] != ReadDeviceIdentification)
            {
                return ModbusException.IllegalFunction;
            }

            if (length != RequestLength || frame.Bytes[start + AccessAt] is < BasicStream or > OneObject)
            {
                return ModbusException.IllegalValue;
            }

            int access = frame.Bytes[start + AccessAt];
            int asked = frame.Bytes[start + ObjectAt];
            bool isKnown = asked < _objects.Length;
            if (access == OneObject && !isKnown)
            {
                return ModbusException.IllegalAddress;
            }

            // A stream from an unknown object starts at the first.
            AddObjects(response, access, isKnown ? asked : 0, access == OneObject ? asked + 1 : _objects.Length);
            return ModbusException.None;
        }

        // The two zeros say that no more follows.
        private void AddObjects(Packet response, int access, int first, int end)
        {
            response.Add(ReadDeviceIdentification).Add(access).Add(ConformityLevel).Add(0, 2).Add(end - first);
            for (int id = first; id < end; id++)
            {
                response.Add(id).Add(_objects[id].Length).AddBytes(_objects[id]);
            }
        }
    }
}
