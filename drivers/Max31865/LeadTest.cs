namespace OpenRtd.Drivers
{
    /// <summary>
    /// One conversion at the end of a clean wiring test, with the chip or the switches set so that a lead shows in it.
    /// Each remark says what is converted, where the hookup's own reading is R.
    /// </summary>
    public enum LeadTest
    {
        /// <summary>No such conversion.</summary>
        None,

        /// <summary>The 3-wire compensation the other way. On 3 wires that gives R plus the F+ lead, and on 4 wires twice R plus the F- lead.</summary>
        OtherMode,

        /// <summary>On 4 wires, the compensation with FORCE2 on FORCE+: R less the F+ lead.</summary>
        PlusDrop,

        /// <summary>On 3 or 4 wires, the plus link closed: R plus the F+ and S+ leads in parallel.</summary>
        PlusPair,

        /// <summary>On 4 wires, the minus link closed: R plus the S- and F- leads in parallel.</summary>
        MinusPair,
    }
}
