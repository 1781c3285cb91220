namespace Rtdx.Development.Timing;

/// <summary>How slow the processor is.</summary>
/// <param name="InstructionUs">The time of one IL instruction.</param>
/// <param name="FlashWriteMs">For how long a write to flash blocks.</param>
/// <param name="CollectionMs">For how long the garbage collector stops everything, once a second.</param>
internal sealed record ProcessorSpeed(int InstructionUs, int FlashWriteMs, int CollectionMs)
{
    /// <summary>The slow end of the estimate for an ESP32.</summary>
    public static readonly ProcessorSpeed Expected = new(5, 40, 0);

    /// <summary>The one public measurement, of code that is all calls, with everything else at its worst too.</summary>
    public static readonly ProcessorSpeed Worst = new(10, 100, 50);
}

/// <summary>What a call to one of the ESP32 project's adapters costs, with the nanoFramework libraries behind it.</summary>
/// <param name="Instructions">As counted on nanoCLR.</param>
/// <param name="GarbageBytes">Likewise.</param>
/// <param name="NativeUs">The time on the wire and in the runtime, which is an estimate.</param>
internal readonly record struct AdapterCost(int Instructions, int GarbageBytes = 0, int NativeUs = 0)
{
    public static readonly AdapterCost Clock = new(8);
    public static readonly AdapterCost FineClock = new(5);
    public static readonly AdapterCost ByteTransfer = new(51, 192, 100);
    public static readonly AdapterCost WordTransfer = new(21, 0, 100);
    public static readonly AdapterCost Dac161S997Transfer = WordTransfer with { NativeUs = 550 };
    public static readonly AdapterCost PinRead = new(10, 48);
    public static readonly AdapterCost PinWrite = new(11);
    public static readonly AdapterCost EdgeCount = new(40, 120);
    public static readonly AdapterCost UartLook = new(8);
    public static readonly AdapterCost UartRead = new(24);
    public static readonly AdapterCost UartWrite = new(7);
    public static readonly AdapterCost UartOpen = new(1103, 888, 2000);
    public static readonly AdapterCost FileRead = new(1016, 1764, 3000);
    public static readonly AdapterCost FileWrite = new(1006, 1440);

    /// <summary>Main's own calls: routing pins, opening buses, and reading the radio's setting and the MAC.</summary>
    public static readonly AdapterCost Main = new(3700, 9000, 10_000);
}
