namespace OpenRtd.Drivers
{
    /// <summary>
    /// A field port that shows that a HART frame has begun, long before the UART hands it over.
    /// Without this, a burst can collide with a request.
    /// </summary>
    public interface IWatchedPort
    {
        /// <summary>A number that changes with every character from the modem, as soon as that starts.</summary>
        int Edges { get; }
    }
}
