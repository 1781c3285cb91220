using OpenRtd.Basics;
using OpenRtd.Settings;

namespace Rtdx.Transmitters;

/// <summary>A transmitter's plain values, and what they mean together: which apply, and in which unit each is. Some may be missing or wrong.</summary>
internal sealed class SettingValues
{
    private readonly OrderedDictionary<string, string> _values;

    public SettingValues(IEnumerable<KeyValuePair<string, string>> values)
    {
        _values = [];
        foreach ((string name, string value) in values)
        {
            _values[name.Trim().ToLowerInvariant()] = value;
        }

        // The sensor type brings its own R0, and levels mean nothing before the settings that decide their unit.
        Setting[] settings = SettingTable.All;
        foreach (Setting setting in settings.Where(setting => _values.ContainsKey(setting.Name)).OrderBy(setting => setting.IsInUnits).ThenBy(setting => setting.Id != Key.Sensor))
        {
            TryAssign(setting, _values[setting.Name]);
        }

        // The transmitter lists only the switch of a burst message that is at its factory values.
        foreach (Setting setting in settings.Where(setting => BurstMessageOf(setting) is { } message && _values.ContainsKey(Key.Burst.In(message).Entry().Name)))
        {
            _values.TryAdd(setting.Name, ConsoleValue.Plain(setting.Name, SettingText.Format(setting.Id, Configuration)));
        }
    }

    /// <summary>With the factory's value for whatever is missing or wrong. Do not change it.</summary>
    public Configuration Configuration { get; } = Configuration.Factory();

    public IReadOnlyDictionary<string, string> Plain => _values;

    /// <summary>In the order that they are shown.</summary>
    public IEnumerable<string> Names => _values.Keys.OrderBy(SettingLabels.PlaceOf);

    /// <summary>Whether nothing has been set up. What belongs to the board does not count.</summary>
    public bool IsFactory => !Configuration.Differs(Configuration.Factory(), [.. SettingTable.KeysOf(SettingScope.Configuration).Where(key => key != Key.Table)]) && this["tag"] == "";

    /// <summary>Empty if it is missing.</summary>
    public string this[string name] => _values.GetValueOrDefault(name, "");

    public SettingValues With(IEnumerable<KeyValuePair<string, string>> changes) => new(_values.Concat(changes));

    /// <summary>False for a setting that has no effect with the others as they are.</summary>
    public bool Applies(string name)
    {
        if (SettingTable.Named(name) is not { } setting)
        {
            return true;
        }

        if (BurstMessageOf(setting) is { } message)
        {
            bool isSwitch = setting.Id == Key.Burst.In(message);
            return Configuration.Protocol == Protocol.Hart && (isSwitch || Configuration.BurstModeOf(message) != BurstMode.Off);
        }

        bool hasTwoInputs = Configuration.InputCount == 2;
        return ConfiguredCurve.Uses(Configuration, setting.Id) && SettingLabels.Find(name)?.Group switch
        {
            SettingLabels.Hart => Configuration.Protocol == Protocol.Hart,
            SettingLabels.Modbus => Configuration.Protocol == Protocol.Modbus,
            SettingLabels.Inputs => hasTwoInputs || setting.Id == Key.Inputs,
            _ => hasTwoInputs || setting.Id is not (Key.SensorGain2 or Key.SensorOffset2 or Key.RrefGain2),
        };
    }

    /// <summary>The symbol of a setting's unit, or null.</summary>
    public string? UnitOf(string name)
    {
        if (SettingTable.Named(name) is not { IsInUnits: true } setting)
        {
            return SettingLabels.Find(name)?.Unit;
        }

        int? watched = BurstMessageOf(setting) is { } message ? Configuration.WatchedBy(message) : null;
        Unit unit = Configuration.UnitOf(setting.Id).Plain();
        return watched switch
        {
            VariableCodes.Percent => "%",
            VariableCodes.LoopCurrent => "mA",
            _ when unit == Unit.Ohm => "Ω",
            _ when IsDifference(setting) => TemperatureUnit.Steps(unit),
            _ => TemperatureUnit.Degrees(unit),
        };
    }

    /// <summary>A value for a person to read: a choice by its label, and a number with its unit.</summary>
    public string Show(string name)
    {
        string value = this[name].Trim();
        if (SettingTable.Named(name) is { Kind: SettingKind.Points })
        {
            return DescribeTable();
        }

        return ConsoleValue.Number(value) != null && UnitOf(name) is { } unit ? $"{value} {unit}" : SettingLabels.Choice(name, value);
    }

    /// <summary>A value that is in another unit of temperature, in the unit that it has here. Whatever is no temperature stays as it is.</summary>
    public string Convert(string name, string value, string fromUnit)
    {
        Configuration from = With([new("unit", fromUnit)]).Configuration;
        if (SettingTable.Named(name) is not { IsInUnits: true } setting || from.UnitOf(setting.Id) == Configuration.UnitOf(setting.Id))
        {
            return value;
        }

        var scanner = new NumberScanner(AsTyped(value));
        while (!scanner.Continue())
        {
        }

        try
        {
            float level = scanner.Number.Value(name, from.UnitOf(setting.Id), setting.Scaling);
            return SettingText.Format(setting, Units.RoundLevel(level), Configuration);
        }
        catch (RefusedException)
        {
            return value;
        }
    }

    /// <summary>Whether a setting is the same here and there, even if they state it in different units of temperature.</summary>
    public bool Agrees(string name, SettingValues other)
    {
        bool areAlike = SettingTable.Named(name) is not { IsInUnits: true } setting || QuantityOf(setting) == other.QuantityOf(setting);
        bool isNumber = ConsoleValue.Number(this[name]) != null;
        string theirs = this["unit"] == other["unit"] ? other[name] : Convert(name, other[name], other["unit"]);
        return (areAlike || !isNumber) && ConsoleValue.AreSame(name, this[name], theirs);
    }

    private static int? BurstMessageOf(Setting setting) =>
        Enumerable.Range(0, BurstSettings.Messages).Cast<int?>().FirstOrDefault(message => setting.Id >= Key.Burst.In(message!.Value) && setting.Id <= Key.BurstWindow.In(message.Value));

    private static string AsTyped(string number) => number.Trim().Replace('−', '-');

    private string? QuantityOf(Setting setting) => UnitOf(setting.Name) is "%" or "mA" or "Ω" ? UnitOf(setting.Name) : IsDifference(setting) ? "difference" : "temperature";

    // The firmware does not mark degrees Celsius as being without an offset, as they have none.
    private bool IsDifference(Setting setting)
    {
        bool isOfOneSensor = setting.Id is Key.TMin or Key.TMax
            || (BurstMessageOf(setting) is { } message && Configuration.WatchedBy(message) is VariableCodes.FirstSensor or VariableCodes.SecondSensor);
        return setting.Kind == SettingKind.Difference || (Configuration.Source == Source.Difference && !isOfOneSensor);
    }

    private string DescribeTable()
    {
        float[] points = Configuration.Points;
        return points.Length == 0 ? "No points" : $"{points.Length / 2} points, from {points[0]} to {points[^2]} °C";
    }

    private void TryAssign(Setting setting, string value)
    {
        try
        {
            SettingText.Assign(setting, ConsoleValue.Assignment(setting.Name, value).Split('=', 2)[1], Configuration);
        }
        catch (Exception wrong) when (wrong is RefusedException or RtdxException)
        {
            // The transmitter, or a rehearsal, says what is wrong with it.
        }
    }
}
