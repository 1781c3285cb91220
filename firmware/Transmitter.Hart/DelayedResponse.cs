using OpenRtd.Basics;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Hart
{
    /// <summary>
    /// A write whose change was not stored in time for the reply. The master sends the same request again until it gets
    /// the outcome, and the write must not be carried out a second time.
    /// </summary>
    internal sealed class DelayedResponse
    {
        public readonly PendingChange Change;

        /// <summary>The response code and data, should the change succeed.</summary>
        public readonly Response Response;
        public readonly byte[] Data;

        // A master that has stayed away this long has given up, and a like request is a new one.
        private const int PatienceMs = 10_000;

        private readonly HartCommand _command;
        private readonly byte[] _request;
        private int _askedAtMs;

        public DelayedResponse(PendingChange change, HartCommand command, byte[] request, Response response, byte[] data, int nowMs)
        {
            Change = change;
            Response = response;
            Data = data;
            _command = command;
            _request = request;
            _askedAtMs = nowMs;
        }

        /// <summary>Whether this request asks for the outcome.</summary>
        public bool IsAskedFor(HartCommand command, Packet request, int nowMs)
        {
            bool asked = command == _command && (uint)(nowMs - _askedAtMs) < PatienceMs && ByteArrays.AreSame(_request, request.Slice(0));
            if (asked)
            {
                _askedAtMs = nowMs;
            }

            return asked;
        }
    }
}
