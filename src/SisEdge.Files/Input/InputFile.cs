using System.Text;
using System.Text.Unicode;

namespace SisEdge.Files.Input;

/// <summary>The one place where a user's file becomes bytes, and bytes become text.</summary>
internal static class InputFile
{
    public static Encoding WesternEncoding => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static string? ReadText(string path, Problems problems) =>
        ReadBytes(path, problems) is { } bytes ? Decode(bytes, problems) : null;

    /// <summary>Null, with a problem noted, if the file cannot be read or is too large.</summary>
    public static byte[]? ReadBytes(string path, Problems problems)
    {
        try
        {
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            if (ReadUpTo(file, Limits.FileBytes) is { } bytes)
            {
                return bytes;
            }

            problems.Error(0, $"the file is over the limit of {Limits.FileBytes >> 20} MB; split the plant into units");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            problems.Error(0, WhyUnreadable(path, error));
        }

        return null;
    }

    /// <summary>Says why without naming the path, which may be a secret typed in the wrong place.</summary>
    public static string WhyUnreadable(string path, Exception error) =>
        error switch
        {
            _ when Directory.Exists(path) => "this is a folder; name a file",
            FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                "there is no such file; check the path",
            UnauthorizedAccessException => "permission to read the file is denied; check its owner and mode",
            _ => "the file cannot be read; check the path and the disk",
        };

    /// <summary>Null if there is more. It counts what it reads, since a pipe has no length.</summary>
    public static byte[]? ReadUpTo(Stream stream, int most)
    {
        if (stream.CanSeek && stream.Length > most)
        {
            return null;
        }

        using var bytes = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        var block = new byte[16384];
        int count;
        while (bytes.Length <= most && (count = stream.Read(block)) > 0)
        {
            bytes.Write(block, 0, count);
        }

        return bytes.Length <= most ? bytes.ToArray() : null;
    }

    /// <summary>
    /// Text with '\n' line ends. Lines that are not Unicode are read in the code page given, or else as Windows-1252
    /// with a warning.
    /// </summary>
    public static string? Decode(
        ReadOnlySpan<byte> bytes,
        Problems problems,
        string remedy = "save it as UTF-8",
        Encoding? codePage = null
    )
    {
        string text;
        if (WideEncoding(bytes) is { } wide)
        {
            text = wide.GetString(bytes);
        }
        else if (Utf8.IsValid(bytes))
        {
            text = Encoding.UTF8.GetString(bytes);
        }
        else
        {
            bytes = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
            text = codePage?.GetString(bytes) ?? Western(bytes);
            if (codePage is null)
            {
                var line = Encoding.UTF8.GetString(bytes).Split('\uFFFD', 2)[0].Count(c => c == '\n') + 1;
                problems.Warn(
                    line,
                    "this line is not UTF-8, so it and others like it were read as Windows-1252; "
                        + $"if names look wrong, {remedy}"
                );
            }
        }

        if (text.Contains('\0'))
        {
            problems.Error(0, "this is not a text file, or it is damaged; check that it is the right file");
            return null;
        }

        return Tidy(text);
    }

    /// <summary>
    /// Without a byte-order mark or the Ctrl-Z that DOS tools end a file with, and with '\n' line ends.
    /// </summary>
    public static string Tidy(string text) =>
        text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    // Line by line, since a file that two programs have written to is UTF-8 in part.
    private static string Western(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        var western = WesternEncoding;
        foreach (var line in bytes.Split((byte)'\n'))
        {
            text.Append((Utf8.IsValid(bytes[line]) ? Encoding.UTF8 : western).GetString(bytes[line])).Append('\n');
        }

        return text.ToString(0, text.Length - 1);
    }

    // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
    public static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
}
