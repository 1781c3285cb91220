namespace OpenRtd.Drivers
{
    /// <summary>A character's parity bit. There are always 8 data bits.</summary>
    public enum FieldParity
    {
        /// <summary>Even.</summary>
        Even,

        /// <summary>Odd.</summary>
        Odd,

        /// <summary>No parity bit.</summary>
        None,
    }

    /// <summary>
    /// The UART that the HART modem and the RS-485 transceiver share. Received bytes may arrive in batches, up to ten character
    /// times after the last of them. A write may wait once 128 bytes are on their way, so pace it with <see cref="PacedSerialPort"/>.
    /// </summary>
    public interface IFieldPort : ISerialPort
    {
        /// <summary>The AD5700's RTS: low transmits and high receives. It is high to begin with.</summary>
        IOutputPin ModemRts { get; }

        /// <summary>Listens to the modem, at 1200 baud with odd parity, and keeps the RS-485 driver off.</summary>
        void OpenHart();

        /// <summary>Listens to the RS-485 bus, with one stop bit. The UART turns the bus driver on for exactly as long as it sends.</summary>
        void OpenRs485(int baud, FieldParity parity);
    }
}
