using System.Reflection;
using System.Runtime.CompilerServices;

// Shared by every board assembly: nanoCLR resolves references by exact version.
[assembly: AssemblyVersion("0.2.0.0")]

// The layers share their types with each other, and with nobody else: what is public is released, and can never change.
// A layer still sees only those that its project refers to.
[assembly: InternalsVisibleTo("Transmitter.Sensors")]
[assembly: InternalsVisibleTo("Transmitter.Settings")]
[assembly: InternalsVisibleTo("Transmitter.Diagnostics")]
[assembly: InternalsVisibleTo("Transmitter.Measuring")]
[assembly: InternalsVisibleTo("Transmitter.Device")]
[assembly: InternalsVisibleTo("Transmitter.Console")]
[assembly: InternalsVisibleTo("Transmitter.Hart")]
[assembly: InternalsVisibleTo("Transmitter.Modbus")]
[assembly: InternalsVisibleTo("Transmitter.Core")]
[assembly: InternalsVisibleTo("Transmitter.Benchmarks")]
[assembly: InternalsVisibleTo("NFUnitTest")]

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
