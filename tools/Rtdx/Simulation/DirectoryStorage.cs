using OpenRtd.Drivers;
using OpenRtd.Simulator;

namespace Rtdx.Simulation;

/// <summary>The virtual transmitter's flash, as the same files that the ESP32 keeps.</summary>
internal sealed class DirectoryStorage : IStorage
{
    // No record comes near this, so a larger file is damage and is not read.
    private const int MaxSlotBytes = 64 * 1024;
    private const int Slots = 4;

    private readonly string _directory;

    public DirectoryStorage(string directory)
    {
        try
        {
            _directory = Directory.CreateDirectory(directory).FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw RtdxException.BadInput($"--state cannot use '{directory}' as a folder: {failure.Message}");
        }
    }

    public static IEnumerable<string> PathsIn(string directory) => Enumerable.Range(0, Slots).Select(slot => PathOf(directory, slot));

    /// <summary>What a folder holds, as flash that can be written without changing the folder.</summary>
    public static MemoryStorage CopyOf(string directory)
    {
        if (!Directory.Exists(directory))
        {
            throw RtdxException.BadInput($"--state cannot read '{directory}': there is no such folder.");
        }

        var stored = new DirectoryStorage(directory);
        var copy = new MemoryStorage();
        for (int slot = 0; slot < Slots; slot++)
        {
            if (stored.Read(slot) is { } data)
            {
                copy.Write(slot, data);
            }
        }

        return copy;
    }

    public byte[]? Read(int slot)
    {
        try
        {
            string path = PathOf(_directory, slot);
            return !Path.Exists(path) ? null : new FileInfo(path).Length > MaxSlotBytes ? [] : HeldFile.Retry(() => File.ReadAllBytes(path));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    public bool Write(int slot, byte[] data)
    {
        try
        {
            using FileStream file = HeldFile.Retry(() => new FileStream(PathOf(_directory, slot), FileMode.Create, FileAccess.Write, FileShare.Read));
            file.Write(data);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static string PathOf(string directory, int slot) => Path.Combine(directory, $"slot{slot}.bin");
}
