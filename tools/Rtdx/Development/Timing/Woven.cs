using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Rtdx.Development.Timing;

/// <summary>Runs code against the <see cref="Weaver"/>'s copy of rtdx, so that the ordinary bench pays nothing for the counting.</summary>
internal static class Woven
{
    private const BindingFlags AnyMethod = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly Lazy<AssemblyLoadContext> Context = new(() =>
    {
        var context = new AssemblyLoadContext("woven");
        using MemoryStream woven = Weaver.Weave(typeof(Woven).Assembly.Location);

        // As on nanoCLR, these run before Main. Otherwise the first run in a process would be charged for them.
        foreach (Type type in context.LoadFromStream(woven).GetTypes().Where(type => type.Namespace?.StartsWith("OpenRtd", StringComparison.Ordinal) == true))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }

        return context;
    });

    /// <summary>The work must capture nothing, and only types of .NET itself can go in or come out.</summary>
    public static T Run<T>(Delegate work, params object[] arguments)
    {
        Type declaring = work.Method.DeclaringType!;
        Assembly copy;
        lock (Context)
        {
            copy = Context.Value.Assemblies.FirstOrDefault(loaded => loaded.FullName == declaring.Assembly.FullName) ?? Context.Value.LoadFromAssemblyPath(declaring.Assembly.Location);
        }

        Type type = copy.GetType(declaring.FullName!, throwOnError: true)!;
        MethodInfo method = type.GetMethod(work.Method.Name, AnyMethod)!;
        return (T)method.Invoke(method.IsStatic ? null : Activator.CreateInstance(type), BindingFlags.DoNotWrapExceptions, null, arguments, null)!;
    }

    public static void Run(Delegate work, params object[] arguments) => Run<object>(work, arguments);
}
