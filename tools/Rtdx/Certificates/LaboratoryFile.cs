using System.Text.Json;

namespace Rtdx.Certificates;

/// <summary>The file that a laboratory writes once, for all of its certificates (docs/reference/certificates.md).</summary>
internal sealed record LaboratoryFile(Laboratory Laboratory, DateOnly? Issued)
{
    private const string FormatName = "rtdx-laboratory";
    private const int NewestVersion = 1;

    private static readonly string[] Members = ["laboratory", "address", "place", "customer", "method", "authoriser", "remarks", "issued"];

    public static LaboratoryFile Load(UserFile file)
    {
        RtdxException Error(string problem) => RtdxException.BadInput($"{file.Name}: {problem}.");
        Dictionary<string, string?> texts = [];
        foreach ((string written, JsonElement value) in Json.Load<Dictionary<string, JsonElement>>(file, FormatName, NewestVersion))
        {
            string name = written.Trim().ToLowerInvariant().Replace("authorizer", "authoriser", StringComparison.Ordinal);
            if (name is "format" or "version")
            {
                continue;
            }

            // A member that was misspelt would be missing from every certificate, and nobody might notice.
            if (!Members.Contains(name))
            {
                throw Error($"{Text.Quote(written)} is not one of {string.Join(", ", Members)}");
            }

            string text = TextOf(value) ?? throw Error($"{name} must be a text, or a list of lines");
            if (!texts.TryAdd(name, string.IsNullOrWhiteSpace(text) ? null : text.Trim()))
            {
                throw Error($"{name} is there twice");
            }
        }

        var laboratory = new Laboratory
        {
            Name = texts.GetValueOrDefault("laboratory"),
            Address = texts.GetValueOrDefault("address"),
            Place = texts.GetValueOrDefault("place"),
            Customer = texts.GetValueOrDefault("customer"),
            Method = texts.GetValueOrDefault("method"),
            Authoriser = texts.GetValueOrDefault("authoriser"),
            Remarks = texts.GetValueOrDefault("remarks"),
        };
        DateOnly? issued = texts.GetValueOrDefault("issued") is { } day ? Paperwork.DayOf(day) ?? throw Error($"the date of issue {Text.Quote(day)} is not YYYY-MM-DD") : null;
        return laboratory.Flaw() is { } flaw ? throw Error(flaw) : new LaboratoryFile(laboratory, issued);
    }

    private static string? TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number => value.GetRawText(),
        JsonValueKind.Array when value.EnumerateArray().All(line => line.ValueKind == JsonValueKind.String) => string.Join('\n', value.EnumerateArray()),
        _ => null,
    };
}
