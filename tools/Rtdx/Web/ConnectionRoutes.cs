using Rtdx.Links;
using Rtdx.Procedures;

namespace Rtdx.Web;

/// <summary>What is connected, and connecting to something else. These are all that there is while nothing is connected.</summary>
internal static class ConnectionRoutes
{
    /// <summary>In place of a connection's id.</summary>
    public const string None = "none";

    public static void AddTo(Routes routes, Desk desk, Station? station)
    {
        object Overview() => new
        {
            Connection = Describe(desk.Station),
            Ports = SerialPorts.List(),
            Folder = Path.GetFullPath(desk.RecordFolder),
            Warnings = desk.Warnings.Select(PageAdvice.Of),
        };

        routes.Get("live", _ => station == null ? new { Name = "", Tag = "", Problem = "nothing is connected", Connection = Describe(null) } : LiveRoutes.Look(station));
        routes.Get("connection", _ => Overview());
        routes.Post("connect", request =>
        {
            desk.Connect(PickedAddress.Of(request["kind"], request["target"], request.Number("address"), request["primary"] != null));
            return Overview();
        });
        routes.Post("disconnect", _ =>
        {
            desk.Disconnect();
            return Overview();
        });
    }

    public static object? Describe(Station? station) => station == null ? null : new
    {
        station.Id,
        Kind = station.Address?.Kind switch { LinkKind.Hart => "hart", LinkKind.HartIp => "hart-ip", _ => station.Bench == null ? "console" : "virtual" },
        station.Address?.Target,
        station.Address?.PollingAddress,
        station.Address?.IsPrimary,
        IsVirtual = station.Bench != null ? true : station.Watch.IsVirtual,
        station.Watch.Moves,
        station.Watch.IsTestingLoop,
        IsCalibrating = station.Calibration is { IsRunning: true },
    };
}
