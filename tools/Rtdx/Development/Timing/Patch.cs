using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Rtdx.Development.Timing;

/// <summary>A fault that the <see cref="Weaver"/> puts into one method of the board's code.</summary>
/// <param name="Method">As in <c>HoldOff.Holds</c> or <c>Candidate.get_IsTrusted</c>.</param>
/// <param name="Value">What it returns at once, if it returns anything. True is 1.</param>
/// <param name="Parameter">If this is given, the method runs as usual, but with that value for this parameter.</param>
internal sealed record Patch(string Method, int Value = 0, string? Parameter = null)
{
    /// <exception cref="ArgumentException">The method has no such parameter, or the value cannot be of its type.</exception>
    public void Apply(MethodDefinition method)
    {
        ParameterDefinition? parameter = Parameter == null ? null
            : method.Parameters.FirstOrDefault(each => each.Name == Parameter) ?? throw new ArgumentException($"{Method} has no parameter {Parameter}.", nameof(method));
        TypeReference type = parameter?.ParameterType ?? method.ReturnType;
        Instruction[] load = type.MetadataType switch
        {
            MetadataType.Void => [],
            MetadataType.Single => [Instruction.Create(OpCodes.Ldc_R4, (float)Value)],
            _ when type.MetadataType is MetadataType.Boolean or MetadataType.Int32 || type is TypeDefinition { IsEnum: true } => [Instruction.Create(OpCodes.Ldc_I4, Value)],
            _ => throw new ArgumentException($"{Method} cannot be given a number for a {type.Name}.", nameof(method)),
        };
        Instruction first = method.Body.Instructions[0];
        foreach (Instruction instruction in load.Append(parameter == null ? Instruction.Create(OpCodes.Ret) : Instruction.Create(OpCodes.Starg, parameter)))
        {
            method.Body.GetILProcessor().InsertBefore(first, instruction);
        }
    }
}
