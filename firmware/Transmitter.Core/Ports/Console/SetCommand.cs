using OpenRtd.Basics;
using OpenRtd.Procedures;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>set: one word at a time into a copy of the settings, which then goes to the device as a whole.</summary>
    internal sealed class SetCommand
    {
        private readonly Device _device;
        private readonly CommandLine _line;
        private readonly Configuration _previous;
        private readonly Configuration _next;

        // Every word is visited twice: the settings that say what other values mean go first wherever they stand.
        private int _visits;
        private PointsParser? _points;
        private bool _pointsAreParsed;
        private Setting? _idle;

        // A whole configuration names both of these.
        private int _signsOfAClone;

        public SetCommand(Device device, CommandLine line)
        {
            _device = device;
            _line = line.Count > 0 ? line : throw Help.Misuse(line);
            _previous = device.Settings;
            _next = _previous.Copy();
        }

        public Reply Reply => Replies.After(Continue, () => Replies.After(Store(), Note()));

        // A coefficient that does nothing is a trap, unless it came with a whole configuration.
        private string? Note() => _idle == null || _signsOfAClone == 2 ? null : "note=" + _idle.Name + " is stored but not in use: " + _idle.Help;

        // A master with the tunnel open can get a write of its own in between, which the copy would undo.
        private PendingChange Store() => _device.Settings == _previous ? _device.Change(_next) : throw new RefusedException(Refusal.Busy, "the settings changed meanwhile");

        private bool Continue()
        {
            if (_points == null)
            {
                Visit(_visits % _line.Count, isFirstPass: _visits++ < _line.Count);
            }
            else if (!_pointsAreParsed)
            {
                _pointsAreParsed = _points.Continue();
            }
            else
            {
                _points = null;
                _next.ShareSamePoints(_previous);
                NoteIfIdle(Key.Table);
            }

            return _points == null && _visits == 2 * _line.Count;
        }

        private void Visit(int index, bool isFirstPass)
        {
            string key = _line.Key(index);
            if (key is "sensor" or "unit" or "wires" or "inputs" or "output" != isFirstPass)
            {
                return;
            }

            Setting setting = SettingCommands.Find(key);
            string text = _line.Value(index) ?? throw new RefusedException(key + " has no value: write " + key + "=...");
            if (setting == Key.Table)
            {
                _points = new PointsParser(text, _next);
                return;
            }

            SettingText.Assign(setting, text, _next);
            _signsOfAClone += setting == Key.Sensor || setting == Key.Tag ? 1 : 0;
            NoteIfIdle(setting);
        }

        private void NoteIfIdle(Setting setting) => _idle = !ConfiguredCurve.Uses(_next, setting) && _next.Differs(_previous, setting) ? setting : _idle;
    }
}
