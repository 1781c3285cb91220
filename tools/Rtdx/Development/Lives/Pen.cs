using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>Plays each line as it is written, so that what comes next can depend on the replies.</summary>
internal sealed class Pen(Stage stage, Step birth)
{
    private readonly List<Step> _steps = [birth];

    public Stage Stage => stage;

    public Setup Setup => stage.Setup;

    public Step[] Steps => [.. _steps];

    /// <summary>Writes a step of its own, and returns the reply to its last line.</summary>
    public string Write(string name, params string[] lines)
    {
        _steps.Add(new Step(name, []));
        return lines.Select(Add).ToArray().LastOrDefault("");
    }

    /// <summary>Adds a line to the latest step.</summary>
    public string Add(string line)
    {
        _steps[^1] = stage.IsOver ? _steps[^1] : _steps[^1] with { Lines = [.. _steps[^1].Lines, line] };
        return stage.Play(line);
    }

    public void Wait(double seconds) => Write("wait", Step.Wait(seconds).Lines);
}
