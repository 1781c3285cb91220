namespace OpenRtd.Drivers
{
    /// <summary>A field port that can send two stop bits. On any other, the stop-bits setting has no effect.</summary>
    public interface ITwoStopBitPort
    {
        /// <summary>Like <see cref="IFieldPort.OpenRs485"/>.</summary>
        void OpenRs485WithTwoStopBits(int baud, FieldParity parity);
    }
}
