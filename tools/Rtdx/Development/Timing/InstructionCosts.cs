using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Rtdx.Development.Timing;

/// <summary>What nanoCLR spends on an IL instruction, in host instructions, as counted on its 32-bit build.</summary>
internal static class InstructionCosts
{
    /// <summary>Loading or storing a local or an argument, simple arithmetic, and whatever is not listed.</summary>
    public const int Plain = 52;

    // Each of these includes the return.
    private const int DirectCall = 490;
    private const int VirtualCall = 770;
    private const int InterfaceCall = 870;
    private const int DelegateCall = 430;

    // The runtime clears each local at a call, and each field of a new object.
    private const int EachLocal = 46;
    private const int EachField = 160;
    private const int NewObject = 450;

    private const int EachExceptionHandler = 750;

    /// <summary>What a call costs before its first instruction, beyond the call itself.</summary>
    public static int OfEntering(MethodBody body) => (EachLocal * body.Variables.Count) + (EachExceptionHandler * body.ExceptionHandlers.Count);

    /// <summary>The instruction must be in its long form. What grows with a length is left to <see cref="CostedLibrary"/>.</summary>
    public static int Of(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Nop or Code.Ret => 0,
        Code.Ldc_I4 or Code.Ldnull or Code.Dup or Code.Pop or Code.Br or Code.And or Code.Or or Code.Xor => 24,
        Code.Div or Code.Div_Un or Code.Rem or Code.Rem_Un or Code.Shl or Code.Shr or Code.Shr_Un => 78,
        Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Clt_Un => 107,
        >= Code.Beq and <= Code.Blt_Un => 107,
        (>= Code.Conv_I1 and <= Code.Conv_U8) or Code.Conv_U1 or Code.Conv_U2 or Code.Conv_R_Un => 105,
        >= Code.Ldind_I1 and <= Code.Stind_R8 => 70,
        Code.Ldfld or Code.Ldflda or Code.Stfld => 192,
        Code.Ldsfld or Code.Ldsflda or Code.Stsfld => 178,
        Code.Stelem_Ref => 650,
        (>= Code.Ldelema and <= Code.Ldelem_Ref) or Code.Ldelem_Any => 128,
        (>= Code.Stelem_I and <= Code.Stelem_R8) or Code.Stelem_Any => 170,
        Code.Ldstr => 270,
        Code.Castclass or Code.Isinst or Code.Unbox_Any => 330,
        Code.Box => 410,
        Code.Newarr => 440,
        Code.Throw or Code.Rethrow => 2800,
        Code.Call or Code.Callvirt => OfCall(instruction),
        Code.Newobj => OfNew((MethodReference)instruction.Operand),
        _ => Plain,
    };

    /// <summary>What each element adds to a new array.</summary>
    public static int OfElement(TypeReference type) => type.MetadataType switch
    {
        MetadataType.Boolean or MetadataType.Byte or MetadataType.SByte => 1,
        MetadataType.Char or MetadataType.Int16 or MetadataType.UInt16 => 2,
        MetadataType.Int64 or MetadataType.UInt64 or MetadataType.Double => 8,
        _ => type.IsValueType ? 4 : 23,
    };

    private static int OfCall(Instruction call)
    {
        var called = (MethodReference)call.Operand;
        if (called is not MethodDefinition ours)
        {
            return called.Name == "Invoke" ? DelegateCall : LibraryCosts.Of(called);
        }

        if (ours.DeclaringType.IsInterface)
        {
            return InterfaceCall;
        }

        if (IsDelegate(ours.DeclaringType))
        {
            return DelegateCall;
        }

        return call.OpCode == OpCodes.Callvirt && ours.IsVirtual && !ours.IsFinal ? VirtualCall : DirectCall;
    }

    private static int OfNew(MethodReference constructor)
    {
        if (constructor is not MethodDefinition ours)
        {
            return NewObject + LibraryCosts.Of(constructor);
        }

        return IsDelegate(ours.DeclaringType) ? NewObject : NewObject + (EachField * FieldsOf(ours.DeclaringType)) + DirectCall;
    }

    private static int FieldsOf(TypeDefinition type) => type.Fields.Count(field => !field.IsStatic) + (type.BaseType is TypeDefinition parent ? FieldsOf(parent) : 0);

    private static bool IsDelegate(TypeDefinition type) => type.BaseType?.FullName == typeof(MulticastDelegate).FullName;
}
