using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Rtdx.Development.Timing;

/// <summary>Runs code against the <see cref="Weaver"/>'s copy of rtdx, so that the ordinary bench pays nothing for the counting.</summary>
internal static class Woven
{
    private const BindingFlags AnyMethod = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly Dictionary<string, AssemblyLoadContext> Contexts = [];

    /// <summary>The work must capture nothing, and only types of .NET itself can go in or come out.</summary>
    public static T Run<T>(Delegate work, params object[] arguments) => RunWith<T>(Weaving.Plain, work, arguments);

    public static void Run(Delegate work, params object[] arguments) => Run<object>(work, arguments);

    /// <summary>Like <see cref="Run{T}"/>. Each different weaving makes a copy of its own, which stays loaded.</summary>
    public static T RunWith<T>(Weaving weaving, Delegate work, params object[] arguments)
    {
        Type declaring = work.Method.DeclaringType!;
        Type type = CopyOf(declaring.Assembly, weaving).GetType(declaring.FullName!, throwOnError: true)!;
        MethodInfo method = type.GetMethod(work.Method.Name, AnyMethod)!;
        return (T)method.Invoke(method.IsStatic ? null : Activator.CreateInstance(type), BindingFlags.DoNotWrapExceptions, null, arguments, null)!;
    }

    private static Assembly CopyOf(Assembly assembly, Weaving weaving)
    {
        lock (Contexts)
        {
            if (!Contexts.TryGetValue(weaving.Key, out AssemblyLoadContext? context))
            {
                context = Load(weaving);
                Contexts.Add(weaving.Key, context);
            }

            return context.Assemblies.FirstOrDefault(loaded => loaded.FullName == assembly.FullName) ?? context.LoadFromAssemblyPath(Weaver.FileOf(assembly));
        }
    }

    private static AssemblyLoadContext Load(Weaving weaving)
    {
        using MemoryStream woven = Weaver.Weave(Weaver.FileOf(typeof(Woven).Assembly), weaving);
        var context = new AssemblyLoadContext("woven");

        // As on nanoCLR, these run before Main. Otherwise the first run in a process would be charged for them.
        foreach (Type type in context.LoadFromStream(woven).GetTypes().Where(type => type.Namespace?.StartsWith("OpenRtd", StringComparison.Ordinal) == true))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }

        return context;
    }
}
