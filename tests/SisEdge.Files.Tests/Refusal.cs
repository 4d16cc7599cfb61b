using SisEdge.Core;

namespace SisEdge.Files.Tests;

internal static class Refusal
{
    public static string Of(Func<object?> read) => Assert.Throws<BadInputException>(read).Message;

    /// <summary>The text with one piece changed. The piece must be there, or the test would try nothing.</summary>
    public static string With(this string text, string piece, string instead)
    {
        var at = text.IndexOf(piece, StringComparison.Ordinal);
        Assert.True(at >= 0, $"'{piece}' is not in the sample.");
        return text[..at] + instead + text[(at + piece.Length)..];
    }
}
