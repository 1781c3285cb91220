using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>undo: puts a trim back to its factory value, and answers with that.</summary>
    internal sealed class UndoCommand : ListingCommand
    {
        protected override bool Work(int nowMs)
        {
            // The second input's trims can be undone while it is not in use.
            int input = TrimWords.TakeInput(Line, inputCount: 2);
            if (Line.Count != 1 || Line.Value(0) != null)
            {
                throw Line.Misuse();
            }

            Keys = TrimWords.KeysOf(Line.Key(0), input) ?? throw Line.Misuse();
            Configuration next = Device.Settings.Copy();
            foreach (Key trim in Keys)
            {
                next[trim] = trim.FactoryValue();
            }

            Change = Device.Change(next);
            return true;
        }
    }
}
