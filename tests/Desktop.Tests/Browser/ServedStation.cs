using System.Text;
using System.Text.Json;
using Rtdx;
using Rtdx.Links;
using Rtdx.Procedures;
using Rtdx.Web;

namespace Desktop.Tests;

/// <summary>What rtdx web runs, inside the test process.</summary>
internal sealed class ServedStation : IDisposable
{
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });

    public ServedStation(LinkAddress address = null, double absenceSeconds = 60, Func<ILink> open = null, bool connects = true)
    {
        Desk = new Desk(Folder.Root, TimeSpan.FromSeconds(absenceSeconds));
        if (connects)
        {
            Desk.Begin(address, open);
        }

        Server = new WebServer(Desk, 0);
    }

    public TemporaryFolder Folder { get; } = new();

    public Desk Desk { get; }

    public Station Station => Desk.Station;

    public WebServer Server { get; }

    public string Ask(string command) => string.Join('\n', Station.Read(transmitter => transmitter.Ask(command)));

    /// <summary>The path is relative to the link. With a body it is a POST.</summary>
    public (int Status, string Body) Send(string path, object body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(body == null ? HttpMethod.Get : HttpMethod.Post, new Uri(new Uri(Server.Link), path));
        request.Content = body == null ? null : new ByteArrayContent(body as byte[] ?? Encoding.UTF8.GetBytes(body as string ?? Json.Format(body)));
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using HttpResponseMessage response = _client.SendAsync(request).Result;
        return ((int)response.StatusCode, response.Content.ReadAsStringAsync().Result);
    }

    public JsonElement Ok(string path, object body = null)
    {
        (int status, string text) = Send(path, body);
        Assert.AreEqual(200, status, text);
        return JsonElement.Parse(text);
    }

    public static void Await(Func<bool> condition)
    {
        for (var waited = System.Diagnostics.Stopwatch.StartNew(); !condition(); Thread.Sleep(50))
        {
            Assert.IsLessThan(Programs.Patience, waited.Elapsed);
        }
    }

    public void Dispose()
    {
        _client.Dispose();
        Server.Dispose();
        Desk.Dispose();
        Folder.Dispose();
    }
}
