using OpenRtd.Basics;
using OpenRtd.Procedures;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>Commands 128 to 131, which list, read and write every setting by its id. Writes gather in a draft, which is then stored as a whole.</summary>
    internal sealed class HartSettingCommands : CommandGroup
    {
        private const int PointsPerPage = 8;
        private const int PointBytes = 8;

        // The parts of command 129. A table's value is its count of points, the page's first point, and the page.
        private const int ValueAt = 1;
        private const int PointCountAt = 1;
        private const int FirstPointAt = 2;
        private const int PageAt = 3;

        // The two requests of command 130.
        private const int BeginCode = 0;
        private const int CommitCode = 1;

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

        public override Response Run(HartCommand command, int nowMs)
        {
            if (command is < HartCommand.ReadSetting or > HartCommand.DescribeSetting)
            {
                return Response.NotImplemented;
            }

            Echo(1);
            int first = ByteAt(0);
            return command switch
            {
                HartCommand.ReadSetting => Read(Listed(SettingDefinitions.Of((Key)first)), Device.Settings),
                HartCommand.StageSetting => Stage(Listed(SettingDefinitions.Of((Key)first))),
                HartCommand.DescribeSetting => Describe(Listed(first < SettingTable.Keys.Length ? SettingTable.Keys[first].Entry() : null)),
                _ when first == BeginCode => Begin(),
                _ when first == CommitCode => Commit(),
                _ => Response.InvalidSelection,
            };
        }

        private static Setting Listed(Setting? setting) => setting != null && setting.Scope != SettingScope.Hidden ? setting : throw new RefusedException(Refusal.Invalid);

        private Response Describe(Setting setting)
        {
            Reply.Add((int)setting.Id).Add((int)setting.Kind).AddFloat(setting.Min).AddFloat(setting.Max);
            AddOrNone(setting.Default);
            Reply.AddBytes(AsciiText.ToBytes(setting.Name));
            return Response.Success;
        }

        private Response Read(Setting setting, Configuration settings)
        {
            if (setting.IsText)
            {
                Reply.AddBytes(settings.Text(setting.Id));
            }
            else if (setting.Id == Key.Table)
            {
                AddPage(settings.Points, firstPoint: Request.Length > 1 ? ByteAt(1) : 0);
            }
            else
            {
                AddOrNone(settings[setting.Id]);
            }

            return Response.Success;
        }

        private void AddPage(float[] points, int firstPoint)
        {
            Reply.Add(points.Length / 2).Add(firstPoint);
            for (int at = 2 * firstPoint; at < points.Length && at < 2 * (firstPoint + PointsPerPage); at++)
            {
                Reply.AddFloat(points[at]);
            }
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
                draft.SetText(setting.Id, Request.Slice(ValueAt));
            }
            else if (setting.Id == Key.Table)
            {
                StagePoints(draft, ByteAt(PointCountAt), ByteAt(FirstPointAt));
            }
            else
            {
                DemandLength(ValueAt + 4);
                float value = Packet.FloatOf(Request.Get(ValueAt, 4));
                draft[setting.Id] = float.IsNaN(value) ? Setting.Unset : value;
            }

            _draft = draft;
            return Response.Success;
        }

        // Pages come in order, and any may come twice.
        private void StagePoints(Configuration draft, int count, int first)
        {
            int end = first + ((Request.Length - PageAt) / PointBytes);
            if (first == 0)
            {
                draft.Points = count <= TableCurve.MaxPoints ? new float[2 * count] : throw new RefusedException(Refusal.TooHigh);
                _pointsMissing = count;
            }

            float[] points = draft.Points;
            bool hasBegun = points != Device.Settings.Points && points.Length == 2 * count;
            bool isInOrder = first <= count - _pointsMissing;
            bool fits = end <= count && end - first <= PointsPerPage;
            if (!hasBegun || !isInOrder || !fits)
            {
                throw new RefusedException(Refusal.Invalid);
            }

            for (int point = first, at = PageAt; point < end; point++, at += PointBytes)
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
                if (_pointsMissing > 0)
                {
                    return Response.TooFewBytes;
                }

                if (draft.Differs(settings, Key.ChangeCount))
                {
                    return Response.ChangedMeanwhile;
                }

                draft.Keep(settings, Key.ChangeUnseen, Key.HartLock);
                ConfigurationRules.CheckR0IsMeant(settings, draft);
                _commit = Device.Change(draft);
                _draft = null;
            }

            return Await(_commit);
        }
    }
}
