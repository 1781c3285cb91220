using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>reset: back to the factory settings, or forget the extremes.</summary>
    internal sealed class ResetCommand : Command
    {
        // Null unless it is a factory reset.
        private Configuration? _previous;
        private bool _hasForgottenExtremes;

        protected override bool Work(int nowMs)
        {
            if (Line.Is("factory"))
            {
                _previous = Device.Settings;
                Change = Device.ResetToFactory();
                return true;
            }

            if (!Line.Is("minmax"))
            {
                throw Line.Misuse();
            }

            if (!_hasForgottenExtremes)
            {
                Device.ResetExtremes();
                _hasForgottenExtremes = true;
            }

            return !Device.History.IsBusy;
        }

        protected override void Conclude()
        {
            if (_hasForgottenExtremes && !Device.History.Store.Saved)
            {
                throw new RefusedException("the flash write failed: the old extremes may return after a restart");
            }
        }

        protected override string? Say(int piece) => piece == 0 && _previous != null && _previous.Differs(Device.Settings, Key.Rref)
            ? "note=rref was " + SettingText.Format(Key.Rref, _previous) + ": set it again if that resistor is still fitted, or the reading will be wrong"
            : null;
    }
}
