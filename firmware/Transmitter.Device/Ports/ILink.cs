namespace OpenRtd.Ports
{
    /// <summary>What a protocol needs of the processor at the moment, in rising order.</summary>
    internal enum LinkNeed
    {
        None,

        /// <summary>A request is being answered, so the port must stay as it is.</summary>
        Port,

        /// <summary>A reply is on the wire, so a write to flash would make its end late.</summary>
        NoPause,

        /// <summary>Something is due before another slice of work could end.</summary>
        Attention,
    }

    /// <summary>One protocol's framing and timing on an open port.</summary>
    internal interface ILink
    {
        LinkNeed Need(int nowMs);

        /// <summary>Does one slice of work, and returns whether there was any.</summary>
        bool Poll(int nowMs);
    }
}
