using SisEdge.Core;

namespace SisEdge.Ledger.Storage;

/// <summary>Makes a checked copy of a ledger in one file. The copy gets its name only once it is whole.</summary>
internal static class BackupCopy
{
    /// <summary>Returns how many events the copy holds.</summary>
    public static long Make(LedgerFile file, string destination)
    {
        var path = Path.GetFullPath(destination);
        CheckDestination(file, path);
        var partial = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            file.ReadApart(source =>
            {
                var pages = Inspection.CheckPages(source);
                File.Delete(partial);
                source.Execute("VACUUM INTO ?1", partial);
                return pages;
            });
            Flush(partial);
            long events;
            using (var copy = Database.ForReadingFileAlone(partial))
            {
                Inspection.CheckFormat(copy, file.Path);
                Inspection.CheckPages(copy);
                Inspection.CheckRecords(copy);
                events = copy.Number("SELECT count(*) FROM events") ?? 0;
            }

            File.Move(partial, path, overwrite: false);
            Flush(path);
            return events;
        }
        catch (Exception error) when (Trouble.IsDamage(error))
        {
            throw new BadInputException("No backup was made. " + Trouble.Damaged(file.Path, error), error);
        }
        catch (Exception error) when (Trouble.IsDisk(error))
        {
            throw new BadInputException(
                $"{path} cannot be written: {Trouble.OfDisk(error)}. No backup was made.",
                error
            );
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    private static void CheckDestination(LedgerFile file, string path)
    {
        if (Path.Exists(path))
        {
            throw new BadInputException($"{path} exists already, and a backup never overwrites. Choose another name.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw new BadInputException(
                $"The folder {Path.GetDirectoryName(path)} does not exist. Create it, or mount its disk."
            );
        }

        if (path.StartsWith(file.Path + "-", StringComparison.Ordinal))
        {
            throw new BadInputException($"{path} is named like the ledger's own working files. Choose another name.");
        }
    }

    private static void Flush(string path)
    {
        using var handle = File.OpenHandle(path, access: FileAccess.ReadWrite);
        RandomAccess.FlushToDisk(handle);
    }
}
