using OpenRtd.Basics;
using OpenRtd.Procedures;
using OpenRtd.Settings;
using static OpenRtd.Ports.Modbus.ModbusFunctions;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>From a request to its response, both without their CRC, a slice at a time.</summary>
    internal sealed class ModbusServer
    {
        private const int Broadcast = 0;
        private const int MostReadRegisters = 125;
        private const int MostWrittenRegisters = 123;
        private const int WordsPerSlice = 2;
        private const int ReadDeviceIdentification = 14;
        private const int OneObject = 4;

        // The basic objects, as a stream and one by one.
        private const int ConformityLevel = 0x81;

        private readonly Device _device;
        private readonly RegisterMap _map;
        private readonly byte[][] _identity = { QuotedText.Parse("Open RTD"), QuotedText.Parse("RTD transmitter"), QuotedText.Parse(Release.Version) };

        // The request that is being answered, and the registers that it has yet to read or write.
        private Packet _frame = null!;
        private Packet _response = null!;
        private Step _step;
        private int _address;
        private int _end;
        private int _valuesAt;

        // The settings that are being read, or that a write started from.
        private Configuration _settings = null!;
        private Configuration? _next;
        private PendingChange? _change;

        public ModbusServer(Device device)
        {
            _device = device;
            _map = new RegisterMap(device);
        }

        private enum Step
        {
            Done,
            Reading,
            Writing,
            AwaitingChange,
        }

        /// <summary>Whether the response waits for a change to be stored, so that <see cref="Continue"/> has nothing to do.</summary>
        public bool IsWaiting => _step == Step.AwaitingChange;

        public bool Accepts(int address) => address == Broadcast || address == _device.Settings[Key.ModbusAddress];

        /// <summary>Takes the request at <paramref name="start"/>, which must stay there until it has been answered. Returns false if it is not for us.</summary>
        public bool Begin(Packet frame, int start, int length, Packet response)
        {
            // A function code with its top bit set is somebody's response.
            int function = frame.Bytes[start + 1];
            if (!Accepts(frame.Bytes[start]) || function >= 0x80 || (frame.Bytes[start] == Broadcast && function is not (WriteSingle or WriteMultiple)))
            {
                return false;
            }

            _frame = frame;
            _response = response;
            _settings = _device.Settings;
            _step = Step.Done;
            response.AddBytes(frame.Bytes, start, 2);
            Refuse(function switch
            {
                ReadHolding or ReadInput => length == 6 ? BeginRead(frame.Get(start + 2, 2), frame.Get(start + 4, 2)) : ModbusException.IllegalValue,
                WriteSingle or WriteMultiple => BeginWrite(frame, start, length),
                LineDiagnostics => Echo(frame, start, length, response),
                Encapsulated => Identify(frame, start, length, response),
                _ => ModbusException.IllegalFunction,
            });
            return true;
        }

        /// <summary>Does one slice of the work, and returns true once the response is complete. It is empty after a broadcast.</summary>
        public bool Continue()
        {
            _device.Protection.Caller = Caller.Modbus;
            try
            {
                _step = _step switch
                {
                    Step.Reading => (_address = _map.Read(_address, _end, _settings, _response)) < _end ? Step.Reading : Step.Done,
                    Step.Writing => Write(),
                    Step.AwaitingChange when !_change!.HasSucceeded() => Step.AwaitingChange,
                    _ => Step.Done,
                };
            }
            catch (RefusedException refusal)
            {
                // The specification gives code 1 to a request that the server is in the wrong state for.
                _step = Step.Done;
                Refuse(refusal.Reason switch
                {
                    Refusal.WriteProtected or Refusal.Locked => ModbusException.IllegalFunction,
                    Refusal.DeviceFault => ModbusException.DeviceFailure,
                    Refusal.Busy => ModbusException.Busy,
                    _ => ModbusException.IllegalValue,
                });
            }

            _device.Protection.Caller = Caller.Console;
            if (_step != Step.Done)
            {
                return false;
            }

            _next = null;
            _change = null;
            if (_response.Bytes[0] == Broadcast)
            {
                _response.Length = 0;
            }

            return true;
        }

        private static ModbusException Echo(Packet frame, int start, int length, Packet response)
        {
            response.AddBytes(frame.Bytes, start + 2, length - 2);
            return length < 4 ? ModbusException.IllegalValue : frame.Get(start + 2, 2) == 0 ? ModbusException.None : ModbusException.IllegalFunction;
        }

        private void Refuse(ModbusException exception)
        {
            if (exception != ModbusException.None)
            {
                _response.Length = 2;
                _response.Bytes[1] |= 0x80;
                _response.Add((int)exception);
            }
        }

        private ModbusException BeginRead(int first, int count)
        {
            if (count is < 1 or > MostReadRegisters)
            {
                return ModbusException.IllegalValue;
            }

            _response.Add(2 * count);
            return BeginOn(first, count, Step.Reading, RegisterMap.CanRead(first, first + count));
        }

        private ModbusException BeginWrite(Packet frame, int start, int length)
        {
            bool single = frame.Bytes[start + 1] == WriteSingle;
            int valuesAt = single ? 4 : 7;
            int count = single ? 1 : length < valuesAt ? 0 : frame.Get(start + 4, 2);
            if (count is < 1 or > MostWrittenRegisters || length != valuesAt + (2 * count) || (!single && frame.Bytes[start + 6] != 2 * count))
            {
                return ModbusException.IllegalValue;
            }

            int first = frame.Get(start + 2, 2);
            _valuesAt = start + valuesAt;
            _response.AddBytes(frame.Bytes, start + 2, 4);
            return BeginOn(first, count, Step.Writing, RegisterMap.CanWrite(first, first + count));
        }

        private ModbusException BeginOn(int first, int count, Step step, bool exist)
        {
            _address = first;
            _end = first + count;
            _step = exist ? step : Step.Done;
            return exist ? ModbusException.None : ModbusException.IllegalAddress;
        }

        // The registers go into a copy of the settings, so they are all written or none is.
        private Step Write()
        {
            if (_next == null)
            {
                _device.Protection.Demand();
                _next = _settings.Copy();
            }

            // A float takes a slice of its own.
            for (int stop = _address + WordsPerSlice; _address < stop && _address < _end;)
            {
                int registers = _map.Write(_settings, _next, _address, _end, _address + 1 < _end ? _frame.Get(_valuesAt, 4) : _frame.Get(_valuesAt, 2) << 16);
                _address += registers;
                _valuesAt += 2 * registers;
            }

            if (_address < _end)
            {
                return Step.Writing;
            }

            ConfigurationRules.CheckR0IsMeant(_settings, _next);
            _change = _device.Change(_next, _settings);
            return Step.AwaitingChange;
        }

        private ModbusException Identify(Packet frame, int start, int length, Packet response)
        {
            if (length < 3 || frame.Bytes[start + 2] != ReadDeviceIdentification)
            {
                return ModbusException.IllegalFunction;
            }

            int access = length == 5 ? frame.Bytes[start + 3] : 0;
            int first = length == 5 ? frame.Bytes[start + 4] : 0;
            if (access is < 1 or > OneObject || (access == OneObject && first >= _identity.Length))
            {
                return access == OneObject ? ModbusException.IllegalAddress : ModbusException.IllegalValue;
            }

            // A stream from an unknown object starts at the first. The two zeros say that no more follows.
            first = first < _identity.Length ? first : 0;
            int end = access == OneObject ? first + 1 : _identity.Length;
            response.Add(ReadDeviceIdentification).Add(access).Add(ConformityLevel).Add(0, 2).Add(end - first);
            for (int id = first; id < end; id++)
            {
                response.Add(id).Add(_identity[id].Length).AddBytes(_identity[id]);
            }

            return ModbusException.None;
        }
    }
}
