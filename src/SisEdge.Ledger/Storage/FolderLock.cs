namespace SisEdge.Ledger.Storage;

/// <summary>
/// The right to write in a data folder. The kernel takes it back when the process dies, so it never goes stale.
/// </summary>
internal sealed class FolderLock(string folder) : IDisposable
{
    public const string FileName = "ledger.lock";

    /// <summary>A look at the lock holds it, shared, for a moment.</summary>
    private const int AttemptsPastLooks = 200;

    private FileStream? held;

    /// <summary>Whether a process holds the right at this moment. False where that cannot be found out.</summary>
    public static bool IsHeld(string folder)
    {
        try
        {
            Open(Path.Combine(folder, FileName), FileMode.Open, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.HResult == HeldByAnother;
        }
    }

    /// <summary>Does nothing if it is held already.</summary>
    public void Take()
    {
        var path = Path.Combine(folder, FileName);
        for (var attempt = 1; held is null; attempt++)
        {
            Directory.CreateDirectory(folder);
            try
            {
                held = Open(path, File.Exists(path) ? FileMode.Open : FileMode.OpenOrCreate, FileShare.None);
            }
            catch (IOException error) when (error.HResult == HeldByAnother)
            {
                if (attempt == AttemptsPastLooks || IsHeld(folder))
                {
                    throw new LedgerBusyException(folder);
                }

                Thread.Sleep(5);
            }
        }
    }

    public void Dispose() => held?.Dispose();

    // Read access is enough for a lock, and is all that a read-only disk gives.
    private static FileStream Open(string path, FileMode mode, FileShare share) =>
        new(path, mode, FileAccess.Read, share, bufferSize: 0);

    // ERROR_SHARING_VIOLATION, or EWOULDBLOCK as Linux and the BSDs number it.
    private static int HeldByAnother =>
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
        : OperatingSystem.IsLinux() ? 11
        : 35;
}
