using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The commands that write plain settings. They go through the same checks as the console, and refusals become response codes.</summary>
    internal sealed class HartWrites : CommandGroup
    {
        // The parts of command 18, and the length of command 17. Packing puts four characters into three bytes.
        private const int DescriptorAt = HartTexts.ShortTagLength * 3 / 4;
        private const int DateAt = DescriptorAt + (HartTexts.DescriptorLength * 3 / 4);
        private const int DateBytes = 3;
        private const int MessageBytes = HartTexts.MessageLength * 3 / 4;

        public HartWrites(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        public override Response Run(HartCommand command, int nowMs) => command switch
        {
            HartCommand.WritePollingAddress => WritePollingAddress(),
            HartCommand.WriteMessage => WriteMessage(),
            HartCommand.WriteTagDescriptorDate => WriteTagDescriptorDate(),
            HartCommand.WriteAssembly => WriteInteger(Key.Assembly, 3),
            HartCommand.WriteLongTag => WriteLongTag(),
            HartCommand.WriteDamping => WriteDamping(),
            HartCommand.WriteUnit => WriteUnit(),
            HartCommand.WritePreambles => WriteInteger(Key.Preambles, 1),
            HartCommand.WriteAlarm => WriteAlarm(),
            _ => Response.NotImplemented,
        };

        private Configuration EchoAndDraft(int length)
        {
            Echo(length);
            return Draft();
        }

        private Response WriteInteger(Key key, int bytes)
        {
            Configuration next = EchoAndDraft(bytes);
            next[key] = Request.Get(0, bytes);
            return Store(next);
        }

        private Response WriteDamping()
        {
            Configuration next = EchoAndDraft(4);
            next[Key.Damping] = FloatAt(0);
            return Store(next);
        }

        private Response WriteMessage()
        {
            Configuration next = EchoAndDraft(MessageBytes);
            next.SetText(Key.Message, PackedAscii.Get(Request, 0, HartTexts.MessageLength));
            return Store(next);
        }

        private Response WriteLongTag()
        {
            Configuration next = EchoAndDraft(HartTexts.LongTagLength);
            next.SetText(Key.Tag, Request.GetText(0, HartTexts.LongTagLength, padding: 0));
            return Store(next);
        }

        private Response WriteAlarm()
        {
            Configuration next = EchoAndDraft(1);
            if (ByteAt(0) > Key.Alarm.Entry().Max)
            {
                return Response.InvalidSelection;
            }

            next[Key.Alarm] = ByteAt(0);
            return Store(next);
        }

        private Response WriteUnit()
        {
            Configuration next = EchoAndDraft(1);
            if (!HartUnits.TryFind(ByteAt(0), next, out Unit unit))
            {
                return Response.InvalidSelection;
            }

            // Ohms follow from the sensor type, and are no value of the setting.
            if (unit != Unit.Ohm)
            {
                next[Key.Unit] = (int)unit;
            }

            return Store(next);
        }

        // A master older than HART 6 sends no mode, and expects the loop to signal only at address 0.
        private Response WritePollingAddress()
        {
            Configuration next = EchoAndDraft(1);
            int address = ByteAt(0);
            LoopMode impliedMode = address == 0 ? LoopMode.Analog : LoopMode.Multidrop;
            int mode = Request.Length > 1 ? ByteAt(1) : (int)impliedMode;
            if (mode > Key.LoopMode.Entry().Max)
            {
                return Response.InvalidMode;
            }

            if (address > Key.HartAddress.Entry().Max)
            {
                return Response.InvalidSelection;
            }

            next[Key.HartAddress] = address;
            next[Key.LoopMode] = mode;
            Reply.Add(mode);
            return Store(next);
        }

        private Response WriteTagDescriptorDate()
        {
            Configuration next = EchoAndDraft(DateAt + DateBytes);
            int date = Request.Get(DateAt, DateBytes);
            if (!DateText.IsValid(date))
            {
                return Response.InvalidDate;
            }

            EditShortTag(next);
            next.SetText(Key.Descriptor, PackedAscii.Get(Request, DescriptorAt, HartTexts.DescriptorLength));
            next[Key.Date] = date;
            return Store(next);
        }

        // A short tag that follows the long one goes on doing so if it is written back as it reads. A blank one is kept as a space.
        private void EditShortTag(Configuration next)
        {
            var shown = new Packet(DescriptorAt);
            HartTexts.AddShortTag(shown, next);
            bool followsTheLongTag = next.Text(Key.HartTag).Length == 0;
            if (!followsTheLongTag || !Request.StartsWith(shown, 0))
            {
                byte[] tag = PackedAscii.Get(Request, 0, HartTexts.ShortTagLength);
                next.SetText(Key.HartTag, tag.Length > 0 ? tag : new[] { (byte)' ' });
            }
        }
    }
}
