using SisEdge.Files.Input;

namespace SisEdge.Files.Yaml;

/// <summary>Adds the likely remedy to a YAML syntax error. It never quotes the line, which may hold a secret.</summary>
internal static class SyntaxAdvice
{
    public static void Report(string text, int line, string complaint, Problems problems)
    {
        // The parser stumbles a line or so away from the cause.
        var near = text.Split('\n', line + 3)
            .Take(line + 2)
            .Select((content, index) => (Line: index + 1, Content: content))
            .TakeLast(4);
        var cause = near.Select(each => (each.Line, Remedy: RemedyFor(each.Content)))
            .FirstOrDefault(each => each.Remedy is not null);
        var remedy = cause.Remedy
            ?? "check the indentation and that brackets and quotes are closed, and put text with ': ', "
                + "'%' or '@' in quotes";
        problems.Error(
            cause.Remedy is null ? Math.Max(line, 1) : cause.Line,
            $"this is not valid YAML ({complaint.TrimEnd('.')}); {remedy}"
        );
    }

    private static string? RemedyFor(string line) =>
        line.TrimStart(' ').StartsWith('\t') ? "indent with spaces, not tabs"
        : line.StartsWith("```", StringComparison.Ordinal) ? "remove the ``` lines around the file"
        : !line.TrimStart(' ').StartsWith('#') && line.AsSpan().ContainsAny("\u201C\u201D\u2018\u2019\u00A0")
            ? "replace curly quotes and no-break spaces with plain ones"
        : null;
}
