namespace OpenRtd.Drivers
{
    /// <summary>Sends frames of a fixed number of bytes, given as words, through a device that only takes bytes.</summary>
    internal sealed class WordsAsBytes : IWordSpiDevice
    {
        private readonly ISpiDevice _device;
        private readonly byte[] _sent;
        private readonly byte[] _received;

        private WordsAsBytes(ISpiDevice device, int bytes)
        {
            _device = device;
            _sent = new byte[bytes];
            _received = new byte[bytes];
        }

        /// <summary>The device itself, if it takes words.</summary>
        public static IWordSpiDevice For(ISpiDevice device, int bytes) => device as IWordSpiDevice ?? new WordsAsBytes(device, bytes);

        public void Transfer(byte[] send, byte[] receive) => _device.Transfer(send, receive);

        public void Transfer(ushort[] send, ushort[] receive)
        {
            for (int at = 0; at < _sent.Length; at++)
            {
                _sent[at] = (byte)(send[at >> 1] >> (8 * (at & 1)));
            }

            _device.Transfer(_sent, _received);
            for (int at = 0; at < _sent.Length; at += 2)
            {
                receive[at >> 1] = at + 1 < _sent.Length ? System.BitConverter.ToUInt16(_received, at) : _received[at];
            }
        }
    }
}
