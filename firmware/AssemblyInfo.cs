using System.Reflection;

// Shared by every board assembly: nanoCLR resolves references by exact version.
[assembly: AssemblyVersion("0.1.0.0")]

// The compiler would otherwise add its own, which the board has no use for. These the metadata processor leaves out.
namespace System.Runtime.CompilerServices
{
    [ExcludeType]
    internal sealed class NullableAttribute : Attribute
    {
        public NullableAttribute(byte flag)
        {
        }

        public NullableAttribute(byte[] flags)
        {
        }
    }

    [ExcludeType]
    internal sealed class NullableContextAttribute : Attribute
    {
        public NullableContextAttribute(byte flag)
        {
        }
    }
}
