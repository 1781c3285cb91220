using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rtdx;

/// <summary>The JSON of reports and of the files that rtdx saves.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        PropertyNameCaseInsensitive = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true };

    public static string Format(object value, bool oneLine = false) => JsonSerializer.Serialize(value, oneLine ? Compact : Indented);

    /// <summary>Reads a file that names its format and version.</summary>
    public static T Load<T>(string path, string format, int newestVersion)
    {
        using StreamReader reader = Files.Decode(Files.Read(path));
        string text = reader.ReadToEnd();
        try
        {
            Envelope? envelope = JsonSerializer.Deserialize<Envelope>(text, Compact);
            return envelope?.Format != format || envelope.Version < 1 ? throw RtdxException.BadInput($"{path} is not an {format} file: its format and version do not say so.")
                : envelope.Version > newestVersion ? throw RtdxException.BadInput($"{path} is version {envelope.Version}, from a newer rtdx: this one reads up to {newestVersion}.")
                : JsonSerializer.Deserialize<T>(text, Compact)!;
        }
        catch (JsonException failure)
        {
            string cause = failure.Message.Contains("missing required", StringComparison.Ordinal) ? $"it lacks {failure.Message.Split(": ")[^1].TrimEnd('.')}"
                : $"the JSON is broken or unexpected at line {failure.LineNumber + 1}{(failure.Path is null or "$" ? "" : $" ({failure.Path.TrimStart('$', '.')})")}";
            throw RtdxException.BadInput($"{path} is not a whole {format} file: {cause}.");
        }
    }

    private sealed record Envelope(string? Format = null, int Version = 0);
}
