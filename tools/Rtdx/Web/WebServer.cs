using System.Net;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Rtdx.Certificates;
using Rtdx.Procedures;

namespace Rtdx.Web;

/// <summary>Serves the page and its requests on loopback, under a secret path.</summary>
internal sealed class WebServer : IDisposable
{
    public const int MaxBodyBytes = 10_000_000;

    private const int MaxConnections = 64;

    private readonly WebApplication _application;
    private readonly string _secret = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private readonly Desk _desk;
    private readonly LaboratoryFile? _laboratory;
    private readonly PaperworkForm _paperwork = new();
    private readonly Lock _routing = new();
    private (Station? Station, Routes Routes)? _served;

    /// <param name="desk">What the page works on.</param>
    /// <param name="port">0 picks a free one.</param>
    /// <param name="laboratory">For its certificates.</param>
    public WebServer(Desk desk, int port, LaboratoryFile? laboratory = null)
    {
        (_desk, _laboratory) = (desk, laboratory);

        // The empty builder reads no settings from files or the environment, so nothing can make it listen elsewhere.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize, kestrel.Limits.MaxConcurrentConnections) = (false, MaxBodyBytes, MaxConnections);
        });
        _application = builder.Build();
        _application.Run(Serve);
        try
        {
            _application.Start();
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            throw new RtdxException(ExitCode.Port, $"cannot listen on port {port}: {(failure.InnerException ?? failure).Message.TrimEnd('.')}. Choose another with --listen.");
        }

        Link = $"{_application.Urls.Single()}/{_secret}/";
    }

    public string Link { get; }

    public void Dispose()
    {
        _application.StopAsync(TimeSpan.FromSeconds(2)).Wait();
        ((IDisposable)_application).Dispose();
    }

    // Another site can make a browser send requests here, and can point a name of its own at this address.
    private static bool IsFromOurPage(HttpContext context) =>
        context.Request.Host is { Host: "127.0.0.1" or "localhost" } host && (host.Port ?? 80) == context.Connection.LocalPort
        && context.Request.Headers.Origin.All(origin => origin == $"http://{host}");

    // Each station has routes of its own, so a request that is under way cannot end up at the next.
    private Routes CurrentRoutes()
    {
        lock (_routing)
        {
            Station? station = _desk.Station;
            if (_served == null || _served.Value.Station != station)
            {
                _served = (station, RoutesOf(station));
            }

            return _served.Value.Routes;
        }
    }

    private Routes RoutesOf(Station? station)
    {
        var routes = new Routes(_laboratory, station?.Id ?? ConnectionRoutes.None);
        ConnectionRoutes.AddTo(routes, _desk, station);
        if (station != null)
        {
            LiveRoutes.AddTo(routes, station);
            SettingsRoutes.AddTo(routes, station);
            CalibrationRoutes.AddTo(routes, station, _paperwork);
            FitRoutes.AddTo(routes, station);
        }

        return routes;
    }

    private async Task Serve(HttpContext context)
    {
        string[] path = (context.Request.Path.Value ?? "").Split('/', 3);
        bool hasSecret = path.Length == 3 && CryptographicOperations.FixedTimeEquals(System.Text.Encoding.UTF8.GetBytes(path[1]), System.Text.Encoding.UTF8.GetBytes(_secret));
        Reply reply = !IsFromOurPage(context) ? Reply.Error(StatusCodes.Status403Forbidden, "only the page itself may ask this.")
            : !hasSecret ? Reply.Error(StatusCodes.Status403Forbidden, "open the whole link that rtdx web printed.")
            : await CurrentRoutes().Answer(context.Request, path[2]);

        IHeaderDictionary headers = context.Response.Headers;
        (context.Response.StatusCode, headers.ContentType, headers.CacheControl, headers.XContentTypeOptions) = (reply.Status, reply.Type + "; charset=utf-8", "no-store", "nosniff");
        headers["Referrer-Policy"] = "same-origin";
        headers.ContentSecurityPolicy = $"{(reply.IsDocument ? "default-src 'none'; style-src 'unsafe-inline'" : "default-src 'self'")}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        if (reply.FileName != null)
        {
            headers.ContentDisposition = $"attachment; filename*=UTF-8''{Uri.EscapeDataString(reply.FileName)}";
        }

        await context.Response.WriteAsync(reply.Body, context.RequestAborted);
    }

    // The stock lifetime takes over Ctrl+C, which the command needs for itself.
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
