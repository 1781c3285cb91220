using Mono.Cecil;
using Mono.Cecil.Cil;
using Rtdx.Development;

namespace Desktop.Tests;

/// <summary>Reads the IL of the assemblies that were compiled against nanoFramework's mscorlib.</summary>
[TestClass]
public class CompiledCodeTests
{
    // Typed numbers are scaled in double so that they are rounded only once. The measurement never calls it.
    private const string TextConversion = "OpenRtd.Basics.NumberText";

    /// <summary>The drivers and every layer. The ESP32 program needs packages that "dotnet build" does not restore.</summary>
    public static IEnumerable<string> FirmwareAssemblies =>
        Directory.GetFiles(Repository.PathOf("firmware"), "*.nfproj", SearchOption.AllDirectories).Select(Path.GetFileNameWithoutExtension)
            .Where(name => name != "Transmitter.Esp32").Order(StringComparer.Ordinal).Prepend("Transmitter.Drivers");

    public static IEnumerable<string> BoardAssemblies => FirmwareAssemblies.Append("Transmitter.Simulator");

    [TestMethod]
    [DynamicData(nameof(FirmwareAssemblies))]
    public void TheFirmwareHasNoDoubleArithmetic(string assembly)
    {
        using ModuleDefinition module = Load(assembly);
        string[] offenders = [.. Methods(module).Where(UsesDouble).Where(method => method.DeclaringType.FullName != TextConversion).Select(method => method.FullName)];
        Assert.AreEqual("", string.Join('\n', offenders));
    }

    [TestMethod]
    [DynamicData(nameof(BoardAssemblies))]
    public void BoardCodeHasNoGenericsAndUsesOnlyNanoFrameworksCoreLibrary(string assembly)
    {
        using ModuleDefinition module = Load(assembly);
        Assert.AreEqual("", string.Join('\n', Generics(module)));
        Assert.AreEqual("mscorlib 1.17.11.0", string.Join(',', module.AssemblyReferences.Where(other => !other.Name.StartsWith("Transmitter.", StringComparison.Ordinal)).Select(other => $"{other.Name} {other.Version}")));
    }

    // A .pe file finds a method's code by a 16-bit offset.
    [TestMethod]
    [DynamicData(nameof(BoardAssemblies))]
    public void EachAssemblyKeepsAThirdOfAPeFilesCodeFree(string assembly)
    {
        using ModuleDefinition module = Load(assembly);
        Assert.IsLessThan(ushort.MaxValue * 2 / 3, PeCodeBytes(module));
    }

    // The header of the package's mscorlib.pe gives 9,836 bytes of code. The estimate is higher, as it counts the types that were left out too.
    [TestMethod]
    public void TheSizeOfAPeFilesCodeIsNotUnderestimated()
    {
        using ModuleDefinition module = Load("mscorlib");
        Assert.IsInRange(9836, 9836 * 1.15, PeCodeBytes(module));
    }

    [TestMethod]
    public void BothChecksFindWhatTheyLookFor()
    {
        using ModuleDefinition simulator = Load("Transmitter.Simulator");
        using ModuleDefinition tests = ModuleDefinition.ReadModule(typeof(CompiledCodeTests).Assembly.Location);
        Assert.Contains("Ratio", Methods(simulator).Where(UsesDouble).Select(method => method.Name));
        Assert.IsNotEmpty(Generics(tests));
    }

    [TestMethod]
    public void TheFlashTablesSourceIsNotStale() => Assert.AreEqual(
        FlashTableSource.Generate(), Repository.Read("firmware/Transmitter.Sensors/Iec60751Table.g.cs"), "Renew it with the command at its top.");

    internal static ModuleDefinition Load(string assembly) => ModuleDefinition.ReadModule(
        Directory.GetFiles(Repository.PathOf("simulator/bin"), assembly + ".dll", SearchOption.AllDirectories).MaxBy(File.GetLastWriteTimeUtc),
        new ReaderParameters { InMemory = true });

    private static IEnumerable<MethodDefinition> Methods(ModuleDefinition module) => module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody);

    // Its tokens and long jumps take 2 bytes where IL's take 4.
    private static int PeCodeBytes(ModuleDefinition module)
    {
        const int BytesPerHandler = 12;
        return Methods(module).Sum(method => (BytesPerHandler * method.Body.ExceptionHandlers.Count) + method.Body.Instructions.Sum(instruction => instruction.GetSize() - instruction.Operand switch
        {
            Instruction[] cases => 3 + (2 * cases.Length),
            MemberReference or string => 2,
            _ => instruction.OpCode.OperandType == OperandType.InlineBrTarget ? 2 : 0,
        }));
    }

    private static bool UsesDouble(MethodDefinition method) =>
        method.FullName.Contains("System.Double", StringComparison.Ordinal)
        || method.Body.Variables.Any(variable => variable.VariableType.MetadataType == MetadataType.Double)
        || method.Body.Instructions.Any(instruction =>
            instruction.OpCode.Code is Code.Ldc_R8 or Code.Conv_R8 or Code.Conv_R_Un or Code.Ldelem_R8 or Code.Ldind_R8
            || (instruction.Operand is MemberReference member && member.FullName.Contains("System.Double", StringComparison.Ordinal)));

    private static IEnumerable<string> Generics(ModuleDefinition module) =>
        module.GetTypes().Concat(module.GetTypeReferences()).Select(type => type.FullName).Where(name => name.Contains('`', StringComparison.Ordinal))
            .Concat(Methods(module)
                .Where(method => method.HasGenericParameters || method.Body.Instructions.Any(instruction => instruction.Operand is GenericInstanceMethod))
                .Select(method => method.FullName));
}
