using System;

namespace OpenRtd.Procedures
{
    /// <summary>The bits of HART command 76.</summary>
    [Flags]
    internal enum HartLock
    {
        None = 0,
        Locked = 1,
        Permanent = 2,
        ByPrimary = 4,
        ForAll = 8,
    }
}
