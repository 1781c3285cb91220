using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>From a request frame to its reply frame: addressing, the status that is kept for each master, and the response code.</summary>
    internal sealed class HartSlave
    {
        /// <summary>Command 9 with eight slots, in a long frame.</summary>
        public const int MaxReplyLength = 8 + 2 + 69 + 1;

        /// <summary>Command 42 has been answered, and the restart is to follow the reply.</summary>
        public bool RestartRequested;

        private const int MoreStatusLength = 9;

        // A reply has 256 ms to start. The UART may take 92 of them to hand the request over, and a write to flash can block for some more.
        private const int LongestWaitMs = 40;

        private readonly Device _device;
        private readonly Packet _data = new(255);
        private readonly Packet _reply = new(MaxReplyLength);
        private readonly HartReads _reads;
        private readonly HartWrites _writes;

        // For the secondary master, then the primary.
        private readonly int[] _conditionsRead = new int[2];
        private readonly bool[] _hasAnswered = new bool[2];
        private readonly DelayedResponse?[] _delayed = new DelayedResponse[2];

        // The request that is being answered.
        private Step _step;
        private int _command;
        private int _master;
        private int _dataAt;
        private int _begunAtMs;
        private Response _response;
        private PendingChange? _change;

        public HartSlave(Device device)
        {
            _device = device;
            _reads = new HartReads(device, _data, _reply);
            _writes = new HartWrites(device, _data, _reply);
        }

        private enum Step
        {
            Run,
            AwaitChange,
            Finish,
        }

        /// <summary>Whether the reply waits for a change to be stored, so that <see cref="Continue"/> has nothing to do.</summary>
        public bool IsWaiting => _step == Step.AwaitChange;

        public int ReplyPreambles => (int)_device.Settings[Key.Preambles];

        /// <summary>Takes a frame from delimiter to check byte. Returns false if it gets no reply.</summary>
        public bool Begin(Packet frame, int nowMs)
        {
            byte[] bytes = frame.Bytes;
            int header = HartFrame.HeaderLength(bytes[0]);
            if ((bytes[0] & ~HartFrame.LongAddress) != HartFrame.Request || !HartFrame.IsComplete(frame))
            {
                return false;
            }

            int command = bytes[header - 2];
            bool intact = HartFrame.CheckByte(bytes, frame.Length) == 0;
            _data.Length = 0;
            _data.AddBytes(bytes, header, bytes[header - 1]);
            bool findsByTag = command is 11 or 21;
            if (!IsAddressed(frame, command, findsByTag) || (findsByTag && !(intact && HasTag(command))))
            {
                return false;
            }

            // The address goes back as it came, but without the burst bit.
            _reply.Length = 0;
            _reply.AddBytes(bytes, 0, header);
            _reply.Bytes[0] |= HartFrame.Reply;
            _reply.Bytes[1] &= HartFrame.PrimaryMaster | HartFrame.AddressMask;
            _reply.Length += 2;
            _dataAt = _reply.Length;
            _command = command;
            _master = bytes[1] >> 7;
            _begunAtMs = nowMs;
            _response = Response.CheckByteError;
            _step = intact ? Step.Run : Step.Finish;
            return true;
        }

        /// <summary>Does one slice of the answer. Returns the reply after the last, and null until then. The next request overwrites it.</summary>
        public Packet? Continue(int nowMs)
        {
            try
            {
                switch (_step)
                {
                    case Step.Run:
                        _change = null;
                        _response = _delayed[_master] is { } delayed && delayed.IsAskedFor(_command, _data, nowMs) ? Collect(delayed) : Run(nowMs);
                        _step = _response == Response.Unfinished ? Step.Run : _change == null ? Step.Finish : Step.AwaitChange;
                        return null;
                    case Step.AwaitChange:
                        AwaitChange(_change!, nowMs);
                        return null;
                    default:
                        return Finish();
                }
            }
            catch (RefusedException refusal)
            {
                _response = ResponseTo(refusal.Reason);
                _step = Step.Finish;
                return null;
            }
        }

        private static Response ResponseTo(Refusal reason) => reason switch
        {
            Refusal.TooHigh => Response.TooLarge,
            Refusal.TooLow => Response.TooSmall,
            Refusal.WriteProtected => Response.WriteProtected,
            Refusal.Busy => Response.Busy,
            Refusal.DeviceFault => Response.DeviceError,
            _ => Response.InvalidSelection,
        };

        private void AwaitChange(PendingChange change, int nowMs)
        {
            _delayed[_master] = null;
            if (!change.HasSucceeded())
            {
                if (nowMs - _begunAtMs < LongestWaitMs)
                {
                    return;
                }

                byte[] data = ByteArrays.Slice(_reply.Bytes, _dataAt, _reply.Length - _dataAt);
                _delayed[_master] = new DelayedResponse(change, _command, ByteArrays.Slice(_data.Bytes, 0, _data.Length), _response, data, nowMs);
                _response = Response.DelayedResponseInitiated;
            }

            _step = Step.Finish;
        }

        private Response Collect(DelayedResponse delayed)
        {
            _delayed[_master] = delayed.Change.IsDone ? null : delayed;
            _reply.AddBytes(delayed.Data, 0, delayed.Data.Length);
            return delayed.Change.HasSucceeded() ? delayed.Response : Response.DelayedResponseRunning;
        }

        private Packet Finish()
        {
            _change = null;
            _reply.Length = _response is Response.Success or Response.RangePushedWarning ? _reply.Length : _dataAt;
            _reply.Bytes[_dataAt - 3] = (byte)(_reply.Length - _dataAt + 2);
            _reply.Bytes[_dataAt - 2] = (byte)_response;
            _reply.Bytes[_dataAt - 1] = (byte)(_response == Response.CheckByteError ? 0 : TakeStatus(_master));
            _reply.Add(HartFrame.CheckByte(_reply.Bytes, _reply.Length));
            return _reply;
        }

        private bool IsAddressed(Packet frame, int command, bool mayBroadcast)
        {
            Configuration settings = _device.Settings;
            if ((frame.Bytes[0] & HartFrame.LongAddress) == 0)
            {
                return command == 0 && (frame.Bytes[1] & HartFrame.AddressMask) == settings[Key.HartAddress];
            }

            int type = frame.Get(1, 2) & 0x3FFF;
            int id = frame.Get(3, 3);
            return (type == (HartIdentity.ExpandedDeviceType & 0x3FFF) && id == settings[Key.DeviceId]) || (mayBroadcast && type == 0 && id == 0);
        }

        // The tag is compared in the very form in which it is read.
        private bool HasTag(int command)
        {
            _reply.Length = 0;
            _reads.AddTag(command == 21);
            return StartsWithReply(0);
        }

        private bool StartsWithReply(int from)
        {
            byte[] data = _data.Bytes, reply = _reply.Bytes;
            int left = _reply.Length - from;
            bool enough = _data.Length >= left;
            while (enough && left > 0 && data[left - 1] == reply[from + left - 1])
            {
                left--;
            }

            return left == 0;
        }

        private Response Run(int nowMs)
        {
            switch (_command)
            {
                case 38:
                    return ClearChangedFlag(_master);
                case 41:
                    _device.Inputs.TestWiringSoon(nowMs);
                    return Response.Success;
                case 42:
                    _device.Protection.Demand();
                    RestartRequested = true;
                    return Response.Success;
                case 48:
                    return ReadMoreStatus(_master);
                default:
                    Response response = _reads.Run(_command, nowMs);
                    return response == Response.NotImplemented ? _writes.Run(_command, out _change) : response;
            }
        }

        // A master older than HART 7 sends no counter.
        private Response ClearChangedFlag(int master)
        {
            int counter = (int)_device.Settings[Key.ChangeCount];
            if (_data.Length == 1 || (_data.Length > 1 && _data.Get(0, 2) != counter))
            {
                return _data.Length == 1 ? Response.TooFewBytes : Response.CounterMismatch;
            }

            _change = _device.AcknowledgeChange(master);
            _reply.Add(counter, 2);
            return Response.Success;
        }

        // A HART 7 master shows that it is up to date by sending the status back. An older one only reads it.
        private Response ReadMoreStatus(int master)
        {
            if (_data.Length is > 0 and < MoreStatusLength)
            {
                return Response.TooFewBytes;
            }

            _reads.AddMoreStatus();
            if (_data.Length == 0 || StartsWithReply(_reply.Length - MoreStatusLength))
            {
                _conditionsRead[master] = (int)_device.Status.Conditions;
            }

            return Response.Success;
        }

        private FieldDeviceStatus TakeStatus(int master)
        {
            Condition conditions = _device.Status.Conditions;
            bool coldStart = !_hasAnswered[master];
            _hasAnswered[master] = true;
            _conditionsRead[master] &= (int)conditions;
            return ((conditions & Condition.AnyFailure) != 0 ? FieldDeviceStatus.Malfunction : 0)
                | ((((int)_device.Settings[Key.ChangeUnseen] >> master) & 1) != 0 ? FieldDeviceStatus.ConfigurationChanged : 0)
                | (coldStart ? FieldDeviceStatus.ColdStart : 0)
                | (((int)(conditions & ~Condition.Multidrop) & ~_conditionsRead[master]) != 0 ? FieldDeviceStatus.MoreStatus : 0)
                | ((conditions & (Condition.LoopTest | Condition.Multidrop | Condition.Reconfiguring)) != 0 || _device.Loop.IsHoldingOff ? FieldDeviceStatus.CurrentFixed : 0)
                | ((conditions & Condition.Saturated) != 0 ? FieldDeviceStatus.CurrentSaturated : 0)
                | ((conditions & (Condition.BelowRange | Condition.AboveRange)) != 0 ? FieldDeviceStatus.PrimaryOutOfLimits : 0);
        }
    }
}
