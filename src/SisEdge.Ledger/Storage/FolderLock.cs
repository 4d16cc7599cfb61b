namespace SisEdge.Ledger.Storage;

/// <summary>The right to write in a data folder. The kernel takes it back when the process dies, so it never goes stale.</summary>
internal sealed class FolderLock(string folder) : IDisposable
{
    public const string FileName = "ledger.lock";

    private FileStream? held;

    /// <summary>Does nothing if it is held already.</summary>
    public void Take()
    {
        if (held is not null)
        {
            return;
        }

        Directory.CreateDirectory(folder);
        var path = Path.Combine(folder, FileName);
        try
        {
            // Read access is enough for a lock, and is all that a read-only disk gives.
            held = new FileStream(
                path,
                File.Exists(path) ? FileMode.Open : FileMode.OpenOrCreate,
                FileAccess.Read,
                FileShare.None,
                bufferSize: 0
            );
        }
        catch (IOException error) when (error.HResult == HeldByAnother)
        {
            throw new LedgerBusyException(folder);
        }
    }

    public void Dispose() => held?.Dispose();

    // ERROR_SHARING_VIOLATION, or EWOULDBLOCK as Linux and the BSDs number it.
    private static int HeldByAnother =>
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
        : OperatingSystem.IsLinux() ? 11
        : 35;
}
