using Rtdx.Links;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>One transmitter for several threads. Each has it to itself for a whole procedure, and a lost link is opened again at the next use.</summary>
internal sealed class SharedTransmitter : ILink
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Func<ILink> _open;
    private readonly Lock _gate = new();
    private ILink? _link;
    private bool _isClosed;

    public SharedTransmitter(Func<ILink> open) => _open = open;

    /// <summary>Whether a loop test that was started through here may still be running.</summary>
    public bool MayBeTesting { get; private set; }

    public T Use<T>(Func<TransmitterClient, T> procedure)
    {
        if (!_gate.TryEnter(Patience))
        {
            throw new RtdxException(ExitCode.Port, "the transmitter is busy with another request.");
        }

        try
        {
            return procedure(new TransmitterClient(this));
        }
        finally
        {
            _gate.Exit();
        }
    }

    public List<string> Exchange(string command) => Use(_ =>
    {
        try
        {
            MayBeTesting |= command.StartsWith("test current", StringComparison.Ordinal);
            List<string> reply = (_link ??= _isClosed ? throw new RtdxException(ExitCode.Port, "rtdx is closing.") : _open()).Exchange(command);
            MayBeTesting &= command != "test off";
            return reply;
        }
        catch (RtdxException lost) when (lost.Code == ExitCode.Port)
        {
            _link?.Dispose();
            _link = null;
            throw;
        }
    });

    /// <summary>Ends a loop test that was started through here, if the transmitter can be reached.</summary>
    public void EndOwnTest()
    {
        try
        {
            if (MayBeTesting)
            {
                Exchange("test off");
            }
        }
        catch (RtdxException)
        {
            // It ends by itself when its time is up.
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            EndOwnTest();
            _link?.Dispose();
            (_link, _isClosed) = (null, true);
        }
    }
}
