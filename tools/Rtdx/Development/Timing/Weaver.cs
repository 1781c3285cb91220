using System.Diagnostics.CodeAnalysis;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Rtdx.Development.Timing;

/// <summary>Makes a copy of an assembly in which the board's code counts what it would cost on nanoCLR.</summary>
internal sealed class Weaver
{
    private readonly Weaving _weaving;
    private readonly MethodReference _add;
    private readonly MethodReference _enter;
    private readonly MethodReference _resume;
    private readonly MethodReference _newArray;
    private readonly Dictionary<string, MethodReference> _standIns;

    private Weaver(ModuleDefinition module, ModuleDefinition rtdx, Weaving weaving)
    {
        IEnumerable<MethodReference> MethodsOf(Type type) => rtdx.GetType(type.FullName).Methods.Where(method => method.IsPublic).Select(module.ImportReference);
        MethodReference Find(Type type, string name) => MethodsOf(type).Single(method => method.Name == name);

        _weaving = weaving;
        _add = Find(typeof(InstructionCounter), nameof(InstructionCounter.Add));
        _enter = Find(typeof(Profiler), nameof(Profiler.Enter));
        _resume = Find(typeof(Profiler), nameof(Profiler.Resume));
        _newArray = Find(typeof(CostedLibrary), nameof(CostedLibrary.NewArray));
        _standIns = MethodsOf(typeof(CostedLibrary)).ToDictionary(Signature);
    }

    /// <exception cref="ArgumentException">The weaving names a method that the board's code does not have.</exception>
    public static MemoryStream Weave(string assemblyPath, Weaving weaving)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(assemblyPath));
        using ModuleDefinition module = ModuleDefinition.ReadModule(assemblyPath, new ReaderParameters { AssemblyResolver = resolver });

        // Static constructors run before Main on the board, and here only once in a process.
        MethodDefinition[] methods = [.. module.GetTypes().Where(RunsOnTheBoard).SelectMany(type => type.Methods).Where(method => method.HasBody && method.Name != ".cctor")];
        if (weaving.Padding.Keys.Append(weaving.Patch?.Method).OfType<string>().Except(methods.Select(NameOf)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"The board's code has no method {unknown}.", nameof(weaving));
        }

        Weave(module, module, methods, weaving);
        return Write(module);
    }

    /// <summary>Weaves one class of another assembly, and the classes in it, as if they were the board's.</summary>
    public static MemoryStream WeaveSpecimens(Type specimens)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(FileOf(specimens.Assembly)));
        using ModuleDefinition module = ModuleDefinition.ReadModule(FileOf(specimens.Assembly), new ReaderParameters { AssemblyResolver = resolver });
        using ModuleDefinition rtdx = ModuleDefinition.ReadModule(FileOf(typeof(Weaver).Assembly));
        TypeDefinition outer = module.GetType(specimens.FullName);
        Weave(module, rtdx, outer.NestedTypes.Append(outer).SelectMany(type => type.Methods).Where(method => method.HasBody), Weaving.Plain);
        return Write(module);
    }

    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "The single file unpacks its assemblies: see Rtdx.csproj.")]
    public static string FileOf(System.Reflection.Assembly assembly) => assembly.Location;

    public static bool RunsOnTheBoard(TypeDefinition type) =>
        type.FullName.StartsWith("OpenRtd.", StringComparison.Ordinal) && !type.FullName.StartsWith("OpenRtd.Simulator.", StringComparison.Ordinal);

    /// <summary>A method's name and parameters, as those of its stand-in in <see cref="CostedLibrary"/> would be.</summary>
    public static string Signature(MethodReference method)
    {
        bool isConstructor = method.Name == ".ctor";
        string name = isConstructor ? "New" + method.DeclaringType.Name : method.Name.Replace("get_", "", StringComparison.Ordinal);
        IEnumerable<TypeReference> parameters = method.Parameters.Select(parameter => parameter.ParameterType);
        return $"{name}({string.Join(", ", (method.HasThis && !isConstructor ? parameters.Prepend(method.DeclaringType) : parameters).Select(type => type.Name))})";
    }

    private static void Weave(ModuleDefinition module, ModuleDefinition rtdx, IEnumerable<MethodDefinition> methods, Weaving weaving)
    {
        var weaver = new Weaver(module, rtdx, weaving);
        foreach (MethodDefinition method in methods)
        {
            if (weaving.Patch is { } patch && patch.Method == NameOf(method))
            {
                patch.Apply(method);
            }

            weaver.Count(method);
        }
    }

    private static MemoryStream Write(ModuleDefinition module)
    {
        var woven = new MemoryStream();
        module.Write(woven);
        woven.Position = 0;
        return woven;
    }

    private static string NameOf(MethodDefinition method) => $"{method.DeclaringType.Name}.{method.Name}";

    // The compiler makes a lambda's delegate once in a process. If that were charged, a run would depend on the runs before it.
    private static bool CachesALambda(Instruction instruction) =>
        instruction.OpCode == OpCodes.Stsfld && ((FieldReference)instruction.Operand).DeclaringType.Name.StartsWith("<>", StringComparison.Ordinal);

    // All from the branch that skips it.
    private static IEnumerable<Instruction> MakingOfTheDelegate(Instruction store)
    {
        for (Instruction instruction = store; instruction.OpCode.FlowControl != FlowControl.Cond_Branch; instruction = instruction.Previous)
        {
            yield return instruction;
        }
    }

    // The instruction itself becomes the first of the new ones, so that every jump to it stays right.
    private static void InsertBefore(ILProcessor il, Instruction instruction, Instruction[] inserted)
    {
        Instruction moved = il.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
        (instruction.OpCode, instruction.Operand) = (inserted[0].OpCode, inserted[0].Operand);
        foreach (Instruction next in inserted.Skip(1).Append(moved).Reverse())
        {
            il.InsertAfter(instruction, next);
        }
    }

    // Each run of instructions that is only entered at its top adds its cost there.
    private void Count(MethodDefinition method)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        Instruction[] instructions = [.. body.Instructions];
        HashSet<Instruction> tops =
        [
            instructions[0],
            .. instructions.SelectMany(instruction => instruction.Operand as Instruction[] ?? (instruction.Operand is Instruction target ? [target] : [])),
            .. instructions.Where(EndsARun).Select(instruction => instruction.Next).OfType<Instruction>(),
            .. body.ExceptionHandlers.SelectMany(handler => new[] { handler.TryStart, handler.HandlerStart }),
        ];
        HashSet<Instruction> uncharged = [.. instructions.Where(CachesALambda).SelectMany(MakingOfTheDelegate)];
        ILProcessor il = body.GetILProcessor();
        int cost = 0;
        foreach (Instruction instruction in instructions.Reverse())
        {
            cost += uncharged.Contains(instruction) ? 0 : InstructionCosts.Of(instruction);
            CountLengths(il, instruction);
            if (tops.Contains(instruction))
            {
                InsertBefore(il, instruction, Charge(method, cost, _resume));
                cost = 0;
            }
        }

        // This goes in front of the first instruction, which may be the top of a loop.
        int entering = InstructionCosts.OfEntering(body) + (InstructionCosts.Plain * _weaving.Padding.GetValueOrDefault(NameOf(method)));
        if (entering > 0 || _weaving.IsProfiled)
        {
            Array.ForEach(Charge(method, entering, _enter), charge => il.InsertBefore(instructions[0], charge));
        }

        body.OptimizeMacros();
    }

    private void CountLengths(ILProcessor il, Instruction instruction)
    {
        if (instruction.OpCode == OpCodes.Newarr)
        {
            InsertBefore(il, instruction, [il.Create(OpCodes.Ldc_I4, InstructionCosts.OfElement((TypeReference)instruction.Operand)), il.Create(OpCodes.Call, _newArray)]);
        }
        else if (instruction.Operand is MethodReference called and not MethodDefinition && _standIns.TryGetValue(Signature(called), out MethodReference? standIn))
        {
            (instruction.OpCode, instruction.Operand) = (OpCodes.Call, standIn);
        }
    }

    private Instruction[] Charge(MethodDefinition method, int cost, MethodReference tellProfiler)
    {
        Instruction[] add = [Instruction.Create(OpCodes.Ldc_I4, cost), Instruction.Create(OpCodes.Call, _add)];
        return _weaving.IsProfiled ? [Instruction.Create(OpCodes.Ldstr, NameOf(method)), Instruction.Create(OpCodes.Call, tellProfiler), .. add] : add;
    }

    // A call of our own may reach the hardware, so it ends a run too: time is charged on the side of it where it is spent.
    private static bool EndsARun(Instruction instruction) =>
        instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw
        || instruction.Operand is MethodDefinition;
}
