using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>set: one word at a time into a copy of the settings, which then goes to the device as a whole.</summary>
    internal sealed class SetCommand : Command
    {
        private Configuration _previous = null!;
        private Configuration _next = null!;

        // Every word is visited twice: the settings that say what other values mean go first wherever they stand.
        private int _visits;
        private PointsParser? _points;
        private bool _pointsAreParsed;
        private Setting? _idle;

        // A whole configuration names both of these.
        private int _signsOfAClone;

        protected override bool Work(int nowMs)
        {
            int count = Line.Count;
            if (_next == null)
            {
                _previous = count > 0 ? Device.Settings : throw Line.Misuse();
                _next = _previous.Copy();
            }
            else if (_points != null && !_pointsAreParsed)
            {
                _pointsAreParsed = _points.Continue();
            }
            else if (_points != null)
            {
                _points = null;
                _next.ShareSamePoints(_previous);
                NoteIfIdle(Key.Table);
            }
            else if (_visits < 2 * count)
            {
                Visit(_visits % count, isFirstPass: _visits++ < count);
            }
            else
            {
                Change = Device.Change(_next, _previous);
            }

            return Change != null;
        }

        // A coefficient that does nothing is a trap, unless it came with a whole configuration.
        protected override string? Say(int piece) =>
            piece > 0 || _idle == null || _signsOfAClone == 2 ? null : "note=" + _idle.Name + " is stored but not in use: " + _idle.Help;

        private void Visit(int index, bool isFirstPass)
        {
            string name = Line.Key(index);
            if (name is "sensor" or "unit" or "wires" or "inputs" or "output" != isFirstPass)
            {
                return;
            }

            Setting setting = GetCommand.Find(name);
            Key key = setting.Id;
            string text = Line.Value(index) ?? throw new RefusedException(name + " has no value: write " + name + "=...");
            if (key == Key.Table)
            {
                _points = new PointsParser(text, _next);
                return;
            }

            SettingText.Assign(setting, text, _next);
            _signsOfAClone += key == Key.Sensor || key == Key.Tag ? 1 : 0;
            NoteIfIdle(key);
        }

        private void NoteIfIdle(Key key) => _idle = !ConfiguredCurve.Uses(_next, key) && _next.Differs(_previous, key) ? key.Entry() : _idle;
    }
}
