using System.Text;
using SisEdge.Core;
using SisEdge.Files.Input;

namespace SisEdge.Files;

/// <summary>Saves a file whole or not at all, and never loses the one that was there.</summary>
public static class OutputFile
{
    /// <summary>Returns the path under which a replaced file was kept, if there was one.</summary>
    /// <exception cref="BadInputException">It exists and may not be replaced, or cannot be written.</exception>
    public static string? Save(string path, string text, bool replace)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        try
        {
            if (!File.Exists(path))
            {
                WriteBeside(path, bytes, written => File.Move(written, path, overwrite: false));
                return null;
            }

            if (SavesInPlace(path, bytes))
            {
                return null;
            }

            if (!replace)
            {
                throw new Problems(path).Refusal(
                    0,
                    "the file exists, and may hold changes made by hand; choose another name, or add --force, "
                        + "which keeps it as a .bak file"
                );
            }

            var real = new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? path;
            var kept = Enumerable
                .Range(1, int.MaxValue)
                .Select(n => n == 1 ? $"{real}.bak" : $"{real}.{n}.bak")
                .First(name => !Path.Exists(name));
            WriteBeside(real, bytes, written => File.Replace(written, real, kept));
            return kept;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Problems(path).Refusal(
                0,
                error switch
                {
                    _ when Directory.Exists(path) => "this is a folder; name a file in it",
                    DirectoryNotFoundException or ArgumentException =>
                        "there is no such folder; create it, or check the path",
                    UnauthorizedAccessException =>
                        "permission to write is denied; check the owner and mode of the file and its folder",
                    _ => "the file cannot be written; check the path and the space on the disk",
                }
            );
        }
    }

    /// <summary>An empty file, a pipe or a device has nothing to lose, and must not be renamed away.</summary>
    private static bool SavesInPlace(string path, byte[] bytes)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (file.CanSeek && file.Length > 0)
        {
            return file.Length == bytes.Length
                && InputFile.ReadBytes(path, new Problems(path)).AsSpan().SequenceEqual(bytes);
        }

        file.Write(bytes);
        return true;
    }

    private static void WriteBeside(string path, byte[] bytes, Action<string> putInPlace)
    {
        var written = Path.Combine(
            Path.GetDirectoryName(Path.GetFullPath(path))!,
            $".sisedge-{Path.GetRandomFileName()}"
        );
        using var file = new FileStream(written, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        try
        {
            file.Write(bytes);
            file.Flush(flushToDisk: true);
            file.Close();
            putInPlace(written);
        }
        finally
        {
            file.Close();
            File.Delete(written);
        }
    }
}
