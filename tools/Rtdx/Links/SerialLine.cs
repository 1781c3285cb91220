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
            _port = new SerialPort(OperatingSystem.IsWindows() ? SerialPorts.PlainWindowsName(path) : path, baud) { WriteTimeout = WriteTimeoutMs };
            _port.Open();
        }
        catch (Exception failure) when (IsPortFailure(failure) || failure is ArgumentException)
        {
            Unlock();
            throw new RtdxException(ExitCode.Port, WhyNotOpen(path, failure));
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
        IfSupported(() => _port.BaudRate = baud);
        IfSupported(() => _port.Parity = parity);
        IfSupported(() => _port.StopBits = stopBits);
        SetRts(rts);
    }

    public void SetRts(bool isOn) => IfSupported(() => _port.RtsEnable = isOn);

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

    private static void IfSupported(Action step)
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

    private static string WhyNotOpen(string path, Exception failure)
    {
        const int PermissionDenied = 13;
        IReadOnlyList<string> ports = SerialPorts.List();
        if (OperatingSystem.IsWindows() && failure is UnauthorizedAccessException)
        {
            return Busy(path);
        }

        bool isThere = OperatingSystem.IsWindows() ? ports.Contains(SerialPorts.PlainWindowsName(path)) : File.Exists(path);
        if (!isThere)
        {
            return $"cannot open {path}: there is no such device. {SerialPorts.Describe(ports)}";
        }

        Exception cause = failure.InnerException ?? failure;
        return OperatingSystem.IsLinux() && cause.HResult == PermissionDenied
            ? $"cannot open {path}: permission denied. Join the group that owns it, which is usually dialout, and log in again."
            : $"cannot open {path}: {cause.Message.TrimEnd('.')}. Check the name, the cable, your permissions, and that no other program has it.";
    }

    private static string Busy(string path) => $"{path} is busy: another program has it open.";

    // Linux lets root open a port that is in use. This is the advisory lock that picocom and others take as well.
    private static SafeFileHandle? Lock(string path)
    {
        const int NoControlNonBlockCloseOnExec = 0x100 | 0x800 | 0x80000, ExclusiveWithoutWaiting = 2 | 4;
        int descriptor = Open(path, NoControlNonBlockCloseOnExec);
        SafeFileHandle? handle = descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
        if (handle != null && Flock(descriptor, ExclusiveWithoutWaiting) != 0)
        {
            handle.Dispose();
            throw new RtdxException(ExitCode.Port, Busy(path));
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
