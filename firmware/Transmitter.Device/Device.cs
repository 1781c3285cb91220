using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Loop;
using OpenRtd.Measuring;
using OpenRtd.Procedures;
using OpenRtd.Settings;
using OpenRtd.Storage;

namespace OpenRtd
{
    /// <summary>The instrument as every port sees it: one configuration, one status, and one way to change anything.</summary>
    internal sealed class Device
    {
        public readonly DeviceStatus Status = new(new EventLog(), 0);
        public readonly Hardware Hardware;
        public readonly Vitals Vitals;
        public readonly RecordStore Store;
        public readonly History History;
        public readonly WriteProtection Protection;
        public readonly Inputs Inputs;
        public readonly LoopOutput Loop;

        /// <summary>For each input. The first also trims the loop.</summary>
        public readonly Calibration[] Calibrations;

        /// <summary>The configuration in force. To change it, pass a changed copy to <see cref="Change"/>.</summary>
        public Configuration Settings;

        private const int SettingsSlot = 0;
        private const int HistorySlot = 2;

        // A master that keeps changing a setting must not wear the flash out (docs/design/storage.md).
        private const int FieldChangesAtOnce = 1000;
        private const int SecondsPerFieldChange = 900;

        private readonly IClock _clock;
        private readonly GlitchMonitor _glitches;
        private readonly Simulation _simulation;
        private readonly RestartCause _restartCause;
        private SettingsLoad? _load;
        private PendingChange? _change;
        private bool _isCharged;
        private bool _isReserved;
        private Caller _reservedBy;
        private int _debtSeconds;

        /// <summary>Only begins to load the settings. <see cref="Work"/> does that, and then starts the measurement.</summary>
        public Device(Hardware hardware)
        {
            Hardware = hardware;
            _clock = hardware.Clock;
            Settings = Configuration.Factory(hardware.IsPuck);
            Vitals = new Vitals(hardware.FreeMemory, _clock.Milliseconds);
            Store = new RecordStore(hardware.Storage, SettingsSlot);
            History = new History(new RecordStore(hardware.Storage, HistorySlot));
            Protection = new WriteProtection(hardware.WriteProtect, History, Settings);
            _glitches = new GlitchMonitor(Status);
            Inputs = new Inputs(hardware, Status, History);
            _simulation = new Simulation(Status, Inputs.Readout);
            Loop = new LoopOutput(hardware.Ad5421, hardware.Dac161S997 ?? hardware.Ad5421, Status, _simulation);
            Calibrations = new Calibration[] { new(this, 0), new(this, 1) };
            Loop.Configure(Settings, _clock.Milliseconds);
            _restartCause = hardware.Converter.ReadRestartCause();
            _load = new SettingsLoad(Store, Settings, hardware.SerialNumber);
        }

        /// <summary>Until this ends, the ports must not be served.</summary>
        public bool IsLoading = true;

        /// <summary>Whether <see cref="Work"/> has anything to do.</summary>
        public bool HasWork => IsLoading || _change != null || History.IsBusy;

        /// <summary>Whether its next slice holds the processor up while the flash is written.</summary>
        public bool WritesNext => _change == null && _load == null ? History.Store.WritesNext : Store.WritesNext;

        /// <summary>For how long it has run, if a host asked for its last restart. Otherwise the greatest number.</summary>
        public int SecondsSinceCommandedRestart => _restartCause == RestartCause.Command ? Status.Log.UptimeSeconds : int.MaxValue;

        private bool IsFromField => Protection.Caller != Caller.Console;

        private bool HasSpentItsWrites => IsFromField && _debtSeconds > (FieldChangesAtOnce - 1) * SecondsPerFieldChange;

        private bool IsTaken => _change != null || (_isReserved && _reservedBy != Protection.Caller);

        private bool SettingsNeedRewriting => Store.Degraded || Store.State == RecordState.Unfinished;

        /// <summary>Begins to check, store and apply a whole configuration. One that changes nothing is not written.</summary>
        /// <param name="next">A changed copy of <see cref="Settings"/>.</param>
        /// <param name="original">What it was copied from, if another port may have made a change since, which the copy would undo.</param>
        /// <exception cref="RefusedException">Nothing was changed. The change itself may yet be refused too.</exception>
        public PendingChange Change(Configuration next, Configuration? original = null)
        {
            if (original != null && original != Settings)
            {
                throw new RefusedException(Refusal.Busy, "the settings changed meanwhile");
            }

            Protection.Demand();
            DemandSettings();

            // A person who confirms the settings after a flash fault means them to be stored again.
            ChangeKind kind = SettingsNeedRewriting && !IsFromField ? ChangeKind.Confirming : ChangeKind.Ordinary;
            return Begin(next, HasSpentItsWrites ? ChangeKind.OverLimit : kind, IsFromField);
        }

        /// <summary>Keeps other changes out while a console works out its own over several slices. Returns false if it has to wait.</summary>
        public bool Reserve()
        {
            if (IsTaken)
            {
                return false;
            }

            _reservedBy = Protection.Caller;
            _isReserved = true;
            return true;
        }

        public void Release() => _isReserved &= _reservedBy != Protection.Caller;

        /// <summary>Call it before anything else that writes the flash on request.</summary>
        /// <exception cref="RefusedException">The field port has used up its share of the flash's life.</exception>
        public void ChargeWrite()
        {
            if (HasSpentItsWrites)
            {
                throw PendingChange.TooMany();
            }

            _debtSeconds += IsFromField ? SecondsPerFieldChange : 0;
        }

        /// <summary>Notes that HART masters (bit 0 the secondary, bit 1 the primary) have seen the latest change. Returns null if they had already.</summary>
        public PendingChange? AcknowledgeChange(int masters) => Note(Key.ChangeUnseen, (int)Settings[Key.ChangeUnseen] & ~masters, isCharged: false);

        /// <summary>Returns null if nothing has to be stored for it.</summary>
        public PendingChange? SetHartLock(HartLock bits)
        {
            Protection.DemandUnprotected();
            bool isPermanent = (bits & HartLock.Permanent) != 0;
            PendingChange? change = Note(Key.HartLock, isPermanent ? (int)bits : 0, IsFromField);
            Protection.TemporaryLock = isPermanent ? HartLock.None : bits;
            return change;
        }

        /// <summary>Keeps only what is true of the board itself.</summary>
        public PendingChange ResetToFactory()
        {
            Protection.Demand();
            Configuration next = Configuration.Factory(Settings.IsForPuck);
            next.Keep(Settings, Key.DeviceId, Key.Loop4, Key.Loop20, Key.Links, Key.PullUps, Key.Dac, Key.Lead4Zero);
            if (!next.Differs(Settings, Key.Rref))
            {
                next.Keep(Settings, Key.RrefGain, Key.RrefGain2);
            }

            ChargeWrite();
            return Begin(next, ChangeKind.Reset, false);
        }

        /// <summary><see cref="History"/> tells when that has been saved.</summary>
        public void ResetExtremes()
        {
            Protection.Demand();
            ChargeWrite();
            ForgetExtremes();
        }

        /// <summary>Ends a disagreement of two sensors, and takes both back into use.</summary>
        public void ResetDrift()
        {
            Protection.Demand();
            ChargeWrite();
            Inputs.EndDisagreement();
            SaveDoubts();
        }

        /// <summary>Ends lead-changed, and takes the leads to be right as they are.</summary>
        public void ResetLeads()
        {
            Protection.Demand();
            ChargeWrite();
            Inputs.AcceptLeads();
            SaveDoubts();
        }

        public void StartLoopTest(float milliamps, int seconds)
        {
            Protection.Demand();
            Loop.StartTest(milliamps, seconds, _clock.Milliseconds);
        }

        public void EndLoopTest()
        {
            Protection.DemandMayEndTest();
            Loop.EndTest(_clock.Milliseconds);
        }

        /// <summary>Nothing is stored, so a restart ends it too. So does 0, which is allowed under write protection.</summary>
        public void UseBasicDiagnosticsFor(int seconds)
        {
            if (seconds > 0)
            {
                Protection.Demand();
            }

            Inputs.RunBasicFor(seconds, Settings);
        }

        /// <summary>Puts a value in place of the measured one, or with <see cref="Setting.Unset"/> ends that.</summary>
        public void Simulate(float level)
        {
            if (level == Setting.Unset)
            {
                Protection.DemandMayEndTest();
                _simulation.End();
            }
            else
            {
                Protection.Demand();
                _simulation.Start(level, _clock.Milliseconds);
            }

            Loop.RefreshSoon(_clock.Milliseconds);
        }

        public void CountSecond()
        {
            Status.Log.CountSecond();
            _debtSeconds -= _debtSeconds > 0 ? 1 : 0;
            Inputs.CountSecond(Settings);
            History.CountSecond(Status.Log);
            Protection.CountSecond();
            _glitches.CountSecond(Inputs.Glitches, Loop.DacRecoveries);
            ReportFlash();
        }

        /// <summary>Does one slice of the background work.</summary>
        public void Work()
        {
            if (_change is { HasEnded: true })
            {
                PendingChange change = _change;
                _change = null;
                Apply(change);
                change.Close();
            }
            else if (_change != null)
            {
                _change.Continue();
            }
            else if (_load is { IsComplete: true })
            {
                Start(_load);
            }
            else if (_load != null)
            {
                _load.Continue();
            }
            else if (History.IsBusy)
            {
                History.Continue();
            }
            else if (IsLoading)
            {
                EndLoading();
            }
        }

        // Otherwise setting just the tag would bring the loop to life on factory values for all the rest.
        private void DemandSettings()
        {
            if (Status.Has(Condition.SettingsLost))
            {
                throw new RefusedException(Refusal.DeviceFault, (Status.Conditions & Condition.SettingsLost).Describe());
            }
        }

        private PendingChange? Note(Key hidden, int value, bool isCharged)
        {
            if (Settings[hidden] == value)
            {
                return null;
            }

            DemandSettings();
            Configuration next = Settings.Copy();
            next[hidden] = value;
            return isCharged && HasSpentItsWrites ? throw PendingChange.TooMany() : Begin(next, ChangeKind.Bookkeeping, isCharged);
        }

        private PendingChange Begin(Configuration next, ChangeKind kind, bool isCharged)
        {
            if (IsTaken)
            {
                throw new RefusedException(Refusal.Busy, "another change is being made");
            }

            _isReserved = false;
            _isCharged = isCharged;
            _change = new PendingChange(Settings, next, kind, Inputs.All[0].Conversion, Store);
            return _change;
        }

        // Lost settings leave the factory ones in place, under a failure that only a factory reset clears.
        private void Start(SettingsLoad load)
        {
            _load = null;
            Status.Replace(Condition.SettingsLost, load.Failure);
            PutInForce(load.Preparation!.Settings);
            Distribute(load.Preparation, restarts: true);
        }

        private void EndLoading()
        {
            IsLoading = false;
            History.Failures.NoteRestart(_restartCause, History.OperatingHours);
            Protection.StartWait();
            Inputs.Recall();
            ReportFlash();
        }

        private void Apply(PendingChange change)
        {
            Configuration previous = Settings;
            PutInForce(change.Stored ?? previous);
            _debtSeconds += change.Stored != null && _isCharged ? SecondsPerFieldChange : 0;
            ReportFlash();
            if (change.Stored is not { } next || change.Preparation is not { } prepared)
            {
                return;
            }

            Status.Replace(Condition.SettingsLost, Condition.None);
            if (!next.MeasuresSameQuantity(previous))
            {
                ForgetExtremes();
            }

            Distribute(prepared, change.Restarts);
        }

        private void PutInForce(Configuration settings)
        {
            Settings = settings;
            Protection.Settings = settings;
        }

        private void SaveDoubts()
        {
            Inputs.NoteDoubts();
            History.BeginSave();
            Loop.RefreshSoon(_clock.Milliseconds);
        }

        private void ForgetExtremes()
        {
            History.ForgetExtremes();
            History.BeginSave();
            Inputs.LookAfresh();
        }

        private void Distribute(Preparation prepared, bool restarts)
        {
            Loop.Configure(Settings, _clock.Milliseconds);
            Inputs.Configure(Settings, prepared.Conversion, restarts ? prepared.Scales : null);
        }

        private void ReportFlash() => Status.Set(Condition.FlashFault, SettingsNeedRewriting || History.FlashFault);
    }
}
