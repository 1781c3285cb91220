using System;

namespace OpenRtd.Measuring
{
    /// <summary>What the other stages know that bears on the next wiring test.</summary>
    [Flags]
    internal enum TestNeeds
    {
        None = 0,

        /// <summary>The test is to confirm samples that are not on the trend.</summary>
        Confirm = 1 << 0,

        /// <summary>A contact was lately seen to open.</summary>
        FollowUpContact = 1 << 1,

        /// <summary>There is a value, and no jump is in question.</summary>
        MayReadLead = 1 << 2,
        CheckJumpers = 1 << 3,
        EmptyFilter = 1 << 4,
        FillFilter = 1 << 5,
    }
}
