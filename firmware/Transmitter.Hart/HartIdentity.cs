using System.Runtime.CompilerServices;
using OpenRtd.Basics;

namespace OpenRtd.Ports.Hart
{
    /// <summary>
    /// Who this build says it is. FieldComm Group assigns these codes; whoever has their own puts them here.
    /// 250 is HART's "not used", so these belong to no vendor.
    /// </summary>
    [ExcludeType]
    internal static class HartIdentity
    {
        public const int Manufacturer = 250;
        public const int ExpandedDeviceType = (250 << 8) | 1;
        public const int DeviceRevision = 1;
        public const int SoftwareRevision = Release.Number;
        public const int HardwareRevision = 1;
    }
}
