using OpenRtd.Drivers;

namespace OpenRtd.Simulator
{
    /// <summary>The 74LVC595 that drives the second input's switches from Q0 to Q2. The last eight bits of a transfer appear when it ends.</summary>
    internal sealed class ShiftRegisterModel : ISpiDevice
    {
        private readonly SensorCircuit _circuit;

        public ShiftRegisterModel(SensorCircuit circuit)
        {
            _circuit = circuit;
        }

        public void Transfer(byte[] send, byte[] receive)
        {
            int levels = send[send.Length - 1];
            _circuit.Force2.Write((levels & 1) != 0);
            _circuit.PlusLink.Write((levels & 2) != 0);
            _circuit.MinusLink.Write((levels & 4) != 0);
        }
    }
}
