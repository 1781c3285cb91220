using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Rtdx.Development.Timing;

/// <summary>The host instructions of each method. They include its calls into the library, and the making of its other calls.</summary>
internal sealed class Profile
{
    private const int MostRows = 40;

    private readonly Dictionary<string, (int Calls, long Instructions)> _methods = [];

    public void Add(string method, int calls, long instructions)
    {
        ref (int Calls, long Instructions) sum = ref CollectionsMarshal.GetValueRefOrAddDefault(_methods, method, out _);
        sum = (sum.Calls + calls, sum.Instructions + instructions);
    }

    public Profile Plus(Profile other)
    {
        var both = new Profile();
        foreach ((string method, (int calls, long instructions)) in _methods.Concat(other._methods))
        {
            both.Add(method, calls, instructions);
        }

        return both;
    }

    /// <summary>A table of the dearest methods, down to half a percent.</summary>
    public string ToTable(string title)
    {
        long total = _methods.Values.Sum(method => method.Instructions);
        var table = new StringBuilder($"| {title} | Calls | Host instructions |\n|---|---|---|\n");
        table.Append(CultureInfo.InvariantCulture, $"| In all | {_methods.Values.Sum(method => method.Calls)} | {total} |\n");
        foreach ((string method, (int calls, long instructions)) in _methods.Where(row => 200 * row.Value.Instructions >= total).OrderByDescending(row => row.Value.Instructions).Take(MostRows))
        {
            table.Append(CultureInfo.InvariantCulture, $"| {method} | {calls} | {instructions} |\n");
        }

        return table.ToString();
    }
}
