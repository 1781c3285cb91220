using Rtdx.Certificates;

namespace Rtdx.Web;

/// <summary>The paperwork as it has been typed so far. It is kept here, so that it outlasts a reload and is the same in every tab.</summary>
internal sealed class PaperworkForm
{
    private const int MostCharacters = 2000;

    private static readonly string[] OfOneTransmitter = ["serial", "number", "remarks"];

    private readonly Lock _lock = new();
    private readonly Dictionary<string, string> _fields = FieldsOf(new Paperwork(""));
    private string? _transmitter;

    public Dictionary<string, string> Fields
    {
        get
        {
            lock (_lock)
            {
                return new(_fields);
            }
        }
    }

    /// <summary>Standards are one to a line.</summary>
    public static Paperwork Fill(Paperwork blank, Func<string, string?> field, LaboratoryFile? laboratory) => (blank with
    {
        Number = field("number"),
        Serial = field("serial"),
        Technician = field("technician"),
        Ambient = field("ambient"),
        Standards = [.. (field("standards") ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(Standard.Parse)],
    }).With(laboratory, field("customer"), field("remarks"));

    /// <summary>Takes some of the fields, whether they are whole yet or not.</summary>
    public void Type(IReadOnlyDictionary<string, string> typed)
    {
        lock (_lock)
        {
            if (typed.Any(field => !_fields.ContainsKey(field.Key) || field.Value is not { Length: <= MostCharacters }))
            {
                throw RtdxException.Usage($"the paperwork is {string.Join(", ", _fields.Keys)}, each of up to {MostCharacters} characters.");
            }

            foreach ((string name, string text) in typed)
            {
                _fields[name] = text;
            }
        }
    }

    /// <summary>Shows what a record has. Where it has nothing, what was typed stays.</summary>
    /// <param name="paperwork">The record's.</param>
    /// <param name="keepsTyped">Whether what was typed also stands before what the record has.</param>
    public void Show(Paperwork paperwork, bool keepsTyped)
    {
        lock (_lock)
        {
            foreach ((string name, string text) in FieldsOf(paperwork).Where(field => field.Value.Length > 0))
            {
                _fields[name] = keepsTyped && _fields[name].Length > 0 ? _fields[name] : text;
            }
        }
    }

    /// <summary>One transmitter's serial number must not reach the next one's certificate. The technician and the standards go on.</summary>
    /// <param name="transmitter">A name that changes when another may be connected.</param>
    /// <param name="isKnownToBeTheSame">As in a calibration, which stays with its own.</param>
    public void IsNowFor(string transmitter, bool isKnownToBeTheSame)
    {
        lock (_lock)
        {
            if (transmitter != _transmitter && !isKnownToBeTheSame)
            {
                Array.ForEach(OfOneTransmitter, name => _fields[name] = "");
            }

            _transmitter = transmitter;
        }
    }

    /// <summary>A record's paperwork, with these fields in place of its own.</summary>
    /// <exception cref="RtdxException">One of them cannot be used as it is.</exception>
    public Paperwork Amend(Paperwork paperwork)
    {
        Dictionary<string, string> fields = Fields;
        Paperwork blank = paperwork with { Laboratory = paperwork.Laboratory is { } laboratory ? laboratory with { Customer = null, Remarks = null } : null };
        return Fill(blank, name => fields[name].Trim() is { Length: > 0 } text ? text : null, null);
    }

    /// <summary>Why the fields cannot be used as they are, or null.</summary>
    public string? Problem()
    {
        try
        {
            Amend(new Paperwork(""));
            return null;
        }
        catch (RtdxException problem)
        {
            return problem.Message;
        }
    }

    public bool IsAllIn(Paperwork paperwork) => Problem() == null && FieldsOf(Amend(paperwork)).SequenceEqual(FieldsOf(paperwork));

    private static Dictionary<string, string> FieldsOf(Paperwork paperwork) => new()
    {
        ["technician"] = paperwork.Technician ?? "",
        ["standards"] = string.Join('\n', paperwork.Standards.Select(standard => $"{standard.Name}, due {standard.Due:yyyy-MM-dd}")),
        ["ambient"] = paperwork.Ambient ?? "",
        ["serial"] = paperwork.Serial ?? "",
        ["customer"] = paperwork.Laboratory?.Customer ?? "",
        ["remarks"] = paperwork.Laboratory?.Remarks ?? "",
        ["number"] = paperwork.Number ?? "",
    };
}
