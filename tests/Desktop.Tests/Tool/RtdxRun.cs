using System.Text.Json;
using Rtdx.CommandLine;

namespace Desktop.Tests;

/// <summary>One run of rtdx inside the test process.</summary>
internal sealed record RtdxRun(int ExitCode, string Out, string Error)
{
    public static RtdxRun Of(params string[] args) => WithInput("", args);

    public static RtdxRun WithInput(string input, params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exitCode = Program.Run(args, new Terminal(new StringReader(input), output, error));
        return new RtdxRun(exitCode, output.ToString().ReplaceLineEndings("\n"), error.ToString().ReplaceLineEndings("\n"));
    }

    /// <summary>The output of a run that must have succeeded.</summary>
    public string Succeeded()
    {
        Assert.AreEqual(0, ExitCode, Error);
        return Out;
    }

    public JsonElement Json() => JsonElement.Parse(Succeeded());

    /// <summary>The run must have printed nothing but one line of error, with these words in it.</summary>
    public void AssertFailed(int exitCode, string words)
    {
        AssertEndedBy(exitCode, words);
        Assert.AreEqual("", Out);
    }

    /// <summary>The same, for a run that may have got some way first.</summary>
    public void AssertEndedBy(int exitCode, string words)
    {
        Assert.AreEqual(exitCode, ExitCode, Error + Out);
        Assert.Contains(words, Error);
        Assert.HasCount(1, Error.TrimEnd().Split('\n'), Error);
    }
}
