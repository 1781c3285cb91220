using System.CommandLine;
using Rtdx.Development;

namespace Rtdx.CommandLine;

internal sealed class FiguresCommand : RtdxCommand
{
    private const string TranscriptsWord = "transcripts";

    private readonly Option<string> _only;
    private readonly Option<string> _root;

    public FiguresCommand()
        : base("figures", "Renew the generated tables and the transcripts of the docs, in place. All of it takes some minutes.", "dev figures", "dev figures --only transcripts")
    {
        _only = Choice("--only", "Renew only these.", [.. GeneratedTables.CommandNames, TranscriptsWord]);
        _root = Word("--root", "DIR", "The checkout, if it is not the current folder.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string root = parsed.GetValue(_root) ?? ".";
        if (!Directory.Exists(Path.Combine(root, "docs")))
        {
            throw RtdxException.BadInput($"{root} has no docs folder. Run this in the checkout, or give --root.");
        }

        // A wrong marker is found before anything is run or written.
        string[] paths = [.. Manual.Pages(root).Select(page => Path.Combine(root, page))];
        Array.ForEach(paths, CheckMarkers);
        var renewal = new Renewal(root, parsed.GetValue(_only), terminal.Error);
        foreach (string path in paths)
        {
            string old = Read(path);
            string renewed = renewal.Of(old);
            if (renewed != old)
            {
                Files.Write(path, renewed);
                terminal.Out.WriteLine($"Renewed {Path.GetRelativePath(root, path)}.");
            }
        }

        return renewal.HasFailedCheck ? ExitCode.Failed : ExitCode.Success;
    }

    private static string Read(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");

    private static void CheckMarkers(string path)
    {
        try
        {
            GeneratedTables.In(Read(path));
        }
        catch (RtdxException failure)
        {
            throw new RtdxException(failure.Code, $"{path}: {failure.Message}");
        }
    }

    private sealed class Renewal(string root, string? only, TextWriter notes)
    {
        private readonly Dictionary<string, string> _outputs = [];

        /// <summary>Whether a command ran to its end and failed. Its tables are written all the same, and say so.</summary>
        public bool HasFailedCheck { get; private set; }

        public string Of(string page)
        {
            string withTables = GeneratedTables.Renew(page, marker => Wants(marker.CommandName) ? OutputOf(marker.Command) : null);
            return Wants(TranscriptsWord) ? Transcripts.Renew(withTables, lines => Rtdx(["simulate"], lines), Replay) : withTables;
        }

        private bool Wants(string word) => only == null || only == word;

        private string OutputOf(string command)
        {
            if (!_outputs.TryGetValue(command, out string? output))
            {
                notes.WriteLine($"Running rtdx dev {command}");
                output = Rtdx(["dev", .. command.Split(' ')]);
                _outputs.Add(command, output);
            }

            return output;
        }

        // The third word is the log.
        private string Replay(string command) => Rtdx([.. command.Split(' ').Select((word, index) => index == 2 ? Path.Combine(root, word) : word)]);

        private string Rtdx(string[] args, string input = "")
        {
            using var output = new StringWriter();
            var code = (ExitCode)Program.Run(args, new Terminal(new StringReader(input), output, notes));
            HasFailedCheck |= code == ExitCode.Failed;
            return code is ExitCode.Success or ExitCode.Failed ? output.ToString() : throw new RtdxException(code, $"rtdx {string.Join(' ', args)} gave no figures.");
        }
    }
}
