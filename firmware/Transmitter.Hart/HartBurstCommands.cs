using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>Commands 103 to 105 and 107 to 109, for one burst message. Masters older than HART 7 send shorter forms.</summary>
    internal sealed class HartBurstCommands : HartCommands
    {
        private const int TicksPerSecond = 32_000;
        private const int ExtendedCommand = 31;
        private const int Window = 1;
        private const int Falling = 3;

        public HartBurstCommands(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        /// <summary>The number of the command that is burst.</summary>
        public static int CommandOf(Configuration settings) => CommandAt((int)settings[Key.BurstCommand]);

        public override Response Run(int command, int nowMs)
        {
            // Where the message's number is.
            int messageAt = command switch { 103 or 104 or 105 => 0, 107 => VariableList.Slots, 108 => 2, 109 => 1, _ => -1 };
            if (messageAt < 0)
            {
                return Response.NotImplemented;
            }

            int length = Request.Length;
            if (length < (command == 103 ? 9 : command == 104 ? 8 : command == 105 ? 0 : 1) || (command == 108 && length == 2))
            {
                return Response.TooFewBytes;
            }

            if (length > messageAt && ByteAt(messageAt) != 0)
            {
                return Response.InvalidMessage;
            }

            if (command == 105)
            {
                return Describe(Device.Settings);
            }

            Configuration next = Draft();

            return command switch
            {
                103 => SetPeriods(next),
                104 => SetTrigger(next),
                107 => SetVariables(next),
                108 => SetCommand(next),
                _ => SetMode(ByteAt(0), next),
            };
        }

        private static int CommandAt(int choice) => choice < 3 ? choice + 1 : choice == 3 ? 9 : choice == 4 ? 33 : 48;

        // HART allows 0.5 s and its doubles up to 32, and then any time from a minute to an hour.
        private static float Allowed(float seconds)
        {
            float allowed = 0.5f;
            while (allowed < seconds && allowed < 64)
            {
                allowed *= 2;
            }

            return allowed < 64 ? allowed : FloatMath.Max(60, FloatMath.Min(seconds, Key.BurstPeriod.Entry().Max));
        }

        private float SecondsAt(int offset) => ByteAt(offset) > 0x7F ? float.MaxValue : (float)Request.Get(offset, 4) / TicksPerSecond;

        private void AddPeriods(Configuration settings)
        {
            Reply.AddInt(FloatMath.Round(settings[Key.BurstPeriod] * TicksPerSecond))
                .AddInt(FloatMath.Round(FloatMath.Max(settings[Key.BurstPeriod], settings[Key.BurstMaxPeriod]) * TicksPerSecond));
        }

        private Response SetPeriods(Configuration next)
        {
            next[Key.BurstPeriod] = Allowed(SecondsAt(1));
            next[Key.BurstMaxPeriod] = Allowed(FloatMath.Max(SecondsAt(1), SecondsAt(5)));
            Reply.Add(0);
            AddPeriods(next);
            return Store(next, next[Key.BurstPeriod] == SecondsAt(1) && next[Key.BurstMaxPeriod] == SecondsAt(5) ? Response.Success : Response.AdjustedWarning);
        }

        // A trigger always looks at the PV. The modes without a level take any class and unit.
        private Response SetTrigger(Configuration next)
        {
            int mode = ByteAt(1);
            if (mode > Key.BurstTrigger.Entry().Max)
            {
                return Response.InvalidTrigger;
            }

            if (mode is >= Window and <= Falling)
            {
                float level = LevelAt(4, 3, mode == Window || next.Source == Source.Difference);
                bool isOfClass = ByteAt(2) == HartUnits.ClassOf(next.Unit);
                if (!isOfClass || level == Setting.Unset)
                {
                    return isOfClass ? Response.InvalidTriggerUnit : Response.InvalidClass;
                }

                next[mode == Window ? Key.BurstWindow : Key.BurstLevel] = level;
            }

            next[Key.BurstTrigger] = mode;
            Echo(8);
            return Store(next);
        }

        private void AddVariables(Configuration settings)
        {
            var codes = new byte[VariableList.Slots];
            for (int slot = 0, count = VariableList.Parse(settings.Text(Key.BurstVariables), codes); slot < codes.Length; slot++)
            {
                Reply.Add(slot < count ? codes[slot] : VariableList.Unused);
            }

            Reply.Add(0);
        }

        private Response Describe(Configuration settings)
        {
            Reply.Add((int)settings[Key.Burst]).Add(Request.Length == 0 ? CommandOf(settings) : ExtendedCommand);
            AddVariables(settings);
            Reply.Add(1).Add(CommandOf(settings), 2);
            AddPeriods(settings);
            Reply.Add((int)settings[Key.BurstTrigger]).Add(HartUnits.ClassOf(settings.Unit)).Add(HartUnits.CodeOf(settings.Unit));
            Key level = settings[Key.BurstTrigger] == Window ? Key.BurstWindow : Key.BurstLevel;
            Reply.AddFloat(settings.OutputUnit.SettingFromCelsius(settings[level], level.Entry().Scaling));
            return Response.Success;
        }

        private Response SetVariables(Configuration next)
        {
            int count = Request.Length < VariableList.Slots ? Request.Length : VariableList.Slots;
            for (int slot = 0; slot < VariableList.Slots; slot++)
            {
                int code = slot < count ? ByteAt(slot) : VariableList.Unused;
                if (code != VariableList.Unused && !HartVariables.MayExist(code))
                {
                    return Response.InvalidSelection;
                }

                Reply.Add(code);
            }

            Reply.Add(0);
            next.SetText(Key.BurstVariables, VariableList.Format(Request.Bytes, count));
            return Store(next);
        }

        private Response SetCommand(Configuration next)
        {
            int command = Request.Get(0, Request.Length == 1 ? 1 : 2);
            for (int choice = 0; choice <= Key.BurstCommand.Entry().Max; choice++)
            {
                if (CommandAt(choice) == command)
                {
                    next[Key.BurstCommand] = choice;
                    Echo(Request.Length == 1 ? 1 : 3);
                    return Store(next);
                }
            }

            return Response.InvalidSelection;
        }

        private Response SetMode(int mode, Configuration next)
        {
            if (mode > 1)
            {
                return Response.InvalidSelection;
            }

            next[Key.Burst] = mode;
            Reply.Add(mode).Add(0);
            return Store(next);
        }
    }
}
