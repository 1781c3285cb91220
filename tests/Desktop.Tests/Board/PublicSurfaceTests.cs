using Mono.Cecil;

namespace Desktop.Tests;

/// <summary>Code that was written against the released board assemblies must still compile and run.</summary>
[TestClass]
public class PublicSurfaceTests
{
    private const string Released = "tests/Desktop.Tests/Board/released-surface.txt";

    private static readonly Dictionary<string, Action<Func<string, TypeDefinition>>> Edits = new()
    {
        ["hide a type"] = type => type("Dice").IsPublic = false,
        ["move a type"] = type => type("Dice").Namespace = "Elsewhere",
        ["change a base type"] = type => type("Probe").BaseType = type("Dice"),
        ["drop an interface"] = type => type("MemoryStorage").Interfaces.Clear(),
        ["remove a method"] = type => type("Bench").Methods.Remove(Method(type("Bench"), "Wait")),
        ["hide a setter"] = type => Method(type("Probe"), "set_R0").IsAssembly = true,
        ["make a method static"] = type => Method(type("Bench"), "Wait").IsStatic = true,
        ["rename a parameter"] = type => Method(type("Bench"), "Wait").Parameters[0].Name = "ms",
        ["retype a parameter"] = type => Method(type("Bench"), "Wait").Parameters[0].ParameterType = type("Dice"),
        ["retype a result"] = type => Method(type("Bench"), "Type").ReturnType = type("Dice"),
        ["change a default"] = type => type("Bench").Methods.Single(method => method.IsConstructor && method.IsPublic).Parameters[1].Constant = 7,
        ["renumber an enum"] = type => type("FlashHealth").Fields.Single(field => field.Name == "Refusing").Constant = 9,
        ["change a constant"] = type => type("Max31865").Fields.Single(field => field.Name == "FullScale").Constant = 9,
        ["add to an interface"] = type => AddMethod(type("IClock"), MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.Abstract),
        ["extend an interface"] = type => type("IClock").Interfaces.Add(new InterfaceImplementation(type("IInputPin"))),
        ["add an abstract method"] = type => AddMethod(type("Probe"), MethodAttributes.Family | MethodAttributes.Virtual | MethodAttributes.Abstract),
        ["add a method"] = type => AddMethod(type("Bench"), MethodAttributes.Public),
        ["add a protected method"] = type => AddMethod(type("Bench"), MethodAttributes.Family),
        ["add an enum value"] = type => type("FlashHealth").Fields.Add(
            new FieldDefinition("Added", FieldAttributes.Public | FieldAttributes.Static | FieldAttributes.Literal, type("FlashHealth")) { Constant = 9 }),
        ["implement an interface"] = type => type("Probe").Interfaces.Add(new InterfaceImplementation(type("IClock"))),
        ["add an interface"] = type =>
        {
            var added = new TypeDefinition("OpenRtd", "IAdded", TypeAttributes.Public | TypeAttributes.Interface | TypeAttributes.Abstract);
            type("IClock").Module.Types.Add(added);
            AddMethod(added, MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.Abstract);
        },
    };

    [TestMethod]
    public void NothingThatWasReleasedIsBroken()
    {
        string[] current = Surface(_ => { });

        // A release copies this over the released list.
        File.WriteAllLines(Path.Combine(AppContext.BaseDirectory, "current-surface.txt"), current);
        Assert.AreEqual("", string.Join('\n', PublicSurface.Breaks(Repository.Read(Released).TrimEnd().Split('\n'), current)));
    }

    [TestMethod]
    [DataRow("hide a type", "Dice: sealed class")]
    [DataRow("move a type", "Dice: sealed class")]
    [DataRow("change a base type", "Probe: extends System.Object")]
    [DataRow("drop an interface", "MemoryStorage: implements OpenRtd.Drivers.IStorage")]
    [DataRow("remove a method", "Wait(")]
    [DataRow("hide a setter", "set_R0(")]
    [DataRow("make a method static", "Wait(")]
    [DataRow("rename a parameter", "Wait(System.Int32 milliseconds)")]
    [DataRow("retype a parameter", "Wait(System.Int32 milliseconds)")]
    [DataRow("retype a result", "System.String Type(")]
    [DataRow("change a default", "startMs = 0")]
    [DataRow("renumber an enum", "Refusing = 1")]
    [DataRow("change a constant", "FullScale = 32768")]
    [DataRow("add to an interface", "new for implementers: OpenRtd.Drivers.IClock: public abstract")]
    [DataRow("extend an interface", "new for implementers: OpenRtd.Drivers.IClock: implements")]
    [DataRow("add an abstract method", "new for implementers: OpenRtd.Simulator.Probe: protected abstract")]
    public void ABreakIsNamed(string edit, string words) =>
        Assert.Contains(words, string.Join('\n', PublicSurface.Breaks(Surface(_ => { }), Surface(Edits[edit]))));

    [TestMethod]
    [DataRow("add a method")]
    [DataRow("add a protected method")]
    [DataRow("add an enum value")]
    [DataRow("implement an interface")]
    [DataRow("add an interface")]
    public void AnAdditionIsListedAndPasses(string edit)
    {
        string[] before = Surface(_ => { }), after = Surface(Edits[edit]);
        Assert.IsGreaterThan(before.Length, after.Length);
        Assert.IsEmpty(PublicSurface.Breaks(before, after));
    }

    [TestMethod]
    public void InternalTypesAndMembersAreFreeToChange() => Assert.AreEqual(
        string.Join('\n', Surface(_ => { })),
        string.Join('\n', Surface(type =>
        {
            type("Device").Namespace = "Elsewhere";
            Method(type("Probe"), "Step").Name = "Renamed";
        })));

    private static MethodDefinition Method(TypeDefinition type, string name) => type.Methods.Single(method => method.Name == name);

    private static void AddMethod(TypeDefinition type, MethodAttributes attributes) => type.Methods.Add(new MethodDefinition("Added", attributes, type.Module.TypeSystem.Void));

    // The edit finds types by name, and changes only this copy in memory.
    private static string[] Surface(Action<Func<string, TypeDefinition>> edit)
    {
        List<ModuleDefinition> modules = [.. CompiledCodeTests.BoardAssemblies.Select(CompiledCodeTests.Load)];
        edit(name => modules.SelectMany(module => module.Types).Single(type => type.Name == name));
        string[] lines = [.. modules.SelectMany(PublicSurface.Of)];
        modules.ForEach(module => module.Dispose());
        return lines;
    }
}
