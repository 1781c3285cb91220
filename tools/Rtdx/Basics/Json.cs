using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Rtdx;

/// <summary>The JSON of reports and of the files that rtdx saves.</summary>
internal static partial class Json
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        PropertyNameCaseInsensitive = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower), new WholeNumber() },
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true };

    public static string Format(object value, bool oneLine = false) => JsonSerializer.Serialize(value, oneLine ? Compact : Indented);

    /// <exception cref="JsonException">The text is not a whole T.</exception>
    public static T Parse<T>(string text) => JsonSerializer.Deserialize<T>(text, Compact) ?? throw new JsonException();

    /// <summary>Reads a file that names its format and version.</summary>
    public static T Load<T>(UserFile file, string format, int newestVersion)
    {
        (string path, string text) = (file.Name, file.ReadText());
        if (!Utf8.IsValid(file.Bytes) && !file.Bytes.Contains((byte)0) && OtherScript().Match(text) is { Success: true } garbled)
        {
            throw RtdxException.BadInput(
                $"{path} is not in UTF-8, and line {text.AsSpan(0, garbled.Index).Count('\n') + 1} has text in another encoding, which would be garbled. Save it as UTF-8.");
        }

        try
        {
            Envelope? envelope = JsonSerializer.Deserialize<Envelope>(text, Compact);
            return !format.Equals(envelope?.Format, StringComparison.OrdinalIgnoreCase) || envelope!.Version < 1 ? throw RtdxException.BadInput($"{path} is not an {format} file: its format and version do not say so.")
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

    // Read as Windows-1252, a western word has a letter or two with accents among plain ones. Cyrillic and Chinese have nothing else.
    [GeneratedRegex("[^\\0-\\x7F]{3}|[\\x80-\\xBF\\u0100-\\uFFFF][^\\0-\\x7F]|[^\\0-\\x7F][\\x80-\\xBF\\u0100-\\uFFFF]|(?<![A-Za-z\\xC0-\\xFF])[\\xC0-\\xD6\\xD9-\\xFF]{1,2}(?![A-Za-z\\xC0-\\xFF])")]
    private static partial Regex OtherScript();

    private sealed record Envelope(string? Format = null, int Version = 0);

    // Other programs write 1 as 1.0 or "1".
    private sealed class WholeNumber : JsonConverter<int>
    {
        public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            (reader.TokenType == JsonTokenType.String ? double.TryParse(reader.GetString(), out double value) : reader.TryGetDouble(out value)) && value == (int)value
                ? (int)value
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
    }
}
