using OpenRtd.Basics;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Console
{
    /// <summary>
    /// One line on its way to a reply, a slice at a time: first its <see cref="Work"/>, then any <see cref="Change"/> that it began,
    /// and then what it has to <see cref="Say"/>. <see cref="CommandTable"/> lists them.
    /// </summary>
    internal abstract class Command
    {
        public const string None = "none";

        // Null once the work is done, so that a long line does not hold its memory while a change is prepared.
        private CommandLine? _line;
        private int _piecesSaid;

        /// <summary>Whether it cannot end until time has passed.</summary>
        public bool AwaitsTime { get; protected set; }

        protected Device Device { get; private set; } = null!;

        /// <summary>Only <see cref="Work"/> can use it.</summary>
        protected CommandLine Line => _line!;

        /// <summary>The reply waits until this is stored and in force.</summary>
        protected PendingChange? Change { get; set; }

        /// <summary>Whether the piece that was last said leaves its line open.</summary>
        protected bool IsMidLine { get; set; }

        public void Begin(Device device, CommandLine line)
        {
            Device = device;
            _line = line;
        }

        /// <summary>Gives the next piece of the reply, line end included, or null after the last. An empty one means that there is nothing to say yet.</summary>
        /// <exception cref="RefusedException">The reply ends in an error.</exception>
        public string? Continue(int nowMs)
        {
            if (_line != null)
            {
                _line = Work(nowMs) ? null : _line;
                return "";
            }

            if (Change != null && !Change.HasSucceeded())
            {
                return "";
            }

            if (_piecesSaid == 0)
            {
                Conclude();
            }

            string? text = Say(_piecesSaid);
            _piecesSaid++;
            return text == null || text.Length == 0 || IsMidLine ? text : text + ReplyWriter.NewLine;
        }

        /// <summary>Does one slice, and returns true after the last.</summary>
        protected virtual bool Work(int nowMs)
        {
            Line.DemandNoWords();
            return true;
        }

        /// <summary>What is left to do once the change is in force. It may still refuse.</summary>
        protected virtual void Conclude()
        {
        }

        /// <summary>One piece of the reply without its line end, counted from 0. An empty one is passed over, and null ends the reply.</summary>
        protected virtual string? Say(int piece) => null;
    }
}
