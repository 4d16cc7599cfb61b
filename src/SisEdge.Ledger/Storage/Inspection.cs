using System.Buffers.Binary;
using SisEdge.Core;
using SisEdge.Ledger.Tables;
using SisEdge.Ledger.Trends;

namespace SisEdge.Ledger.Storage;

/// <summary>Finds out, without changing it, whether a ledger can be trusted.</summary>
internal static class Inspection
{
    private const int SmallestPage = 512;

    /// <summary>Runs the checks made on opening, and turns whatever they find into a message with its remedy.</summary>
    public static T Refusing<T>(LedgerFile file, Func<T> inspect)
    {
        try
        {
            return inspect();
        }
        catch (Exception error) when (Trouble.IsDamage(error))
        {
            throw new BadInputException(Trouble.Damaged(file.Path, error), error);
        }
        catch (Exception error) when (Trouble.IsDisk(error))
        {
            throw new BadInputException(
                $"{file.Path} cannot be read: {Trouble.OfDisk(error)}. Check the disk, "
                    + "and run this as the user who owns the data folder.",
                error
            );
        }
    }

    /// <summary>
    /// Whether there is a ledger. This comes before SQLite sees it, which would take an empty file for a new database
    /// and delete its log.
    /// </summary>
    public static bool Finds(LedgerFile file)
    {
        if (!file.IsPresent())
        {
            return file.HasLog
                ? throw new InvalidDataException("the file is missing, but its -wal file is there")
                : false;
        }

        if (Directory.Exists(file.Path))
        {
            throw new InvalidDataException("it is a folder");
        }

        var found = new FileInfo(file.Path);
        if (found.LinkTarget is not null)
        {
            throw new BadInputException(
                $"{file.Path} is a link, which would part it from its lock and its -wal file. "
                    + "Link the whole data folder instead."
            );
        }

        var length = found.Length;
        return length >= SmallestPage
            ? true
            : throw new InvalidDataException(length == 0 ? "the file is empty" : "the file is cut short");
    }

    /// <summary>
    /// Compares the file's own header with its length and its log. Only a writer that has not connected yet may call
    /// this: closing a file drops every POSIX lock that the process has on it, SQLite's included.
    /// </summary>
    public static void CheckHeader(LedgerFile file)
    {
        Span<byte> header = stackalloc byte[100];
        long length;
        using (var handle = File.OpenHandle(file.Path, share: FileShare.ReadWrite))
        {
            RandomAccess.Read(handle, header, 0);
            length = RandomAccess.GetLength(handle);
        }

        // The offsets are those of sqlite.org/fileformat.html. Other programs' files are left to CheckFormat.
        if (
            !header.StartsWith("SQLite format 3\0"u8)
            || BinaryPrimitives.ReadInt32BigEndian(header[68..]) != Schema.ApplicationId
        )
        {
            return;
        }

        var usesLog = header[18] == 2;
        if (!usesLog && file.HasLog)
        {
            throw new BadInputException(
                $"{file.Path} is a restored backup, but {file.LogPath} belongs to the ledger that it replaced, "
                    + "and would damage it. "
                    + "Move the -wal and -shm files to another folder, then start again."
            );
        }

        var expected =
            (long)BinaryPrimitives.ReadUInt16BigEndian(header[16..])
            * BinaryPrimitives.ReadUInt32BigEndian(header[28..]);
        if (length < expected)
        {
            // A power cut during a checkpoint leaves it so too, but then the log has the missing pages.
            _ = file.HasLog ? file.Read(CheckPages) : throw new InvalidDataException("the file is cut short");
        }
    }

    public static void CheckFormat(Database database, string path)
    {
        var format = database.Number("PRAGMA user_version");
        if (database.Number("PRAGMA application_id") != Schema.ApplicationId || format < 1)
        {
            throw new BadInputException(
                $"{path} is a database, but not a SisEdge ledger, and is kept as it is. Move it away, "
                    + "or choose another 'data' folder."
            );
        }

        if (format > Schema.Format)
        {
            throw new BadInputException(
                $"{path} has format {format}, from a newer SisEdge, and is kept as it is. "
                    + $"This version reads format {Schema.Format}: "
                    + "install the newer version again, or restore a backup from before the upgrade."
            );
        }
    }

    /// <summary>Reads every page and index entry. Returns how many pages there are.</summary>
    public static long CheckPages(Database database) =>
        database.Value("PRAGMA integrity_check(1)") is "ok"
            ? database.Number("PRAGMA page_count") ?? 0
            : throw new InvalidDataException("pages are missing or malformed");

    /// <summary>Decodes every record.</summary>
    public static void CheckRecords(Database database)
    {
        StateTable.Saved(database);
        EventTable.Check(database);
        AdviceTable.Check(database);
        ModelTable.Check(database);
        TrendTable.Check(database);
    }
}
