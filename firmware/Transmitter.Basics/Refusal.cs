using System;

namespace OpenRtd.Basics
{
    /// <summary>Why a request was refused, as far as a field protocol's response codes tell causes apart.</summary>
    internal enum Refusal
    {
        Invalid,
        TooLow,
        TooHigh,

        /// <summary>The request lacks some of its bytes.</summary>
        TooShort,
        WriteProtected,

        /// <summary>A HART master has locked the device.</summary>
        Locked,

        /// <summary>A trim would correct more than a sound sensor needs.</summary>
        Implausible,
        DeviceFault,
        Busy,
    }

    /// <summary>A request that was turned down and changed nothing. The message is for the user: what is wrong, and what is allowed.</summary>
    internal sealed class RefusedException : Exception
    {
        public readonly Refusal Reason;

        /// <summary>For a refusal that only ever becomes a response code or a condition.</summary>
        public RefusedException(Refusal reason)
            : this(reason, "")
        {
        }

        public RefusedException(string message)
            : base(message)
        {
        }

        public RefusedException(Refusal reason, string message)
            : base(message)
        {
            Reason = reason;
        }
    }
}
