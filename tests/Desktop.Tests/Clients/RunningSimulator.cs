using System.Diagnostics;

namespace Desktop.Tests;

/// <summary>rtdx simulate as a process of its own, serving ports in real time.</summary>
internal sealed class RunningSimulator : IDisposable
{
    private readonly Process _process;

    // Its standard error, which has a line for each server and then the welcome.
    private readonly List<string> _notes = [];

    public RunningSimulator(params string[] options)
    {
        _process = Programs.Start("dotnet", [typeof(Rtdx.CommandLine.Program).Assembly.Location, "simulate", .. options]);
        do
        {
            _notes.Add(ReadLine(_process.StandardError));
        }
        while (_notes[^1].Contains(" is on ", StringComparison.Ordinal));

        Type("bench noise=0 temp=50 wait=10");
    }

    /// <summary>Its first line on standard error.</summary>
    public string Greeting => _notes[0];

    /// <summary>Where the first server that it was asked for listens.</summary>
    public string Address => AddressIn(Greeting);

    /// <summary>Where the server of this name listens.</summary>
    public string AddressOf(string server) => AddressIn(_notes.Single(note => note.StartsWith(server, StringComparison.Ordinal)));

    /// <summary>Types a line that must succeed on its standard input, and returns what came before the OK.</summary>
    public string Type(string line)
    {
        _process.StandardInput.WriteLine(line);
        List<string> reply = [];
        for (string next; (next = ReadLine(_process.StandardOutput)) != "OK"; reply.Add(next))
        {
            Assert.DoesNotStartWith("ERR", next);
        }

        return string.Join('\n', reply);
    }

    public void Dispose() => Programs.Stop(_process);

    private static string AddressIn(string note) => note.Split(' ')[^1].TrimEnd('.');

    private static string ReadLine(StreamReader stream) =>
        stream.ReadLineAsync().WaitAsync(Programs.Patience).Result ?? throw new InvalidOperationException("The simulator ended.");
}
