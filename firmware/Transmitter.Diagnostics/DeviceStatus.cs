namespace OpenRtd.Diagnostics
{
    /// <summary>
    /// The one account of the reading and of what is wrong, which the loop, the console and the protocols all report.
    /// With two inputs, each also has one of its own.
    /// </summary>
    internal sealed class DeviceStatus
    {
        // These come and go in normal running, and would push real events out of the log.
        private const Condition Unlogged = Condition.Saturated | Condition.Starting | Condition.Reconfiguring;

        public readonly EventLog Log;

        /// <summary>Change it through <see cref="Set"/> or <see cref="Replace"/>, which keep the log.</summary>
        public Condition Conditions = Condition.Starting;

        /// <summary>Damped, in degrees Celsius (ohms for sensor=ohms). Meaningless unless <see cref="HasValue"/>.</summary>
        public float Value;

        /// <summary>Damped and corrected for leads and trims. Meaningless unless <see cref="HasOhms"/>.</summary>
        public float Ohms;

        /// <summary>What the loop is being driven to.</summary>
        public float Milliamps = Drivers.Ad5421.ZeroMilliamps;

        private readonly int _input;

        /// <param name="log">The device's.</param>
        /// <param name="input">1 or 2 if this is the account of that input alone, and otherwise 0.</param>
        public DeviceStatus(EventLog log, int input)
        {
            Log = log;
            _input = input;
        }

        public bool HasValue => (Conditions & Condition.NoValue) == 0;

        /// <summary>A resistance that is off the curve is still worth showing: it tells the technician what is connected.</summary>
        public bool HasOhms => (Conditions & Condition.NoValue & ~(Condition.SensorShort | Condition.BelowRange | Condition.AboveRange)) == 0;

        /// <summary>That of the most urgent condition.</summary>
        public Category Category => Conditions switch
        {
            var active when (active & Condition.AnyFailure) != 0 => Category.Failure,
            var active when (active & Condition.AnyCheck) != 0 => Category.Check,
            var active when (active & Condition.AnyOutOfSpec) != 0 => Category.OutOfSpec,
            var active when (active & Condition.AnyMaintenance) != 0 => Category.Maintenance,
            _ => Category.Good,
        };

        public bool Has(Condition any) => (Conditions & any) != 0;

        public void Set(Condition condition, bool active) => Replace(condition, active ? condition : Condition.None);

        /// <summary>Makes <paramref name="active"/> the only active condition of <paramref name="group"/>.</summary>
        public void Replace(Condition group, Condition active)
        {
            Condition before = Conditions;
            Conditions = (before & ~group) | active;
            if (Conditions != before)
            {
                Record(before & ~Conditions, false);
                Record(Conditions & ~before, true);
            }
        }

        private void Record(Condition changed, bool began)
        {
            Condition rest = changed & ~Unlogged;
            while (rest != Condition.None)
            {
                Condition condition = rest.First();
                Log.Add(condition, began, _input);
                rest &= ~condition;
            }
        }
    }
}
