using OpenRtd.Basics;
using OpenRtd.Procedures;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>Commands 128 to 131, which list, read and write every setting by its id. Writes gather in a draft, which is then stored as a whole.</summary>
    internal sealed class HartSettingCommands : HartCommands
    {
        private const int PointsPerPage = 8;

        private Configuration? _draft;
        private Caller _owner;

        // How many points of the draft's table have yet to come.
        private int _pointsMissing;

        // The last commit, whose outcome a master that missed the reply can ask for again.
        private PendingChange? _commit;

        public HartSettingCommands(Device device, Packet request, Packet reply)
            : base(device, request, reply)
        {
        }

        public override Response Run(int command, int nowMs)
        {
            if (command is < 128 or > 131)
            {
                return Response.NotImplemented;
            }

            int first = Echo(1);
            if (command == 130)
            {
                return first == 0 ? Begin() : first == 1 ? Commit() : Response.InvalidSelection;
            }

            Setting? setting = command != 131 ? SettingTable.WithId((Key)first) : first < SettingTable.All.Length ? SettingTable.All[first] : null;
            if (setting == null || setting.Scope == SettingScope.Hidden)
            {
                return Response.InvalidSelection;
            }

            return command == 128 ? Read(setting, Device.Settings) : command == 129 ? Stage(setting) : Describe(setting);
        }

        private Response Describe(Setting setting)
        {
            Reply.Add((int)setting.Id).Add((int)setting.Kind).AddFloat(setting.Min).AddFloat(setting.Max);
            AddOrNone(setting.Default);
            Reply.AddBytes(QuotedText.Parse(setting.Name));
            return Response.Success;
        }

        private Response Read(Setting setting, Configuration settings)
        {
            if (setting.IsText)
            {
                Reply.AddBytes(settings.Text(setting.Id));
            }
            else if (setting.Id != Key.Table)
            {
                AddOrNone(settings[setting.Id]);
            }
            else
            {
                float[] points = settings.Points;
                int first = Request.Length > 1 ? ByteAt(1) : 0;
                Reply.Add(points.Length / 2).Add(first);
                for (int at = 2 * first; at < points.Length && at < 2 * (first + PointsPerPage); at++)
                {
                    Reply.AddFloat(points[at]);
                }
            }

            return Response.Success;
        }

        private Response Begin()
        {
            _draft = Draft();
            _owner = Device.Protection.Caller;
            _pointsMissing = 0;
            _commit = null;
            return Response.Success;
        }

        private Response Stage(Setting setting)
        {
            Device.Protection.Demand();
            if (_draft is not { } draft || _owner != Device.Protection.Caller)
            {
                return Response.AccessRestricted;
            }

            // A write that is refused spoils the draft, so that the rest cannot be stored without it.
            _draft = null;
            if (setting.IsText)
            {
                draft.SetText(setting.Id, Request.Slice(1));
            }
            else if (setting.Id == Key.Table)
            {
                StagePoints(draft, ByteAt(1), ByteAt(2));
            }
            else
            {
                // The whole number must be there.
                ByteAt(4);
                draft[setting.Id] = float.IsNaN(Packet.FloatOf(Request.Get(1, 4))) ? Setting.Unset : FloatAt(1);
            }

            _draft = draft;
            return Response.Success;
        }

        // Pages come in order, and any may come twice.
        private void StagePoints(Configuration draft, int count, int first)
        {
            int end = first + ((Request.Length - 3) / 8);
            if (first == 0)
            {
                draft.Points = count <= TableCurve.MaxPoints ? new float[2 * count] : throw new RefusedException(Refusal.TooHigh);
                _pointsMissing = count;
            }

            float[] points = draft.Points;
            if (points == Device.Settings.Points || 2 * count != points.Length || first > count - _pointsMissing || end > count || end - first > PointsPerPage)
            {
                throw new RefusedException(Refusal.Invalid);
            }

            for (int point = first, at = 3; point < end; point++, at += 8)
            {
                Configuration.SetPoint(points, point, FloatAt(at), FloatAt(at + 4));
            }

            if (count - end < _pointsMissing)
            {
                _pointsMissing = count - end;
            }
        }

        private Response Commit()
        {
            Configuration settings = Device.Settings;
            if (_owner != Device.Protection.Caller || (_draft == null && _commit == null))
            {
                return Response.AccessRestricted;
            }

            if (_draft is { } draft)
            {
                if (draft.Differs(settings, Key.ChangeCount) || _pointsMissing > 0)
                {
                    return _pointsMissing > 0 ? Response.TooFewBytes : Response.ChangedMeanwhile;
                }

                draft.Keep(settings, Key.ChangeUnseen, Key.HartLock);
                ConfigurationRules.CheckR0IsMeant(settings, draft);
                _commit = Device.Change(draft);
                _draft = null;
            }

            Change = _commit;
            return Response.Success;
        }
    }
}
