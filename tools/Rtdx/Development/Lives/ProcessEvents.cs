using OpenRtd.Simulator;
using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>What happens to the process and the probes, none of which is a fault that one sensor could see.</summary>
internal sealed class ProcessEvents(Pen pen, Dice dice, Birth birth)
{
    private const double MostKelvinPerSecond = 200;

    // How far each probe reads from the process.
    private readonly double[] _driftKelvin = new double[2];

    private double Process => Math.Clamp(pen.Stage.CelsiusAt(0) - _driftKelvin[0], birth.Process.Low, birth.Process.High);

    public void Move()
    {
        double target = dice.Within(birth.Process), seconds = NoFasterThanAPlant(target, dice.Spread(0.1, 60));
        switch (dice.Below(6))
        {
            case 0:
                pen.Write("process steps", Both(probe => $"temp={At(probe, target)}"));
                break;
            case 1:
                pen.Write("process ramps", Both(_ => $"ramp={(target - Process) / seconds:0.###}") + $" wait={seconds}", Both(_ => "ramp=0"));
                break;
            default:
                pen.Write("process moves", Both(probe => $"response={seconds} plunge={At(probe, target)}"));
                break;
        }
    }

    public void LeaveTheCurve()
    {
        double target = dice.OneIn(2) ? birth.Levels.High + dice.Spread(10, 60) : birth.Levels.Low - dice.Spread(10, 60);
        pen.Write("process leaves the curve", Both(probe => $"response=6 plunge={At(probe, target)}"));
        pen.Wait(dice.Spread(10, 40));
        double back = dice.Within(birth.Process);
        pen.Write("process moves", Both(probe => $"response=6 plunge={At(probe, back)}"));
    }

    /// <summary>Up to what the campaign counts as healthy.</summary>
    public void Roughen()
    {
        (string name, string words) = dice.Below(5) switch
        {
            0 => ("noise", $"noise={(dice.OneIn(3) ? 60 : dice.Spread(4, 60))}"),
            1 => ("ripple", $"ripple={dice.Spread(0.2, 5)} ripple-hz={dice.Spread(0.1, 20)}"),
            2 => ("spikes", $"spikes={dice.Signed(dice.Spread(1, 5))} spikes-hz={dice.Spread(1, 8)}"),
            _ => ("calm", "noise=3 ripple=0 spikes=0"),
        };
        pen.Write(name, Both(_ => words));
    }

    public void Drift()
    {
        int probe = dice.Below(2);
        double process = Process;
        _driftKelvin[probe] = _driftKelvin[probe] != 0 ? 0 : dice.Signed(Math.Round(dice.Between(0.5, 11), 1));
        pen.Write("probe drifts", $"bench probe={probe + 1} response={NoFasterThanAPlant(process, dice.Spread(0.5, 10))} plunge={At(probe, process)}");
        pen.Wait(dice.Spread(1, 60));
    }

    /// <summary>A cold spare goes into the well.</summary>
    public void Replace()
    {
        int probe = dice.Below(2);
        pen.Write("probe is taken out", $"bench probe={probe + 1} chatter=0 fault=open");
        pen.Wait(dice.Spread(3, 30));
        double process = Process, cold = dice.Within(birth.Process);
        _driftKelvin[probe] = 0;
        double seconds = Math.Max(Chance.Short(Math.Abs(process - cold) / 100), dice.Spread(2, 40));
        pen.Write("probe is replaced", $"bench probe={probe + 1} temp={cold} response={seconds} plunge={At(probe, process)} fault=none");
        pen.Wait(dice.Spread(5, 100));
    }

    public void Corrode()
    {
        string probe = $"bench probe={1 + dice.Below(2)}";
        if (birth.Wires == 3 && dice.OneIn(3))
        {
            double process = Process;
            pen.Write("calm", Both(each => $"noise=3 ripple=0 spikes=0 temp={At(each, process)}"));
            pen.Wait(65);
            pen.Write("F+ lead jumps in a calm", $"{probe} lead1={birth.LeadOhms + dice.Spread(2, 20):0.##}");
            pen.Wait(65);
            pen.Write("read", "read");
            return;
        }

        pen.Write("lead changes", dice.OneIn(3) ? $"{probe} lead={birth.LeadOhms}" : $"{probe} lead{dice.Pick(1, 1, 4)}={birth.LeadOhms + dice.Spread(0.5, 20):0.##}");
    }

    private static string Both(Func<int, string> words) => $"bench {words(0)} probe=2 {words(1)}";

    private double NoFasterThanAPlant(double target, double seconds)
    {
        double distance = Enumerable.Range(0, 2).Max(probe => Math.Abs(target + _driftKelvin[probe] - pen.Stage.CelsiusAt(probe)));
        return Math.Max(seconds, Math.Ceiling(100 * distance / MostKelvinPerSecond) / 100);
    }

    private string At(int probe, double process) => $"{Math.Clamp(process + _driftKelvin[probe], -240, 1000):0.##}";
}
