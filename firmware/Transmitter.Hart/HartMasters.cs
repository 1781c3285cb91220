using OpenRtd.Procedures;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The two masters that a loop can have.</summary>
    internal sealed class HartMasters
    {
        public const int BothUnseenBits = SecondaryUnseenBit | PrimaryUnseenBit;

        // In the change-unseen setting.
        private const int SecondaryUnseenBit = 1;
        private const int PrimaryUnseenBit = 2;

        private readonly MasterStatus _secondary = new(SecondaryUnseenBit);
        private readonly MasterStatus _primary = new(PrimaryUnseenBit);

        public MasterStatus Of(Caller master) => master == Caller.PrimaryMaster ? _primary : _secondary;
    }
}
