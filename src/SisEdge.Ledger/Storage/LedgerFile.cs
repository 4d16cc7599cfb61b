using SisEdge.Ledger.Deltas;

namespace SisEdge.Ledger.Storage;

/// <summary>A ledger's files, and the way to read them on any disk. One thread at a time gets in.</summary>
internal sealed class LedgerFile(string path)
{
    public const string FileName = "ledger.db";

    private const int ReadAttempts = 10;

    private Database? writable;

    public static LedgerFile In(string folder) =>
        new(System.IO.Path.GetFullPath(System.IO.Path.Combine(folder, FileName)));

    public string Path { get; } = path;

    public string LogPath => Path + "-wal";

    public Lock Gate { get; } = new();

    /// <summary>For use within <see cref="Read"/>.</summary>
    public Unpacker Unpacker { get; } = new();

    /// <summary>The disk has not yet let the writer create it, so there is nothing to find.</summary>
    public bool AwaitsCreation { get; set; }

    /// <summary>The write-ahead log holds saves that the file itself may lack.</summary>
    public bool HasLog => new FileInfo(LogPath) is { Exists: true, Length: > 0 };

    /// <summary>
    /// Unlike <see cref="File.Exists"/>, this throws if it may not look: a hidden ledger is not a missing one.
    /// </summary>
    public bool IsPresent()
    {
        try
        {
            File.GetAttributes(Path);
            return true;
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return false;
        }
    }

    /// <summary>The writer's connection, which serves reads too until <see cref="Disconnect"/>.</summary>
    public Database Connect()
    {
        if (writable is null)
        {
            writable = Database.ForWriting(Path);
            writable.Execute("PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = 2097152;");
        }

        return writable;
    }

    /// <summary>Rolls back what has not been committed.</summary>
    public void Disconnect()
    {
        writable?.Dispose();
        writable = null;
    }

    /// <summary>Runs a short read on one consistent state of the ledger. It may be run more than once.</summary>
    public T Read<T>(Func<Database, T> read)
    {
        lock (Gate)
        {
            if (writable is not null)
            {
                return read(writable);
            }

            return ReadApart(database =>
            {
                database.Execute("BEGIN");
                return read(database);
            });
        }
    }

    /// <summary>
    /// Reads on a connection of its own. That writes nothing, so a full or read-only disk does not stop it.
    /// </summary>
    public T ReadApart<T>(Func<Database, T> read)
    {
        for (var attempt = 0; attempt < ReadAttempts; attempt++)
        {
            var before = Stamp();
            var hasLog = HasLog;
            if (hasLog && OpenShared() is { } shared)
            {
                using (shared)
                {
                    return read(shared);
                }
            }

            // Without locks a writer may start meanwhile, so the result counts only if the files have not changed.
            try
            {
                using var unlocked = hasLog ? Database.ForReadingUnshared(Path) : Database.ForReadingFileAlone(Path);
                var result = read(unlocked);
                if (Stamp() == before)
                {
                    return result;
                }
            }
            catch (Exception) when (Stamp() != before)
            {
                // What looked like damage may have been a write in progress.
            }
        }

        throw new IOException("it keeps changing while it is read; try again");
    }

    private Database? OpenShared()
    {
        try
        {
            return Database.ForReading(Path);
        }
        catch (Exception error) when (Trouble.IsDisk(error) && writable is null)
        {
            // The shared index is a file, which this disk or this user cannot make.
            return null;
        }
    }

    private ((long, DateTime) File, (long, DateTime) Log) Stamp() => (Stamp(Path), Stamp(LogPath));

    private static (long Length, DateTime Written) Stamp(string path) =>
        new FileInfo(path) is { Exists: true } file ? (file.Length, file.LastWriteTimeUtc) : default;
}
