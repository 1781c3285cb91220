using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>Commands 103 to 105 and 107 to 109, for one burst message. Masters older than HART 7 send shorter forms.</summary>
    internal sealed class HartBurstCommands : CommandGroup
    {
        private const int TicksPerSecond = 1000 * TicksPerMs;
        private const int OnlyMessage = 0;
        private const int MessageCount = 1;

        // The parts of command 103.
        private const int PeriodAt = 1;
        private const int MaxPeriodAt = 5;
        private const int PeriodsBytes = 9;

        // The parts of command 104.
        private const int TriggerAt = 1;
        private const int ClassAt = 2;
        private const int UnitAt = 3;
        private const int TriggerLevelAt = 4;
        private const int TriggerBytes = 8;

        // HART allows 0.5 s and its doubles up to 32, and then any time from a minute to an hour.
        private const float LongestDoubledSeconds = 32;
        private const float ShortestFreeSeconds = 60;

        public HartBurstCommands(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        /// <summary>The command that is burst.</summary>
        public static HartCommand CommandOf(Configuration settings) => CommandOf((int)settings[Key.BurstCommand]);

        public override Response Run(HartCommand command, int nowMs) => command switch
        {
            HartCommand.WriteBurstPeriod => IsOurMessage(leastLength: PeriodsBytes, numberAt: 0) ? WritePeriods() : Response.InvalidMessage,
            HartCommand.WriteBurstTrigger => IsOurMessage(leastLength: TriggerBytes, numberAt: 0) ? WriteTrigger() : Response.InvalidMessage,
            HartCommand.ReadBurstConfiguration => IsOurMessage(leastLength: 0, numberAt: 0) ? ReadConfiguration() : Response.InvalidMessage,
            HartCommand.WriteBurstVariables => IsOurMessage(leastLength: 1, numberAt: VariableList.Slots) ? WriteVariables() : Response.InvalidMessage,
            HartCommand.WriteBurstCommand => WriteCommand(),
            HartCommand.WriteBurstMode => IsOurMessage(leastLength: 1, numberAt: 1) ? WriteMode() : Response.InvalidMessage,
            _ => Response.NotImplemented,
        };

        // In the order of the burst-command setting's words.
        private static HartCommand CommandOf(int choice) => choice switch
        {
            0 => HartCommand.ReadPrimaryVariable,
            1 => HartCommand.ReadCurrentAndPercent,
            2 => HartCommand.ReadDynamicVariables,
            3 => HartCommand.ReadVariablesWithStatus,
            4 => HartCommand.ReadVariables,
            _ => HartCommand.ReadMoreStatus,
        };

        private static Key LevelOf(BurstTrigger trigger) => trigger == BurstTrigger.Window ? Key.BurstWindow : Key.BurstLevel;

        private static float RoundUpToAllowed(float seconds)
        {
            if (seconds > LongestDoubledSeconds)
            {
                return FloatMath.Max(ShortestFreeSeconds, FloatMath.Min(seconds, Key.BurstPeriod.Entry().Max));
            }

            float allowed = SettingDefinitions.ShortestBurstSeconds;
            while (allowed < seconds)
            {
                allowed *= 2;
            }

            return allowed;
        }

        // A short form ends before the message's number.
        private bool IsOurMessage(int leastLength, int numberAt)
        {
            DemandLength(leastLength);
            return Request.Length <= numberAt || ByteAt(numberAt) == OnlyMessage;
        }

        private float SecondsAt(int offset)
        {
            int ticks = Request.Get(offset, 4);
            return ticks < 0 ? float.MaxValue : (float)ticks / TicksPerSecond;
        }

        private void AddPeriods(Configuration settings)
        {
            Reply.AddInt(FloatMath.Round(settings[Key.BurstPeriod] * TicksPerSecond));
            Reply.AddInt(FloatMath.Round(FloatMath.Max(settings[Key.BurstPeriod], settings[Key.BurstMaxPeriod]) * TicksPerSecond));
        }

        private Response WritePeriods()
        {
            Configuration next = Draft();
            float period = SecondsAt(PeriodAt);
            float maxPeriod = SecondsAt(MaxPeriodAt);
            next[Key.BurstPeriod] = RoundUpToAllowed(period);
            next[Key.BurstMaxPeriod] = RoundUpToAllowed(FloatMath.Max(period, maxPeriod));
            Reply.Add(OnlyMessage);
            AddPeriods(next);
            bool isAsAsked = next[Key.BurstPeriod] == period && next[Key.BurstMaxPeriod] == maxPeriod;
            return Store(next, isAsAsked ? Response.Success : Response.AdjustedWarning);
        }

        // A trigger always looks at the PV. Those without a level take any class and unit.
        private Response WriteTrigger()
        {
            Configuration next = Draft();
            var trigger = (BurstTrigger)ByteAt(TriggerAt);
            if (trigger > BurstTrigger.Change)
            {
                return Response.InvalidTrigger;
            }

            if (trigger is BurstTrigger.Window or BurstTrigger.Rising or BurstTrigger.Falling)
            {
                if (ByteAt(ClassAt) != HartUnits.ClassOf(next.Unit))
                {
                    return Response.InvalidClass;
                }

                float level = LevelAt(TriggerLevelAt, UnitAt, trigger == BurstTrigger.Window || next.Source == Source.Difference);
                if (level == Setting.Unset)
                {
                    return Response.InvalidTriggerUnit;
                }

                next[LevelOf(trigger)] = level;
            }

            next[Key.BurstTrigger] = (int)trigger;
            Echo(TriggerBytes);
            return Store(next);
        }

        private Response ReadConfiguration()
        {
            Configuration settings = Device.Settings;
            HartCommand command = CommandOf(settings);
            bool isShortForm = Request.Length == 0;
            Reply.Add((int)settings[Key.Burst]).Add((int)(isShortForm ? command : HartCommand.Extended));

            var codes = new byte[VariableList.Slots];
            AddSlots(codes, VariableList.Parse(settings.Text(Key.BurstVariables), codes));
            Reply.Add(OnlyMessage).Add(MessageCount).Add((int)command, 2);
            AddPeriods(settings);

            Key level = LevelOf(settings.BurstTrigger);
            Reply.Add((int)settings.BurstTrigger).Add(HartUnits.ClassOf(settings.Unit)).Add(HartUnits.CodeOf(settings.Unit));
            Reply.AddFloat(settings.OutputUnit.SettingFromCelsius(settings[level], level.Kind().ScalingOf()));
            return Response.Success;
        }

        private void AddSlots(byte[] codes, int count)
        {
            for (int slot = 0; slot < VariableList.Slots; slot++)
            {
                Reply.Add(slot < count ? codes[slot] : VariableList.Unused);
            }
        }

        private Response WriteVariables()
        {
            Configuration next = Draft();
            int count = Request.Length < VariableList.Slots ? Request.Length : VariableList.Slots;
            for (int slot = 0; slot < count; slot++)
            {
                if (ByteAt(slot) != VariableList.Unused && !HartVariables.MayExist(ByteAt(slot)))
                {
                    return Response.InvalidSelection;
                }
            }

            AddSlots(Request.Bytes, count);
            Reply.Add(OnlyMessage);
            next.SetText(Key.BurstVariables, VariableList.Format(Request.Bytes, count));
            return Store(next);
        }

        // The short form is one byte. The long one is the command in two, and then the message's number.
        private Response WriteCommand()
        {
            bool isShortForm = Request.Length == 1;
            int length = isShortForm ? 1 : 3;
            if (!IsOurMessage(length, numberAt: 2))
            {
                return Response.InvalidMessage;
            }

            Configuration next = Draft();
            var command = (HartCommand)Request.Get(0, isShortForm ? 1 : 2);
            for (int choice = 0; choice <= Key.BurstCommand.Entry().Max; choice++)
            {
                if (CommandOf(choice) == command)
                {
                    next[Key.BurstCommand] = choice;
                    Echo(length);
                    return Store(next);
                }
            }

            return Response.InvalidSelection;
        }

        private Response WriteMode()
        {
            Configuration next = Draft();
            int mode = ByteAt(0);
            if (mode > (int)BurstMode.On)
            {
                return Response.InvalidSelection;
            }

            next[Key.Burst] = mode;
            Reply.Add(mode).Add(OnlyMessage);
            return Store(next);
        }
    }
}
