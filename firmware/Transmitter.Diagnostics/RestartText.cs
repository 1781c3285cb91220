using OpenRtd.Drivers;

namespace OpenRtd.Diagnostics
{
    internal static class RestartText
    {
        public static string Name(this RestartCause cause) => cause switch
        {
            RestartCause.Power => "power",
            RestartCause.Watchdog => "watchdog",
            RestartCause.Command => "command",
            RestartCause.Crash => "crash",
            _ => "unknown",
        };
    }
}
