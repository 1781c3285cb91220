using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Rtdx.Certificates;
using Rtdx.Transmitters;

namespace Rtdx.Web;

/// <summary>What goes back to the browser. With a file name it is saved, and a document is a page of its own that runs no script.</summary>
internal sealed record Reply(string Body, string Type, int Status = StatusCodes.Status200OK, string? FileName = null, bool IsDocument = false)
{
    public static Reply Of(object value) => new(Json.Format(value, oneLine: true), "application/json");

    /// <summary>The page shows the plain form, whose advice can be followed there.</summary>
    public static Reply Error(int status, string error) => Of(new { error, Plain = PageAdvice.Of(error) }) with { Status = status };

    public static Reply Document(string page) => new(page, "text/html", IsDocument: true);

    public static Reply Download(string name, string extension, string text) =>
        new(text, extension == "csv" ? "text/csv" : "application/json", FileName: $"{(Text.ForFileName(name) is { Length: > 0 } stem ? stem : "transmitter")}.{extension}");
}

/// <summary>A request's query and body.</summary>
internal sealed class Request(IQueryCollection query, byte[] body, LaboratoryFile? laboratory)
{
    /// <summary>The body as a file that the user chose.</summary>
    public UserFile File => new(Text.OneLine(this["name"] ?? "the file"), body);

    /// <summary>Null if it is missing or empty.</summary>
    public string? this[string name] => query[name].FirstOrDefault()?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>The query as the options of a reader of files.</summary>
    public Measurements.Said Said => name => this[name];

    public double? Number(string name) => this[name] is not { } text ? null : ConsoleValue.Number(text) ?? throw RtdxException.Usage($"{name} needs a number with a decimal point.");

    /// <summary>The name under which a change of this kind is reviewed and then made. Each tab has its own.</summary>
    public string Review(string kind) => $"{kind} {this["tab"]}";

    public T Read<T>() => Json.Parse<T>(File.ReadText());

    public Paperwork Paperwork() => PaperworkForm.Fill(new Paperwork(Certificates.Paperwork.Today), name => this[name], laboratory);
}

/// <summary>The page's files, and the requests of one connection, by path. Only a POST changes anything.</summary>
/// <param name="laboratory">For the certificates.</param>
/// <param name="connection">Its id. A request that names another was meant for a transmitter that has been left.</param>
internal sealed class Routes(LaboratoryFile? laboratory, string connection)
{
    // An upload is held whole while it is worked on, so only a few may be at once.
    private const int MostUploads = 4;
    private const int SmallBodyBytes = 64_000;

    private readonly Dictionary<(string Method, string Path), Func<Request, object>> _handlers = [];
    private int _uploads;

    public void Get(string path, Func<Request, object> handler) => _handlers[(HttpMethods.Get, "api/" + path)] = handler;

    public void Post(string path, Func<Request, object> handler) => _handlers[(HttpMethods.Post, "api/" + path)] = handler;

    public async Task<Reply> Answer(HttpRequest request, string path)
    {
        if (request.Query["connection"].Any(meant => meant != connection))
        {
            return Reply.Error(StatusCodes.Status409Conflict, "that was meant for a transmitter that is no longer connected, so nothing was done.");
        }

        if (!_handlers.TryGetValue((request.Method, path), out Func<Request, object>? handler))
        {
            return (HttpMethods.IsGet(request.Method) ? PageFiles.Find(path.Length == 0 ? "index.html" : path) : null) ?? NotFound(path);
        }

        int weight = HttpMethods.IsPost(request.Method) && request.ContentLength is null or > SmallBodyBytes ? 1 : 0;
        try
        {
            if (Interlocked.Add(ref _uploads, weight) > MostUploads && weight > 0)
            {
                return Reply.Error(StatusCodes.Status429TooManyRequests, "other files are still being read. Try again.");
            }

            using var body = new MemoryStream();
            await (HttpMethods.IsPost(request.Method) ? request.Body.CopyToAsync(body) : Task.CompletedTask);

            // A procedure may wait long for the transmitter, which must not use up the threads that serve the live value.
            var parsed = new Request(request.Query, body.ToArray(), laboratory);
            object result = await Task.Factory.StartNew(() => handler(parsed), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return result as Reply ?? Reply.Of(result);
        }
        catch (Exception failure)
        {
            return Describe(failure);
        }
        finally
        {
            Interlocked.Add(ref _uploads, -weight);
        }
    }

    private Reply NotFound(string path) => connection == ConnectionRoutes.None && path.StartsWith("api/", StringComparison.Ordinal)
        ? Reply.Error(StatusCodes.Status409Conflict, "no transmitter is connected.")
        : Reply.Error(StatusCodes.Status404NotFound, "there is no such page.");

    private static Reply Describe(Exception failure) => failure switch
    {
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large => Reply.Error(large.StatusCode, $"the file is larger than the limit of {WebServer.MaxBodyBytes / 1_000_000} MB."),
        BadHttpRequestException or JsonException => Reply.Error(StatusCodes.Status400BadRequest, "the request is malformed."),
        RtdxException { Doubt: { } doubt } open =>
            Reply.Of(new { Error = open.Message, doubt.Question, Answers = doubt.Answers.Take(Doubt.MostAnswers) }) with { Status = StatusCodes.Status400BadRequest },
        RtdxException known => Reply.Error(
            known.Code switch { ExitCode.Port => StatusCodes.Status503ServiceUnavailable, ExitCode.Refused => StatusCodes.Status409Conflict, _ => StatusCodes.Status400BadRequest }, known.Message),
        IOException or UnauthorizedAccessException => Reply.Error(StatusCodes.Status500InternalServerError, failure.Message),
        _ => Reply.Error(StatusCodes.Status500InternalServerError, $"internal error, please report it: {failure.GetType().Name} in {failure.TargetSite?.Name}: {failure.Message}"),
    };
}
