namespace OpenRtd.Measuring
{
    /// <summary>What the <see cref="Validator"/> makes of a sample.</summary>
    internal enum Verdict
    {
        /// <summary>The last value stands.</summary>
        Wait,

        /// <summary>There is a new value.</summary>
        Value,

        /// <summary>A run is confirmed, but that is not yet enough to end a failure.</summary>
        Withheld,

        /// <summary>The last value stands until a wiring test has confirmed the samples since.</summary>
        TestWiring,

        /// <summary>The signal has gone to an end of the converter's scale.</summary>
        AtRail,

        /// <summary>It drifts as only an input with an open sense lead does.</summary>
        Floating,

        /// <summary>It keeps jumping as no temperature can.</summary>
        Unsteady,
    }
}
