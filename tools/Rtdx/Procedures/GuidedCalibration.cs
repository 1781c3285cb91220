using System.Collections.Concurrent;
using Rtdx.Calibrating;
using Rtdx.Certificates;
using Rtdx.Links;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>A question that a run is waiting on.</summary>
/// <param name="Id">Which the answer must name, so that a late or second answer is not taken for the next question's.</param>
/// <param name="Kind">apply, meter, agree, same (transmitter) or pause.</param>
/// <param name="Text">In words.</param>
/// <param name="Value">What is expected.</param>
internal sealed record Question(int Id, string Kind, string Text, double? Value)
{
    /// <summary>The unit of a value that is to be applied.</summary>
    public string? Symbol { get; init; }

    /// <summary>That value on a decade box.</summary>
    public double? Ohms { get; init; }
}

/// <summary>The answer to a <see cref="Question"/>. On a virtual transmitter it may be left to the bench.</summary>
internal sealed record Answer(int Id, double? Value = null, bool Agrees = false, bool ByBench = false)
{
    /// <summary>Only this answers the question of whether it is the same transmitter, so that a program that agrees to everything does not.</summary>
    public bool IsSame { get; init; }

    /// <summary>The value that was applied is a resistance, and not in the transmitter's unit.</summary>
    public bool IsInOhms { get; init; }

    /// <summary>In place of an answer, the point to take again.</summary>
    public int? Again { get; init; }

    /// <summary>In place of an answer, take the trims back.</summary>
    public bool Undo { get; init; }
}

/// <summary>Who answers a run's questions.</summary>
internal enum Attendance
{
    /// <summary>It may know only apply, meter and agree, so it is not asked to pause.</summary>
    Program,
    Person,

    /// <summary>That of a virtual transmitter.</summary>
    Bench,
}

/// <summary>A calibration that runs on a thread of its own, and whose technician answers from somewhere else.</summary>
internal sealed class GuidedCalibration : ITechnician, IDisposable
{
    private const int MostNews = 100;

    private static int _questions;

    private readonly CancellationTokenSource _stop = new();
    private readonly BlockingCollection<Answer> _answers = [];
    private readonly ConcurrentQueue<string> _news = [];
    private readonly TransmitterClient _transmitter;
    private readonly BenchTechnician? _bench;
    private readonly Attendance _attendance;
    private readonly bool _usesBasicDiagnostics;
    private readonly Lock _saving = new();
    private readonly Task _run;
    private Question? _question;

    /// <param name="record">New, or interrupted.</param>
    /// <param name="path">Where it is saved.</param>
    /// <param name="link">The transmitter, which others may read meanwhile.</param>
    /// <param name="bench">Its bench, if it is virtual. Waits are then skipped.</param>
    /// <param name="attendance">Who answers.</param>
    /// <param name="usesBasicDiagnostics">Whether the wiring tests stop for the run, as an electronic simulator needs.</param>
    public GuidedCalibration(CalibrationRecord record, string path, ILink link, LiveBench? bench, Attendance attendance, bool usesBasicDiagnostics = false)
    {
        _transmitter = new TransmitterClient(link);
        (Record, Path, _attendance, _usesBasicDiagnostics) = (record, path, attendance, usesBasicDiagnostics);
        _bench = bench != null ? new BenchTechnician(_transmitter, Tell, _stop.Token) : null;
        _run = Task.Factory.StartNew(() => Run(bench), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public CalibrationRecord Record { get; private set; }

    public string Path { get; }

    public bool IsRunning => !_run.IsCompleted;

    public Question? Question => _question;

    /// <summary>Why it stopped before the end.</summary>
    public string? Problem { get; private set; }

    public string[] News => [.. _news];

    /// <summary>Returns false if that question is no longer open.</summary>
    public bool Take(Answer answer)
    {
        if (_question is not { } open || open.Id != answer.Id)
        {
            return false;
        }

        if (open.Kind == "meter" && answer.Value is < 0 or > 30)
        {
            throw RtdxException.BadInput("a loop current is from 0 to 30 mA.");
        }

        return Interlocked.CompareExchange(ref _question, null, open) == open && _answers.TryAdd(answer);
    }

    /// <summary>Changes the paperwork, at any stage.</summary>
    public void Amend(Func<Paperwork, Paperwork> change)
    {
        lock (_saving)
        {
            CalibrationRecord amended = Record with { Paperwork = change(Record.Paperwork) };

            // A run has no file before its first point.
            if (File.Exists(Path))
            {
                RecordFolder.Save(Path, amended);
            }

            Record = amended;
        }
    }

    public double Apply(Stimulus stimulus)
    {
        while (Ask("apply", $"{stimulus}", stimulus.Value, stimulus) is { } answer)
        {
            if (answer is not { IsInOhms: true, Value: { } ohms } || Record.Instrument.Unit == "ohm")
            {
                return answer.Value ?? stimulus.Value;
            }

            if (TemperatureAt(ohms) is { } temperature)
            {
                return temperature;
            }

            Tell($"{ohms} Ω is not near this point.");
        }

        return _bench!.Apply(stimulus);
    }

    public double? ReadMeter(double expectedMilliamps) => Ask("meter", "What does the meter in the loop show?", expectedMilliamps) is { } answer ? answer.Value : _bench!.ReadMeter(expectedMilliamps);

    public bool Agrees(string question) => Ask("agree", question, null)?.Agrees ?? true;

    public bool VouchesFor(string doubt) => Ask("same", Recognition.Question(doubt), null) is { IsSame: true };

    public void Pause(string news)
    {
        if (_attendance == Attendance.Person)
        {
            Ask("pause", news, null);
        }
        else
        {
            Tell(news);
        }
    }

    public void Tell(string news)
    {
        _news.Enqueue(news);
        _ = _news.Count > MostNews && _news.TryDequeue(out _);
    }

    public void Wait(int milliseconds)
    {
        _bench?.Wait(milliseconds);
        _stop.Token.WaitHandle.WaitOne(_bench == null ? milliseconds : 0);
        _stop.Token.ThrowIfCancellationRequested();
    }

    /// <summary>Returns once the run has left the transmitter in order.</summary>
    public void Stop()
    {
        _stop.Cancel();
        _run.Wait();
    }

    public void Dispose()
    {
        Stop();
        _stop.Dispose();
        _answers.Dispose();
    }

    // Null if it is off the sensor's curve.
    private double? TemperatureAt(double ohms)
    {
        try
        {
            return ConsoleValue.Number(_transmitter.AskForPairs($"convert ohms={ohms}")["temperature"]);
        }
        catch (RtdxException refusal) when (refusal.Code == ExitCode.Refused)
        {
            return null;
        }
    }

    // Null leaves it to the bench.
    private Answer? Ask(string kind, string text, double? value, Stimulus? stimulus = null)
    {
        if (_attendance == Attendance.Bench && _bench != null)
        {
            return null;
        }

        _question = new Question(Interlocked.Increment(ref _questions), kind, text, value) { Symbol = stimulus?.Symbol, Ohms = stimulus?.Ohms };
        Answer answer = _answers.Take(_stop.Token);
        if (kind != "same" && (answer.Again != null || answer.Undo))
        {
            throw new Correction { Point = answer.Again, UndoesTrims = answer.Undo };
        }

        return answer.ByBench && _bench != null ? null : answer;
    }

    // The run has the paperwork as it was at the start, and adds only the day of issue.
    private void Save(CalibrationRecord next)
    {
        lock (_saving)
        {
            Record = next with { Paperwork = Record.Paperwork with { Issued = next.Paperwork.Issued } };
            RecordFolder.Save(Path, Record);
        }
    }

    private void Run(LiveBench? bench)
    {
        try
        {
            new CalibrationRun(Record, _transmitter, this, Save) { UsesBasicDiagnostics = _usesBasicDiagnostics }.Finish();
        }
        catch (Exception stop) when (stop is OperationCanceledException or RtdxException)
        {
            Problem = stop is RtdxException ? stop.Message : "it was stopped.";
        }
        finally
        {
            _question = null;
            bench?.PutProbesBack();
        }
    }
}
