namespace System.Runtime.CompilerServices;

/// <summary>nanoFramework's mark for a type that is left out of the flash image, so that the board's source compiles here too.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Enum)]
internal sealed class ExcludeTypeAttribute : Attribute;
