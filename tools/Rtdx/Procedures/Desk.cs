using OpenRtd.Drivers;
using OpenRtd.Simulator;
using Rtdx.Links;

namespace Rtdx.Procedures;

/// <summary>The one station that is in use, if any, and the change from one to another. Nothing is opened but what it is told to open.</summary>
/// <param name="recordFolder">Where calibration records are kept.</param>
/// <param name="absence">How long nobody may look before a loop test is ended.</param>
/// <param name="flash">The virtual transmitter's. With none it keeps its settings until the desk goes.</param>
internal sealed class Desk(string recordFolder, TimeSpan absence, IStorage? flash = null) : IDisposable
{
    private readonly Lock _changing = new();
    private readonly IStorage _flash = flash ?? new MemoryStorage();
    private volatile Station? _station;
    private string[] _reviewsLeft = [];

    /// <summary>Null while nothing is connected.</summary>
    public Station? Station => _station;

    public string RecordFolder => recordFolder;

    /// <summary>What the user must know of the transmitter that has just been left.</summary>
    public string[] Warnings { get; private set; } = [];

    /// <summary>The first station, which need not answer yet.</summary>
    /// <param name="address">Null for the virtual transmitter.</param>
    /// <param name="open">Another way to open the link than its address gives.</param>
    public void Begin(LinkAddress? address, Func<ILink>? open = null) => _station = new Station(address, recordFolder, absence, _flash, open);

    /// <summary>Changes over, once the other transmitter has answered. Null is the virtual one.</summary>
    public void Connect(LinkAddress? address) => Alone(() =>
    {
        _station?.DemandNoCalibration();
        Warnings = [];
        if (_station != null && _station.Address?.Target == address?.Target)
        {
            // A port can be open only once.
            Leave();
        }

        var next = new Station(address, recordFolder, absence, _flash, mustAnswer: true);
        try
        {
            Leave();
        }
        catch (RtdxException)
        {
            next.Dispose();
            throw;
        }

        next.RefuseReviews(_reviewsLeft);
        _station = next;
    });

    public void Disconnect() => Alone(Leave);

    public void Dispose()
    {
        lock (_changing)
        {
            _station?.Dispose();
            _station = null;
        }
    }

    private void Alone(Action change)
    {
        if (!_changing.TryEnter())
        {
            throw new RtdxException(ExitCode.Refused, "the connection is just being changed. Wait for that.");
        }

        try
        {
            change();
        }
        finally
        {
            _changing.Exit();
        }
    }

    private void Leave()
    {
        if (_station is { } station)
        {
            _reviewsLeft = station.EndChanges();
            _station = null;
            station.Dispose();
            Warnings = station.WhatWasLeft();
        }
    }
}
