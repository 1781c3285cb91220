using Mono.Cecil;

namespace Desktop.Tests;

/// <summary>Holds the firmware and rtdx to the layers of docs/architecture.md, also where two share an assembly, or a project gains a reference.</summary>
[TestClass]
public class LayeringTests
{
    // From the top down. A part is a folder, or a type outside the folders. It may use only itself and the rows below it.
    private static readonly string[] Rows =
    [
        "Transmitter",
        "Ports.Console Ports.Hart Ports.Modbus",
        "Ports",
        "Procedures",
        "Loop",
        "Measuring",
        "Diagnostics",
        "Storage",
        "Settings",
        "Sensors",
        "Basics",
    ];

    private static readonly string[] ToolRows =
    [
        "CommandLine",
        "Web",
        "Procedures Development",
        "Calibrating Fitting Verifying Replaying",
        "Certificates Logs Transmitters Simulation",
        "Measurements Links",
        "Curves",
        "Basics",
    ];

    [TestMethod]
    public void EachPartOfTheToolUsesOnlyTheRowsBelowIt()
    {
        string[] Breaches(string[] rows) => [.. ToolUses().Where(use => use.Used.StartsWith("Rtdx", StringComparison.Ordinal)).Select(use => (use.User, Used: ToolPartOf(use.Used))).Distinct()
            .Where(use => use.User != use.Used && RowOf(rows, use.Used) <= RowOf(rows, use.User)).Select(use => $"{use.User} uses {use.Used}")];
        Assert.AreEqual("", string.Join('\n', Breaches(ToolRows)));
        Assert.Contains("Fitting uses Curves", Breaches([.. ToolRows.Reverse()]));
    }

    [TestMethod]
    [DataRow("System.Console", "CommandLine")]
    [DataRow("System.CommandLine", "CommandLine")]
    [DataRow("Spectre", "CommandLine")]
    [DataRow("Microsoft.AspNetCore", "Web")]
    public void OnlyItsFrontUsesTheConsoleOrHttp(string library, string front) =>
        Assert.AreEqual(front, string.Join(' ', ToolUses().Where(use => use.Used.StartsWith(library, StringComparison.Ordinal)).Select(use => use.User).Distinct()));

    [TestMethod]
    public void EachPartOfTheCoreUsesOnlyTheRowsBelowIt() => Assert.AreEqual("", string.Join('\n', Breaches(Rows)));

    [TestMethod]
    [DataRow("Settings", "Sensors", "Settings uses Sensors")]
    [DataRow("Ports", "Ports.Hart", "Ports.Hart uses Ports")]
    [DataRow("Diagnostics", "Loop", "Loop uses Diagnostics")]
    public void TheCheckFindsAUseThatGoesUpwards(string one, string other, string breach)
    {
        string[] swapped = [.. Rows.Select(row => string.Join(' ', row.Split(' ').Select(part => part == one ? other : part == other ? one : part)))];
        Assert.Contains(breach, Breaches(swapped));
    }

    private static int RowOf(string[] rows, string part) => Array.FindIndex(rows, row => row.Split(' ').Contains(part)) is >= 0 and var row ? row : throw new AssertFailedException($"{part} has no layer.");

    // The part that uses, and the full name of the type that it uses.
    private static List<(string User, string Used)> ToolUses()
    {
        using var tool = ModuleDefinition.ReadModule(typeof(Rtdx.RtdxException).Assembly.Location);
        return [.. from type in tool.GetTypes() where type.FullName.StartsWith("Rtdx.", StringComparison.Ordinal) from used in TypesUsedBy(type) select (ToolPartOf(type.FullName), used.FullName)];
    }

    private static string ToolPartOf(string fullName) => fullName.Split('/')[0].Split('.') is [_, var part, _, ..] ? part : "Basics";

    private static string[] Breaches(string[] rows)
    {
        var compiled = from type in CompiledCodeTests.FirmwareAssemblies.Select(CompiledCodeTests.Load).SelectMany(module => module.GetTypes()).Where(IsOurs)
                       from used in TypesUsedBy(type).Where(IsOurs)
                       select (User: PartOf(type), Used: PartOf(used));
        return [.. compiled.Distinct().Where(use => use.User != use.Used && RowOf(rows, use.Used) <= RowOf(rows, use.User)).Select(use => $"{use.User} uses {use.Used}")];
    }

    private static IEnumerable<TypeReference> TypesUsedBy(TypeDefinition type)
    {
        IEnumerable<object> operands = type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions).Select(instruction => instruction.Operand);
        return operands.OfType<MemberReference>().Select(member => member as TypeReference ?? member.DeclaringType)
            .Concat(type.Fields.Select(field => field.FieldType))
            .Concat(type.Methods.SelectMany(method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)))
            .Concat(type.Interfaces.Select(implemented => implemented.InterfaceType).Append(type.BaseType))
            .OfType<TypeReference>()
            .Select(used => used.GetElementType());
    }

    private static bool IsOurs(TypeReference type) => type.FullName.StartsWith("OpenRtd.", StringComparison.Ordinal) && !type.FullName.StartsWith("OpenRtd.Drivers.", StringComparison.Ordinal);

    private static string PartOf(TypeReference type) =>
        type.IsNested ? PartOf(type.DeclaringType) : type.Namespace == "OpenRtd" ? PartOf(type.Name) : type.Namespace["OpenRtd.".Length..];

    // The device and its procedures work as one, and so does all of the top assembly.
    private static string PartOf(string typeOutsideTheFolders) => typeOutsideTheFolders switch
    {
        "Device" => "Procedures",
        _ => "Transmitter",
    };
}
