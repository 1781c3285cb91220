using System.Runtime.InteropServices;

namespace Rtdx.CommandLine;

/// <summary>Turns Ctrl+C, a kill and a closed terminal into a request to stop, so that a command can leave the transmitter in order.</summary>
internal sealed class Interruption : IDisposable
{
    // Windows allows 5 s.
    private static readonly TimeSpan TimeToClose = TimeSpan.FromSeconds(4.5);

    private readonly CancellationTokenSource _source = new();
    private readonly TaskCompletionSource _ended = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() => _registrations =
    [
        .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(kind => PosixSignalRegistration.Create(kind, signal =>
        {
            signal.Cancel = true;
            _source.Cancel();

            // When its window is closed, Windows ends the process as soon as this returns.
            if (kind == PosixSignal.SIGHUP && OperatingSystem.IsWindows())
            {
                _ended.Task.Wait(TimeToClose);
            }
        })),
    ];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _ended.TrySetResult();
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }
}
