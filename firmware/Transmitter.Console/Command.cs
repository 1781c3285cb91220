using OpenRtd.Basics;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Console
{
    /// <summary>One line on its way to a reply, a slice at a time: first its work, then any change that it began, and then what it has to say.</summary>
    internal abstract class Command
    {
        public const string None = "none";

        /// <summary>The console sets these two before the first slice.</summary>
        public Device Device = null!;
        public CommandLine Line = null!;

        /// <summary>Whether it cannot end until time has passed.</summary>
        public bool AwaitsTime;

        /// <summary>The reply waits until this is stored and in force.</summary>
        protected PendingChange? Change;

        /// <summary>Whether the piece that was last said leaves its line open.</summary>
        protected bool IsMidLine;

        private bool _hasWorked;
        private int _piece;

        /// <summary>Gives the next piece of the reply, line end included, or null after the last. An empty one means that there is nothing to say yet.</summary>
        /// <exception cref="RefusedException">The reply ends in an error.</exception>
        public string? Continue(int nowMs)
        {
            if (_hasWorked && (Change == null || Change.HasSucceeded()))
            {
                string? text = Say(_piece++);
                return text == null || text.Length == 0 || IsMidLine ? text : text + ReplyWriter.NewLine;
            }

            _hasWorked = _hasWorked || Work(nowMs);
            return "";
        }

        /// <summary>Does one slice, and returns true after the last.</summary>
        protected virtual bool Work(int nowMs)
        {
            Line.DemandNoWords();
            return true;
        }

        /// <summary>One piece of the reply without its line end, counted from 0. An empty one is passed over, and null ends the reply.</summary>
        protected abstract string? Say(int piece);
    }
}
