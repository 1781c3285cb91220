using OpenRtd.Basics;
using OpenRtd.Procedures;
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
            if (command is < 128 or > 131 || !Echo(1))
            {
                return command is < 128 or > 131 ? Response.NotImplemented : Response.TooFewBytes;
            }

            int first = Request.Bytes[0];
            if (command == 130)
            {
                return first == 0 ? Begin() : first == 1 ? Commit() : Response.InvalidSelection;
            }

            Setting? setting = command != 131 ? Key.WithId(first) : first < Key.All.Length ? Key.All[first] : null;
            if (setting == null || setting.Scope == SettingScope.Hidden)
            {
                return Response.InvalidSelection;
            }

            return command == 128 ? Read(setting, Device.Settings) : command == 129 ? Stage(setting) : Describe(setting);
        }

        private Response Describe(Setting setting)
        {
            byte[] name = QuotedText.Parse(setting.Name);
            Reply.Add(setting.Id);
            Reply.Add((int)setting.Kind);
            Reply.AddFloat(setting.Min);
            Reply.AddFloat(setting.Max);
            AddOrNone(setting.Default);
            Reply.AddBytes(name, 0, name.Length);
            return Response.Success;
        }

        private Response Read(Setting setting, Configuration settings)
        {
            if (setting.IsText)
            {
                Reply.AddBytes(settings.Text(setting), 0, settings.Text(setting).Length);
            }
            else if (setting != Key.Table)
            {
                AddOrNone(settings[setting]);
            }
            else
            {
                float[] points = settings.Points;
                int first = Request.Length > 1 ? Request.Bytes[1] : 0;
                Reply.Add(points.Length / 2);
                Reply.Add(first);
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
                draft.SetText(setting, ByteArrays.Slice(Request.Bytes, 1, Request.Length - 1));
            }
            else if (Request.Length < (setting == Key.Table ? 3 : 5))
            {
                return Response.TooFewBytes;
            }
            else if (setting == Key.Table)
            {
                StagePoints(draft, Request.Bytes[1], Request.Bytes[2]);
            }
            else
            {
                draft[setting] = float.IsNaN(Packet.FloatOf(Request.Get(1, 4))) ? Setting.Unset : FloatAt(1);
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
                draft.Points = count <= Key.Table.Max ? new float[2 * count] : throw new RefusedException(Refusal.TooHigh, "too many points");
                _pointsMissing = count;
            }

            float[] points = draft.Points;
            if (points == Device.Settings.Points || 2 * count != points.Length || first > count - _pointsMissing || end > count || end - first > PointsPerPage)
            {
                throw new RefusedException("a page of the table is out of place");
            }

            for (int point = first, at = 3; point < end; point++, at += 8)
            {
                Configuration.CheckPoint(point, points[2 * point] = FloatAt(at), points[(2 * point) + 1] = FloatAt(at + 4));
            }

            _pointsMissing = count - end < _pointsMissing ? count - end : _pointsMissing;
        }

        private Response Commit()
        {
            if (_owner != Device.Protection.Caller || (_draft == null && _commit == null))
            {
                return Response.AccessRestricted;
            }

            if (_draft is { } draft)
            {
                if (draft.Differs(Device.Settings, Key.ChangeCount) || _pointsMissing > 0)
                {
                    return _pointsMissing > 0 ? Response.TooFewBytes : Response.ChangedMeanwhile;
                }

                draft.Keep(Device.Settings, Key.ChangeUnseen, Key.HartLock);
                ConfigurationRules.CheckR0IsMeant(Device.Settings, draft);
                _commit = Device.Change(draft);
                _draft = null;
            }

            Change = _commit;
            return Response.Success;
        }
    }
}
