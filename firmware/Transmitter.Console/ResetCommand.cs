using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>reset: back to the factory settings, or forget something of the history.</summary>
    internal sealed class ResetCommand : Command
    {
        // Null unless it is a factory reset.
        private Configuration? _previous;

        // Null unless it is one of the others.
        private string? _forgotten;

        protected override bool Work(int nowMs)
        {
            if (Line.Is("factory"))
            {
                _previous = Device.Settings;
                Change = Device.ResetToFactory();
                return true;
            }

            _forgotten ??= Forget();
            return !Device.History.IsBusy;
        }

        protected override void Conclude()
        {
            if (_forgotten != null && !Device.History.Store.Saved)
            {
                throw new RefusedException("the flash write failed: the old " + _forgotten + " may return after a restart");
            }
        }

        protected override string? Say(int piece) => piece == 0 && _previous != null && _previous.Differs(Device.Settings, Key.Rref)
            ? "note=rref was " + SettingText.Format(Key.Rref, _previous) + ": set it again if that resistor is still fitted, or the reading will be wrong"
            : null;

        private string Forget()
        {
            if (Line.Is("minmax"))
            {
                Device.ResetExtremes();
                return "extremes";
            }

            if (Line.Is("drift"))
            {
                Device.ResetDrift();
                return "disagreement";
            }

            if (Line.Is("leads"))
            {
                Device.ResetLeads();
                return "finding";
            }

            throw Line.Misuse();
        }
    }
}
