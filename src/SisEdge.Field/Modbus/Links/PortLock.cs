using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Modbus.Links;

/// <summary>
/// Keeps a second master off a serial port, where each would take the other's replies for its own. The exclusive mode
/// that <see cref="System.IO.Ports.SerialPort"/> sets does not stop root, as in 'sudo sisedge probe' beside the
/// service.
/// </summary>
internal sealed partial class PortLock(SafeFileHandle file) : IDisposable
{
    // O_NOCTTY | O_NONBLOCK | O_CLOEXEC. File.OpenHandle would wait for a carrier, and make the port a service's
    // terminal.
    private const int OpenFlags = 0x100 | 0x800 | 0x80000;

    // LOCK_EX | LOCK_NB, LOCK_UN and EWOULDBLOCK.
    private const int ExclusiveAtOnce = 2 | 4;
    private const int Unlock = 8;
    private const int HeldByAnother = 11;

    /// <summary>Null if the port cannot be opened, which opening it in earnest will explain.</summary>
    public static PortLock? Take(string path)
    {
        if (!OperatingSystem.IsLinux() || Open(path, OpenFlags) is not (>= 0 and var descriptor))
        {
            return null;
        }

        var file = new SafeFileHandle(descriptor, ownsHandle: true);
        if (Flock(file, ExclusiveAtOnce) != 0 && Marshal.GetLastPInvokeError() == HeldByAnother)
        {
            file.Dispose();
            throw new DeviceFaultException(
                $"{path} is in use. Stop the service or other program that has it, "
                    + "and check that no other device names the same port by another path."
            );
        }

        return new PortLock(file);
    }

    public void Dispose()
    {
        if (!file.IsClosed)
        {
            // Closing alone would leave the lock with a child process that is just being started.
            _ = Flock(file, Unlock);
            file.Dispose();
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Flock(SafeFileHandle file, int operation);
}
