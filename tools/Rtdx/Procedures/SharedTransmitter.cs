using Rtdx.Links;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>One link for several threads. Each has it to itself for a whole procedure, and a lost link is opened again at the next use.</summary>
internal sealed class SharedTransmitter(Func<ILink> open) : ILink
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Lock _gate = new();
    private ILink? _link;
    private bool _isClosed;

    public int Losses { get; private set; }

    public string? Session => OnLink(link => link.Session);

    public bool SkipsTime => OnLink(link => link.SkipsTime);

    public TimeProvider Clock => _link?.Clock ?? TimeProvider.System;

    public Revision? AskForRevision() => OnLink(link => link.AskForRevision());

    public T Use<T>(Func<TransmitterClient, T> procedure) => Exclusively(() => procedure(new TransmitterClient(this)));

    public T Exclusively<T>(Func<T> work)
    {
        if (!_gate.TryEnter(Patience))
        {
            throw new RtdxException(ExitCode.Port, "the transmitter is busy with another request.");
        }

        try
        {
            return work();
        }
        finally
        {
            _gate.Exit();
        }
    }

    public List<string> Exchange(string command) => OnLink(link => link.Exchange(command));

    public void Dispose()
    {
        lock (_gate)
        {
            _link?.Dispose();
            (_link, _isClosed) = (null, true);
        }
    }

    private T OnLink<T>(Func<ILink, T> work) => Exclusively(() =>
    {
        try
        {
            _link ??= _isClosed ? throw new RtdxException(ExitCode.Port, "this connection has been closed.") : open();
            return work(_link);
        }
        catch (RtdxException lost) when (lost.Code == ExitCode.Port)
        {
            _link?.Dispose();
            _link = null;
            Losses++;
            throw;
        }
    });
}
