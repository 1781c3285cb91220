namespace OpenRtd.Ports.Console
{
    internal delegate Command CommandMaker(SerialConsole console);

    /// <summary>One row of the <see cref="CommandTable"/>.</summary>
    internal sealed class CommandEntry
    {
        public readonly string Name;
        public readonly string Summary;
        public readonly CommandMaker Make;

        /// <summary>Such a command waits for its turn, where a field protocol would be told to try again.</summary>
        public readonly bool ChangesSettings;

        private readonly string _arguments;

        public CommandEntry(string name, string arguments, string summary, CommandMaker make, bool changesSettings = false)
        {
            Name = name;
            Summary = summary;
            Make = make;
            ChangesSettings = changesSettings;
            _arguments = arguments;
        }

        public string Usage => _arguments.Length == 0 ? Name : Name + " " + _arguments;
    }
}
