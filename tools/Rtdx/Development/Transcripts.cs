using System.Text.RegularExpressions;

namespace Rtdx.Development;

/// <summary>
/// The examples of a page that show the virtual transmitter: a text block that starts with "> " is a console session on a new one,
/// and a text block after a command with --replay is that command's output.
/// </summary>
internal static partial class Transcripts
{
    private const string Prompt = "> ";

    public static IEnumerable<string> SessionsIn(string page) => Session().Matches(page).Select(match => match.Value);

    public static IEnumerable<(string Command, string Output)> ReplaysIn(string page) => Replay().Matches(page).Select(match => (match.Groups["command"].Value, match.Groups["output"].Value));

    /// <param name="page">The text of a Markdown file.</param>
    /// <param name="simulate">Takes lines for a new virtual transmitter, and returns its replies.</param>
    /// <param name="replay">Takes a command line, and returns its output.</param>
    public static string Renew(string page, Func<string, string> simulate, Func<string, string> replay)
    {
        string withSessions = Session().Replace(page, session => Rerun(session.Value, simulate));
        return Replay().Replace(withSessions, match => match.Groups["before"].Value + replay(match.Groups["command"].Value).ReplaceLineEndings("\n"));
    }

    /// <summary>The session's typed lines, each with the reply that it gets now.</summary>
    /// <exception cref="RtdxException">A line got no reply.</exception>
    public static string Rerun(string session, Func<string, string> simulate)
    {
        string[] typed = [.. session.Split('\n').Where(line => line.StartsWith(Prompt, StringComparison.Ordinal))];
        string output = simulate(string.Concat(typed.Select(line => line[Prompt.Length..] + "\n")));
        MatchCollection replies = Reply().Matches(output.ReplaceLineEndings("\n"));
        return replies.Count == typed.Length
            ? string.Concat(typed.Zip(replies, (line, reply) => $"{line}\n{reply.Value}"))
            : throw RtdxException.BadInput($"the session that starts with {Text.Quote(typed[0])} has {typed.Length} lines, and got {replies.Count} replies.");
    }

    [GeneratedRegex(@"(?<=^```text\n)> .*?(?=^```)", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Session();

    [GeneratedRegex(@"(?<before> -- (?<command>simulate --replay [^\n]*)\n```\n\n```text\n)(?<output>.*?)(?=```)", RegexOptions.Singleline)]
    private static partial Regex Replay();

    [GeneratedRegex(@"(.*\n)*?(OK|ERR .*)\n")]
    private static partial Regex Reply();
}
