using System;

namespace OpenRtd.Diagnostics
{
    /// <summary>The least and the greatest value that there has been. Until there has been one, the least is the greater.</summary>
    internal sealed class Extremes
    {
        public const int Bytes = 8;

        public float Minimum = Far;
        public float Maximum = -Far;

        private const float Far = 1e30f;

        public bool HasAny => Minimum <= Maximum;

        public void Forget()
        {
            Minimum = Far;
            Maximum = -Far;
        }

        public void Encode(byte[] record, int at)
        {
            BitConverter.GetBytes(Minimum).CopyTo(record, at);
            BitConverter.GetBytes(Maximum).CopyTo(record, at + 4);
        }

        /// <summary>A record that ends before this part leaves it as it is.</summary>
        public void Decode(byte[] record, int at)
        {
            if (record.Length >= at + Bytes)
            {
                Minimum = BitConverter.ToSingle(record, at);
                Maximum = BitConverter.ToSingle(record, at + 4);
            }
        }
    }
}
