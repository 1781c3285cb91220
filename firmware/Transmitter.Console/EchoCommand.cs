namespace OpenRtd.Ports.Console
{
    /// <summary>echo: whether this console sends typed characters back.</summary>
    internal sealed class EchoCommand : Command
    {
        private readonly SerialConsole _console;

        public EchoCommand(SerialConsole console)
        {
            _console = console;
        }

        protected override bool Work(int nowMs)
        {
            if (!Line.Is("on") && !Line.Is("off"))
            {
                throw Line.Misuse();
            }

            _console.Echo = Line.Is("on");
            return true;
        }
    }
}
