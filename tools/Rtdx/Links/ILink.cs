namespace Rtdx.Links;

/// <summary>A way to a transmitter's console: its cable, the loop, a network, or the bench in this process.</summary>
internal interface ILink : IDisposable
{
    /// <summary>Sends one line of printable ASCII. Returns the lines of the reply, of which the last is OK or starts with ERR.</summary>
    /// <exception cref="RtdxException">The link is lost.</exception>
    List<string> Exchange(string command);
}
