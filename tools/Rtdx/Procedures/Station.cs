using OpenRtd.Drivers;
using OpenRtd.Simulator;
using Rtdx.Calibrating;
using Rtdx.Links;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>One transmitter, with all that several users of it share: its link, its trend, its bench and a calibration that is under way.</summary>
internal sealed class Station : IDisposable
{
    private const int MostReviews = 64;

    private readonly SharedTransmitter _transmitter;

    // Used only by whoever has the transmitter. A review that was made on another connection has no binding.
    private readonly OrderedDictionary<string, Binding?> _reviews = [];
    private bool _takesNoChanges;
    private bool _hasVirtualName;

    /// <param name="address">Null for a virtual transmitter.</param>
    /// <param name="recordFolder">Where calibration records are kept.</param>
    /// <param name="absence">How long nobody may look before a loop test is ended.</param>
    /// <param name="flash">The virtual transmitter's.</param>
    /// <param name="open">Another way to open the link than its address gives.</param>
    /// <param name="mustAnswer">Whether to fail if nothing answers now. Otherwise it keeps trying.</param>
    public Station(LinkAddress? address, string recordFolder, TimeSpan absence, IStorage? flash = null, Func<ILink>? open = null, bool mustAnswer = false)
    {
        Bench = address == null && open == null ? new LiveBench(new Bench(flash)) : null;
        (Address, RecordFolder) = (address, recordFolder);
        Name = address == null ? "Virtual transmitter" : $"{address.Kind switch { LinkKind.Console => "Console", LinkKind.Hart => "HART", _ => "HART-IP" }} on {address.Target}";
        _transmitter = new SharedTransmitter(open ?? Open);
        if (mustAnswer)
        {
            _transmitter.Exchange("get tag");
        }

        Watch = new LiveWatch(_transmitter, absence, SaysItIsVirtual);
    }

    /// <summary>New for each connection, also to the same transmitter.</summary>
    public string Id { get; } = $"{Guid.NewGuid():N}";

    /// <summary>Null for the virtual transmitter.</summary>
    public LinkAddress? Address { get; }

    public string Name { get; }

    public string RecordFolder { get; }

    /// <summary>Null for a real transmitter.</summary>
    public LiveBench? Bench { get; }

    public LiveWatch Watch { get; }

    /// <summary>The latest, running or not.</summary>
    public GuidedCalibration? Calibration { get; private set; }

    public T Read<T>(Func<TransmitterClient, T> procedure) => _transmitter.Use(procedure);

    /// <summary>Reads what a later change will rest on, and binds that change to this transmitter.</summary>
    /// <param name="review">A name for the change, which differs between the users who may be making one.</param>
    /// <param name="holdsSettings">False for a change that compares the settings itself, or does not depend on them.</param>
    /// <param name="procedure">What to read.</param>
    public T Review<T>(string review, bool holdsSettings, Func<TransmitterClient, T> procedure) => Read(transmitter =>
    {
        Binding binding = transmitter.Bind(holdsSettings: holdsSettings);
        T result = procedure(transmitter);
        _reviews.Remove(review);
        _reviews.Add(review, binding);
        if (_reviews.Count > MostReviews)
        {
            _reviews.RemoveAt(0);
        }

        return result;
    });

    /// <summary>Changes the transmitter of that review, or with none the one that is shown. Nothing else may change it during a calibration.</summary>
    public T Change<T>(string? review, Func<TransmitterClient, T> procedure) => _transmitter.Exclusively(() =>
    {
        DemandItMayChange();
        if (_reviews.TryGetValue(review ?? "", out Binding? reviewed) && reviewed == null)
        {
            throw new RtdxException(ExitCode.Refused, "that was reviewed on another connection, so nothing was written. Review it again.");
        }

        T result = Watch.Change(reviewed, procedure);

        // A review of particular settings is used up. The settings form goes on from what it has applied.
        if (reviewed is { HoldsSettings: true })
        {
            _reviews.Remove(review!);
        }

        return result;
    });

    /// <summary>Begins a calibration, or goes on with one.</summary>
    public void Calibrate(Func<TransmitterClient, (CalibrationRecord Record, string Path)> open, Attendance attendance, bool usesBasicDiagnostics) => Read(transmitter =>
    {
        DemandItMayChange();
        (CalibrationRecord record, string path) = open(transmitter);
        Files.CheckOutput(path);
        Calibration?.Dispose();
        return Calibration = new GuidedCalibration(record.TakenOn(SaysItIsVirtual()), path, _transmitter, Bench, attendance, usesBasicDiagnostics);
    });

    /// <summary>Waits for a change that is being made, and refuses all later ones. Returns the names of its reviews.</summary>
    /// <exception cref="RtdxException">A calibration is under way.</exception>
    public string[] EndChanges() => _transmitter.Exclusively(() =>
    {
        DemandNoCalibration();
        _takesNoChanges = true;
        return _reviews.Keys.ToArray();
    });

    /// <summary>Refuses the changes that were reviewed on another station, until they are reviewed here. Call it before anybody has this one.</summary>
    public void RefuseReviews(string[] reviews) => Array.ForEach(reviews, review => _reviews.Add(review, null));

    /// <summary>Once it is disposed of, what could not be put in order.</summary>
    public string[] WhatWasLeft()
    {
        string transmitter = Watch.Look().Tag is { Length: > 0 } tag ? tag : Name;
        string? test = Watch.IsTestingLoop ? "The link was lost, so its loop test could not be ended. That ends by itself within a minute." : null;
        return [.. new[] { test, Calibration?.Record.UncheckedTrims }.OfType<string>().Select(warning => $"{transmitter}: {warning}")];
    }

    public void Dispose()
    {
        Calibration?.Dispose();
        Watch.Dispose();
        _transmitter.Dispose();
    }

    public void DemandNoCalibration()
    {
        if (Calibration is { IsRunning: true })
        {
            throw new RtdxException(ExitCode.Refused, "a calibration is under way. Finish or stop it first.");
        }
    }

    private void DemandItMayChange()
    {
        DemandNoCalibration();
        if (_takesNoChanges)
        {
            throw new RtdxException(ExitCode.Refused, "this transmitter has been disconnected, so nothing was written.");
        }
    }

    /// <summary>Through a HART modem a virtual transmitter cannot say so.</summary>
    public bool SaysItIsVirtual() => Address?.Kind is LinkKind.Hart or LinkKind.HartIp ? _hasVirtualName : _transmitter.Session != null || _transmitter.SkipsTime;

    private ILink Open()
    {
        if (Address is not { Kind: LinkKind.HartIp })
        {
            return Bench ?? Address!.Open();
        }

        HartMaster master = Address.OpenMaster();
        HartLink link = HartLink.Open(master, Address.PollingAddress);
        try
        {
            _hasVirtualName = master.Ask(master.Find(Address.PollingAddress), VirtualName.Command, VirtualName.Question).Code == OpenRtd.Ports.Hart.Response.Success;
            return link;
        }
        catch (RtdxException)
        {
            link.Dispose();
            throw;
        }
    }
}
