using System.IO.Ports;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Rtdx.Links;

/// <summary>A serial device or pseudo-terminal, whose every failure is one clear error.</summary>
internal sealed partial class SerialLine : IDisposable
{
    private const int WriteTimeoutMs = 2000;

    private readonly SerialPort _port;
    private readonly SafeFileHandle? _lock;

    public SerialLine(string path, int baud)
    {
        Path = path;
        _lock = OperatingSystem.IsLinux() ? Lock(path) : null;
        try
        {
            _port = new SerialPort(path, baud) { WriteTimeout = WriteTimeoutMs };
            _port.Open();
        }
        catch (Exception failure) when (IsPortFailure(failure) || failure is ArgumentException)
        {
            Unlock();
            string cause = !OperatingSystem.IsWindows() && !File.Exists(path) ? "there is no such device" : (failure.InnerException ?? failure).Message;
            throw new RtdxException(ExitCode.Port, $"cannot open {path}: {cause.TrimEnd('.')}. Check the name, the cable, your permissions, and that no other program has it.");
        }
    }

    public string Path { get; }

    /// <summary>Whatever has arrived, without waiting.</summary>
    public byte[] Read() => Guarded(() =>
    {
        // Once the far end has gone, the count is -1.
        byte[] bytes = new byte[_port.BytesToRead is >= 0 and var count ? count : throw new IOException("the device has gone")];
        return bytes.Length == 0 ? bytes : bytes[.._port.Read(bytes, 0, bytes.Length)];
    });

    /// <summary>Returns false if nothing at the other end takes the bytes.</summary>
    public bool Write(byte[] bytes) => bytes.Length == 0 || Guarded(() =>
    {
        try
        {
            _port.Write(bytes, 0, bytes.Length);
            return true;
        }
        catch (TimeoutException)
        {
            return false;
        }
    });

    /// <summary>Sets the framing and RTS, as far as the device has them. A pseudo-terminal does not.</summary>
    public void Adjust(int baud, Parity parity, bool rts, StopBits stopBits = StopBits.One)
    {
        foreach (Action step in new Action[] { () => _port.BaudRate = baud, () => _port.Parity = parity, () => _port.StopBits = stopBits, () => _port.RtsEnable = rts })
        {
            try
            {
                step();
            }
            catch (Exception failure) when (failure is IOException or ArgumentException)
            {
                // The bytes still get through.
            }
        }
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            // A device that is gone needs no closing.
        }

        Unlock();
    }

    // Linux lets root open a port that is in use. This is the advisory lock that picocom and others take as well.
    private static SafeFileHandle? Lock(string path)
    {
        const int NoControlNonBlockCloseOnExec = 0x100 | 0x800 | 0x80000, ExclusiveWithoutWaiting = 2 | 4;
        int descriptor = Open(path, NoControlNonBlockCloseOnExec);
        SafeFileHandle? handle = descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
        if (handle != null && Flock(descriptor, ExclusiveWithoutWaiting) != 0)
        {
            handle.Dispose();
            throw new RtdxException(ExitCode.Port, $"{path} is busy: another program has it open.");
        }

        return handle;
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "flock")]
    private static partial int Flock(int descriptor, int operation);

    private static bool IsPortFailure(Exception failure) => failure is IOException or UnauthorizedAccessException or InvalidOperationException;

    // Closing is not enough: a process that is just being started has a copy of the descriptor, and would keep the lock.
    private void Unlock()
    {
        const int Release = 8;
        if (_lock is { IsClosed: false })
        {
            _ = Flock((int)_lock.DangerousGetHandle(), Release);
            _lock.Dispose();
        }
    }

    private T Guarded<T>(Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            throw new RtdxException(ExitCode.Port, $"lost {Path}: {failure.Message.TrimEnd('.')}. Was it unplugged?");
        }
    }
}
