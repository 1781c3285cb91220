using Mono.Cecil;

namespace Rtdx.Development.Timing;

/// <summary>
/// What a call into nanoFramework's mscorlib costs whatever it is given, in host instructions, as counted on a 32-bit nanoCLR.
/// <see cref="CostedLibrary"/> adds what grows with a length.
/// </summary>
internal static class LibraryCosts
{
    // A native method that does next to nothing.
    private const int NativeCall = 1000;

    private static readonly Dictionary<string, int> ByName = new()
    {
        ["Object..ctor"] = 490,
        ["Exception..ctor"] = 2000,
        ["Int32.ToString"] = 12_000,
        ["UInt32.ToString"] = 12_000,
        ["Int64.ToString"] = 12_000,
        ["UInt64.ToString"] = 12_000,
        ["Int16.ToString"] = 12_000,
        ["UInt16.ToString"] = 12_000,
        ["Byte.ToString"] = 12_000,
        ["Char.ToString"] = 2400,
        ["Int32.Parse"] = 3100,
        ["Int64.Parse"] = 3200,
        ["Int32.TryParse"] = 2600,
        ["Single.IsNaN"] = 1650,
        ["BitConverter.GetBytes"] = 1250,
        ["Array.CopyTo"] = 3000,
        ["ArrayList..ctor"] = 2400,
        ["ArrayList.Add"] = 1400,
        ["String..ctor"] = 1000,
        ["String.get_Length"] = 1100,
        ["String.get_Chars"] = 1250,
        ["String.IndexOf"] = 1250,
        ["String.IndexOfAny"] = 1250,
        ["String.LastIndexOf"] = 1250,
        ["String.Contains"] = 3400,
        ["String.StartsWith"] = 9700,
        ["String.EndsWith"] = 10_800,
        ["String.Substring"] = 1950,
        ["String.Concat"] = 1450,
        ["String.op_Equality"] = 1100,
        ["String.op_Inequality"] = 1100,
        ["String.ToLower"] = 1950,
        ["String.ToUpper"] = 1950,
        ["String.Trim"] = 2100,
        ["String.TrimStart"] = 2100,
        ["String.TrimEnd"] = 2100,
        ["String.ToCharArray"] = 1570,
        ["String.Split"] = 2500,
        ["String.PadLeft"] = 2200,
        ["String.PadRight"] = 2200,
    };

    public static int Of(MethodReference called) => ByName.GetValueOrDefault($"{called.DeclaringType.Name}.{called.Name}", NativeCall);
}
