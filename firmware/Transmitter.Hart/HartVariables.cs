using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;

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

        /// <summary>The status of a variable that is fixed.</summary>
        public const byte Simulated = Fixed | Constant;

        // HART's own NaN.
        private const int NoValue = 0x7FA00000;

        private const int Bad = 0x00;
        private const int Fixed = 0x80;
        private const int Good = 0xC0;
        private const int LowLimited = 0x10;
        private const int HighLimited = 0x20;
        private const int Constant = 0x30;
        private const int TemperatureFamily = 4;
        private const int IsSimulated = 0x80;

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

        /// <summary>Whether some setting gives this code a meaning.</summary>
        public static bool MayExist(int code) => code <= SecondSensor || (code >= Percent && code <= Quaternary);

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

            _reply.Add(UnitOf(variable)).AddInt(BitsOf(variable));
            if (withStatus)
            {
                _reply.Add(StatusOf(variable));
            }
        }

        /// <summary>Commands 1, 2, 3, 8 and 50, each of which says one thing of some of the dynamic variables.</summary>
        public void AddDynamic(int command)
        {
            if (command == 2 || command == 3)
            {
                _reply.AddInt(BitsOf(Resolve(LoopCurrent)));
            }

            if (command == 2)
            {
                _reply.AddInt(BitsOf(Percent));
                return;
            }

            for (int code = Primary; code <= (command == 1 ? Primary : Quaternary); code++)
            {
                int variable = Resolve(code);
                _reply.Add(command == 50 ? variable : command == 8 ? ClassOf(variable) : UnitOf(variable));
                if (command <= 3)
                {
                    _reply.AddInt(BitsOf(variable));
                }
            }
        }

        /// <summary>Command 54.</summary>
        public Response AddDescription(int code)
        {
            int variable = Resolve(code);
            if (variable == HartUnits.NotUsed)
            {
                return Response.InvalidSelection;
            }

            Configuration settings = _device.Settings;
            Measuring.Measurement input = _device.Inputs.All[variable == SecondSensor ? 1 : 0];
            bool isSensor = variable == FirstSensor || variable == SecondSensor;
            Unit unit = isSensor ? _sensorUnit : _unit;
            bool isLevel = isSensor || variable == Resolve(Primary);
            _reply.Add(variable).Add(0, 3).Add(UnitOf(variable));
            for (int end = 0; end < 2; end++)
            {
                InputScale scale = input.Scale;
                _reply.AddFloat(
                    isSensor ? unit.SettingFromCelsius(end == 0 ? scale.HighestReading : scale.LowestReading)
                    : isLevel ? unit.SettingFromCelsius(end == 0 ? scale.HighestLevel : scale.LowestLevel)
                    : variable == Resistance ? (end == 0 ? scale.MostOhms : scale.LeastOhms)
                    : variable == Percent ? (end == 0 ? 103.125f : -1.25f) : end == 0 ? 20.5f : 3.8f);
            }

            _reply.AddFloat(settings[Key.Damping])
                .AddInt(isLevel ? Packet.BitsOf(ConfigurationRules.MinimumSpan * unit.StepsPer100() / 100) : NoValue)
                .Add(ClassOf(variable)).Add(ClassOf(variable) == 64 ? TemperatureFamily : HartUnits.NotUsed);

            // In 1/32 ms.
            _reply.AddInt(32 * (settings[Key.Excitation] != 0 ? 1000 : settings[Key.Mains] == 0 ? 20 : 17))
                .Add(isLevel && !isSensor && _device.Status.Has(Condition.Simulated) ? IsSimulated : 0);
            return Response.Success;
        }

        private int ClassOf(int variable) => variable switch
        {
            Temperature or FirstSensor or SecondSensor => HartUnits.ClassOf(_unit),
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
                    Resistance => _unit == Unit.Ohm ? status.Value : status.Ohms,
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
                : !status.HasValue ? Bad | (status.Has(Condition.AboveRange) ? HighLimited : status.Has(Condition.BelowRange) ? LowLimited : 0)
                : status.Has(Condition.Simulated) && (variable != Resistance || _unit == Unit.Ohm) ? Simulated
                : variable == LoopCurrent && status.Has(Condition.Saturated) ? Good | (status.Milliamps < 12 ? LowLimited : HighLimited) : Good;
        }
    }
}
