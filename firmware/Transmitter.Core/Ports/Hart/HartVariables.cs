using OpenRtd.Basics;
using OpenRtd.Diagnostics;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The device variables, each with its class, unit, value and status.</summary>
    internal sealed class HartVariables
    {
        public const int Temperature = 0;
        public const int Resistance = 1;
        public const int FirstSensor = 2;
        public const int SecondSensor = 3;
        public const int Percent = 244;
        public const int LoopCurrent = 245;
        public const int Primary = 246;
        public const int Quaternary = 249;

        // HART's own NaN.
        private const int NoValue = 0x7FA00000;

        private const int Bad = 0x00;
        private const int Fixed = 0x80;
        private const int Good = 0xC0;
        private const int LowLimited = 0x10;
        private const int HighLimited = 0x20;
        private const int Constant = 0x30;

        private readonly Device _device;
        private readonly Packet _reply;
        private Unit _unit;
        private Unit _sensorUnit;

        // The status that holds the variable which was last resolved.
        private DeviceStatus _account = null!;

        public HartVariables(Device device, Packet reply)
        {
            _device = device;
            _reply = reply;
        }

        /// <summary>Call it at the start of each reply.</summary>
        public void Begin() => _sensorUnit = (_unit = _device.Settings.OutputUnit).Plain();

        /// <summary>One slot of command 9, or without class and status, of command 33.</summary>
        public void AddSlot(int code, bool withStatus)
        {
            int variable = Resolve(code);
            _reply.Add(code);
            if (withStatus)
            {
                _reply.Add(ClassOf(variable));
            }

            _reply.Add(UnitOf(variable));
            _reply.AddInt(BitsOf(variable));
            if (withStatus)
            {
                _reply.Add(StatusOf(variable));
            }
        }

        public void AddClass(int code) => _reply.Add(ClassOf(Resolve(code)));

        public void AddUnitAndValue(int code)
        {
            _reply.Add(UnitOf(Resolve(code)));
            AddValue(code);
        }

        public void AddValue(int code) => _reply.AddInt(BitsOf(Resolve(code)));

        private int ClassOf(int variable) => variable switch
        {
            Temperature or FirstSensor or SecondSensor => _unit == Unit.Ohm ? 85 : 64,
            LoopCurrent => 84,
            Resistance => 85,
            _ => 0,
        };

        private int UnitOf(int variable) => variable switch
        {
            Temperature or FirstSensor or SecondSensor => HartUnits.CodeOf(_unit),
            Resistance => HartUnits.CodeOf(Unit.Ohm),
            Percent => HartUnits.Percent,
            LoopCurrent => HartUnits.Milliamps,
            _ => HartUnits.NotUsed,
        };

        private int BitsOf(int variable)
        {
            DeviceStatus status = _account;
            return variable == LoopCurrent ? Packet.BitsOf(status.Milliamps)
                : variable == HartUnits.NotUsed || !status.HasValue ? NoValue
                : Packet.BitsOf(variable switch
                {
                    Temperature => _unit.FromCelsius(status.Value),
                    Resistance => status.Ohms,
                    Percent => _device.Loop.Percent,
                    _ => _sensorUnit.FromCelsius(status.Value),
                });
        }

        // The dynamic variables are the measured value, the resistance, percent of range and the loop current.
        private int Resolve(int code)
        {
            _account = _device.Status;
            switch (code)
            {
                case Temperature or Primary:
                    return _unit != Unit.Ohm ? Temperature : code == Primary ? Resistance : HartUnits.NotUsed;
                case Resistance or Primary + 1:
                    return Resistance;
                case Percent or Primary + 2:
                    return Percent;
                case LoopCurrent or Quaternary:
                    return LoopCurrent;
                case FirstSensor or SecondSensor when _device.Inputs.Selector != null:
                    _account = _device.Inputs.All[code - FirstSensor].Status;
                    return code;
                default:
                    return HartUnits.NotUsed;
            }
        }

        private int StatusOf(int variable)
        {
            DeviceStatus status = _account;
            return variable == HartUnits.NotUsed ? Bad | Constant
                : variable == LoopCurrent && status.Has(Condition.LoopTest | Condition.Multidrop) ? Fixed | Constant
                : !status.HasValue ? Bad
                : variable == LoopCurrent && status.Has(Condition.Saturated) ? Good | (status.Milliamps < 12 ? LowLimited : HighLimited) : Good;
        }
    }
}
