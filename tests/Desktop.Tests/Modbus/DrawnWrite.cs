using CsCheck;
using OpenRtd.Settings;
using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

/// <summary>A write such as masters make, put together from docs/reference/modbus.md, and what its master means by it.</summary>
internal sealed class DrawnWrite
{
    private static readonly double[] Zeros = [0, 32, 273.15, 491.67];

    private readonly Bench _bench;
    private readonly PCG _random;
    private readonly bool _isLowFirst;
    private int _unit;
    private int _first;
    private byte[] _values;

    public DrawnWrite(Bench bench, PCG random)
    {
        _bench = bench;
        _random = random;
        _unit = (int)Before[Key.Unit];
        _isLowFirst = Before.SendsLowWordFirst;
        Action[] kinds = [OneChoice, LimitInTenths, Range, RangeWithABadDamping, RangeInTheWrongOrder, BlockWithANewUnit, BlockWithANewWordOrder];
        kinds[Draw(kinds.Length)]();
        Frame = Rig.Bytes(ModbusMaster.WithCrc(
            _values.Length == 2 ? $"01 06 {_first:X4} {Rig.Hex(_values)}" : $"01 10 {_first:X4} {_values.Length / 2:X4} {_values.Length:X2} {Rig.Hex(_values)}"));
    }

    public byte[] Frame { get; }

    /// <summary>Temperatures are in degrees Celsius. Every other setting is to stay.</summary>
    public Dictionary<Key, double> Meant { get; } = [];

    public bool IsValid { get; private set; } = true;

    private Configuration Before => _bench.Firmware.Device.Settings;

    private double StepsPerKelvin => _unit % 2 == 0 ? 1 : 1.8;

    private int Draw(int count) => (int)_random.Next((uint)count);

    private void OneChoice()
    {
        (int address, Key key, int choices) = new[] { (104, Key.Unit, 4), (105, Key.Alarm, 2), (200, Key.WordOrder, 2), (214, Key.Diagnostics, 2) }[Draw(4)];
        ReadBlock(address, 1);
        PutWord(address, key, Draw(choices));
    }

    private void LimitInTenths()
    {
        int tenths = 7000 + Draw(1000);
        ReadBlock(4, 1);
        PutWord(4, Key.LimitHigh, tenths);
        Meant[Key.LimitHigh] = ((tenths / 10.0) - Zeros[_unit]) / StepsPerKelvin;
    }

    private void Range()
    {
        ReadBlock(114, 6);
        PutRange();
        PutFloat(118, Key.Damping, Draw(100) / 10.0);
    }

    private void RangeWithABadDamping()
    {
        Range();
        PutFloat(118, Key.Damping, 121);
        IsValid = false;
    }

    private void RangeInTheWrongOrder()
    {
        Range();
        _values = [.. _values.Chunk(4).SelectMany(SwapWords)];
        IsValid = false;
    }

    // The master converts every temperature, or forgets lrv, which is never the same number in two units.
    private void BlockWithANewUnit()
    {
        ReadBlock(100, 70);
        byte[] oldLrv = _values[28..32];
        _unit = (_unit + 1 + Draw(3)) % 4;
        PutWord(104, Key.Unit, _unit);
        PutRange();
        PutLevel(126, Key.LimitHigh, 500 + Draw(100), fraction: (1 + _unit) / 100.0);
        PutFloat(128, Key.Hysteresis, 1 + Draw(5));
        Meant[Key.Hysteresis] /= StepsPerKelvin;
        IsValid = Draw(3) > 0;
        if (!IsValid)
        {
            oldLrv.CopyTo(_values, 28);
        }
    }

    private void BlockWithANewWordOrder()
    {
        ReadBlock(200, 15);
        PutWord(200, Key.WordOrder, _isLowFirst ? 0 : 1);
        PutFloat(208, Key.DriftLimit, 1 + (Draw(30) / 3.0));
        Meant[Key.DriftLimit] /= StepsPerKelvin;
        PutFloat(210, Key.DriftDelay, Draw(3000) / 10.0);
    }

    // A level that reads as it did before a change of unit is refused, so each has a fraction that depends on the unit.
    private void PutRange()
    {
        PutLevel(114, Key.Lrv, 1 + Draw(50), fraction: (1 + _unit) / 10.0);
        PutLevel(116, Key.Urv, 100 + Draw(300), fraction: (1 + _unit) / 10.0);
    }

    private void PutLevel(int address, Key key, double aboutCelsius, double fraction)
    {
        double shown = Math.Round((aboutCelsius * StepsPerKelvin) + Zeros[_unit]) + fraction;
        PutFloat(address, key, shown);
        Meant[key] = (shown - Zeros[_unit]) / StepsPerKelvin;
    }

    private void ReadBlock(int first, int count)
    {
        _first = first;
        _values = Rig.Bytes(ModbusMaster.Ask(_bench, $"03 {first:X4} {count:X4}"))[2..];
    }

    private void PutWord(int address, Key key, int value)
    {
        new[] { (byte)(value >> 8), (byte)value }.CopyTo(_values, 2 * (address - _first));
        Meant[key] = value;
    }

    private void PutFloat(int address, Key key, double value)
    {
        byte[] bytes = [.. BitConverter.GetBytes((float)value).Reverse()];
        (_isLowFirst ? SwapWords(bytes) : bytes).CopyTo(_values, 2 * (address - _first));
        Meant[key] = value;
    }

    private static byte[] SwapWords(byte[] bytes) => [.. bytes[2..], .. bytes[..2]];
}
