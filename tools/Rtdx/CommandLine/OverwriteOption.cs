using System.CommandLine;

namespace Rtdx.CommandLine;

/// <summary>Consent to replace a file that holds something else.</summary>
internal sealed class OverwriteOption(RtdxCommand command)
{
    private readonly Option<bool> _force = command.Flag("--force", "Replace an output file even if it holds something else.");

    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Where to ask, if a person is there.</param>
    /// <param name="path">The output.</param>
    /// <param name="kind">What may be replaced unasked, for the message.</param>
    /// <param name="isSameSubject">Whether a file is one of those.</param>
    public void Demand(ParseResult parsed, Terminal terminal, string path, string kind, Func<UserFile, bool> isSameSubject)
    {
        if (!parsed.GetValue(_force) && Files.WouldLose(path, isSameSubject) && !(terminal.IsInteractive && terminal.Confirm($"{path} is not {kind}. Replace it?")))
        {
            throw RtdxException.BadInput($"{path} already exists, and is not {kind}. Choose another name, or add --force to replace it.");
        }
    }
}
