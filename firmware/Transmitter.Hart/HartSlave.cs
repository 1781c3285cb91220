using OpenRtd.Basics;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>From a request frame to its reply frame: addressing, the group that has the command, and the response code.</summary>
    internal sealed class HartSlave
    {
        /// <summary>A full tunnel inside command 31, in a long frame.</summary>
        public const int MaxReplyLength = 8 + 2 + 2 + ConsoleTunnel.HeaderBytes + ConsoleTunnel.MostBytes + 1;

        public readonly ConsoleTunnel Tunnel;

        /// <summary>Command 42 has been answered, and the restart is to follow the reply.</summary>
        public bool RestartRequested;

        private const int MoreStatusLength = 9;
        private const int ExtendedCommand = 31;

        // A reply has 256 ms to start. The UART may take 92 of them to hand the request over, and a write to flash can block for some more.
        private const int LongestWaitMs = 40;

        private readonly Device _device;
        private readonly Packet _data = new(255);
        private readonly Packet _reply = new(MaxReplyLength);
        private readonly HartReads _reads;
        private readonly HartCommands[] _groups;

        // The secondary, then the primary.
        private readonly MasterStatus[] _masters = { new(), new() };

        // The request that is being answered.
        private Step _step;
        private int _command;
        private int _master;
        private int _statusAt;
        private int _dataAt;
        private int _begunAtMs;
        private Response _response;
        private PendingChange? _change;

        public HartSlave(Device device)
        {
            _device = device;
            _reads = new HartReads(device, _data, _reply);
            Tunnel = new ConsoleTunnel(device, _data, _reply);
            _groups = new HartCommands[]
            {
                _reads, Tunnel, new HartWrites(device, _data, _reply), new HartTrims(device, _data, _reply),
                new HartBurstCommands(device, _data, _reply), new HartSettingCommands(device, _data, _reply),
            };
        }

        private enum Step
        {
            Run,
            AwaitChange,
            Finish,
        }

        /// <summary>Whether the reply waits for a change to be stored, so that <see cref="Continue"/> has nothing to do.</summary>
        public bool IsWaiting => _step == Step.AwaitChange;

        public bool IsBursting => _device.Settings[Key.Burst] != 0;

        private bool IsBurst => _reply.Bytes[0] == (HartFrame.LongAddress | HartFrame.Burst);

        /// <summary>Takes a frame from delimiter to check byte. Returns false if it gets no reply.</summary>
        public bool Begin(Packet frame, int nowMs)
        {
            byte[] bytes = frame.Bytes;
            int header = HartFrame.HeaderLength(bytes[0]);
            if ((bytes[0] & ~HartFrame.LongAddress) != HartFrame.Request || frame.Length != HartFrame.LengthOf(frame))
            {
                return false;
            }

            int command = bytes[header - 2];
            bool intact = HartFrame.CheckByte(bytes, frame.Length) == 0;
            _data.Length = 0;
            _data.AddBytes(bytes, header, bytes[header - 1]);
            bool findsByTag = command == 11 || command == 21;
            if (!IsAddressed(frame, command, findsByTag) || (findsByTag && !(intact && HasTag(command))))
            {
                return false;
            }

            _reply.Length = 0;
            _reply.AddBytes(bytes, 0, header);
            _reply.Bytes[0] |= HartFrame.Reply;
            Open(command, bytes[1] >> 7, nowMs);
            if (!intact)
            {
                _response = Response.CheckByteError;
                _step = Step.Finish;
            }
            else if (command == ExtendedCommand && _data.Length >= 2)
            {
                // The number stays in the reply whatever the outcome.
                _command = _data.Get(0, 2);
                _reply.Add(_command, 2);
                _dataAt += 2;
                System.Array.Copy(bytes, header + 2, _data.Bytes, 0, _data.Length -= 2);
            }

            return true;
        }

        /// <summary>Begins a burst message, as if this master had asked for it.</summary>
        public void BeginBurst(int master, int nowMs)
        {
            Configuration settings = _device.Settings;
            int command = HartBurstCommands.CommandOf(settings);
            _data.Length = command == 9 || command == 33 ? VariableList.Parse(settings.Text(Key.BurstVariables), _data.Bytes) : 0;
            _reply.Length = 0;
            _reply.Add(HartFrame.LongAddress | HartFrame.Burst)
                .Add((master << 15) | (HartIdentity.ExpandedDeviceType & 0x3FFF), 2).Add((int)settings[Key.DeviceId], 3)
                .Add(command << 8, 2);
            Open(command, master, nowMs);
        }

        /// <summary>Does one slice of the answer. Returns the reply after the last, and null until then. The next request overwrites it.</summary>
        public Packet? Continue(int nowMs)
        {
            _device.Protection.Caller = Caller.SecondaryMaster + _master;
            try
            {
                switch (_step)
                {
                    case Step.Run:
                        _change = null;
                        _response = _masters[_master].Delayed is { } delayed && !IsBurst && delayed.IsAskedFor(_command, _data, nowMs) ? Collect(delayed) : Run(nowMs);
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
                _response = HartCommands.ResponseTo(refusal.Reason);
                _step = Step.Finish;
                return null;
            }
            finally
            {
                _device.Protection.Caller = Caller.Console;
            }
        }

        // The reply holds its header so far.
        private void Open(int command, int master, int nowMs)
        {
            _statusAt = _reply.Length;
            _dataAt = _reply.Length += 2;
            _command = command;
            _master = master;
            _begunAtMs = nowMs;
            _step = Step.Run;
        }

        private void AwaitChange(PendingChange change, int nowMs)
        {
            _masters[_master].Delayed = null;
            if (!change.HasSucceeded())
            {
                if (nowMs - _begunAtMs < LongestWaitMs)
                {
                    return;
                }

                byte[] data = _reply.Slice(_dataAt);
                _masters[_master].Delayed = new DelayedResponse(change, _command, _data.Slice(0), _response, data, nowMs);
                _response = Response.DelayedResponseInitiated;
            }

            _step = Step.Finish;
        }

        private Response Collect(DelayedResponse delayed)
        {
            _masters[_master].Delayed = delayed.Change.IsDone ? null : delayed;
            _reply.AddBytes(delayed.Data);
            return delayed.Change.HasSucceeded() ? delayed.Response : Response.DelayedResponseRunning;
        }

        private Packet Finish()
        {
            Packet reply = _reply;
            _change = null;
            MasterStatus master = _masters[_master];
            byte[] bytes = reply.Bytes;
            reply.Length = _response is Response.Success or Response.AdjustedWarning or Response.RangePushedWarning ? reply.Length : _dataAt;
            bytes[1] = (byte)((bytes[1] & ~HartFrame.BurstMode) | (IsBursting ? HartFrame.BurstMode : 0));
            bytes[_statusAt - 1] = (byte)(reply.Length - _statusAt);
            bytes[_statusAt] = (byte)_response;
            bytes[_statusAt + 1] = (byte)(_response == Response.CheckByteError ? 0 : master.Bits(_device, _master));
            master.HasBeenAnswered |= _response != Response.CheckByteError && !IsBurst;
            reply.Add(HartFrame.CheckByte(reply.Bytes, reply.Length));
            return reply;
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
            return (type == (HartIdentity.ExpandedDeviceType & 0x3FFF) && (id == settings[Key.DeviceId] || (Tunnel.Current is { } session && id == session.DeviceId)))
                || (mayBroadcast && type == 0 && id == 0);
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
                case ExtendedCommand:
                    return _dataAt == _statusAt + 2 ? Response.TooFewBytes : Response.NotImplemented;
                case 38:
                    return ClearChangedFlag();
                case 41:
                    _device.Inputs.TestWiringSoon(nowMs);
                    return Response.Success;
                case 42:
                    _device.Protection.Demand();
                    RestartRequested = true;
                    return Response.Success;
                case 48:
                    return ReadMoreStatus();
            }

            Response response = Response.NotImplemented;
            for (int index = 0; index < _groups.Length && response == Response.NotImplemented; index++)
            {
                HartCommands group = _groups[index];
                response = group.Run(_command, nowMs);
                _change = group.Change;
                group.Change = null;
            }

            return response;
        }

        // A master older than HART 7 sends no counter, and knows of only one flag.
        private Response ClearChangedFlag()
        {
            int counter = (int)_device.Settings[Key.ChangeCount];
            if (_data.Length == 1 || (_data.Length > 1 && _data.Get(0, 2) != counter))
            {
                return _data.Length == 1 ? Response.TooFewBytes : Response.CounterMismatch;
            }

            _change = _device.AcknowledgeChange(_data.Length == 0 ? 3 : 1 << _master);
            _reply.Add(counter, 2);
            return Response.Success;
        }

        // A HART 7 master shows that it is up to date by sending the status back. Only reading it acknowledges nothing.
        private Response ReadMoreStatus()
        {
            if (_data.Length is > 0 and < MoreStatusLength)
            {
                return Response.TooFewBytes;
            }

            _reads.AddMoreStatus();
            if (_data.Length > 0)
            {
                if (!StartsWithReply(_reply.Length - MoreStatusLength))
                {
                    return Response.MismatchWarning;
                }

                _masters[_master].Acknowledged = _device.Status.Conditions;
            }

            return Response.Success;
        }
    }
}
