using SisEdge.Files.Input;

namespace SisEdge.Files.Yaml;

/// <summary>Adds the likely remedy to a YAML syntax error. It never quotes the line, which may hold a secret.</summary>
internal static class SyntaxAdvice
{
    public static void Report(string text, int line, string complaint, Problems problems)
    {
        var near = text.Split('\n', line + 2).Skip(line - 1).Take(2).ToList();
        var tabbed = near.FindIndex(IsIndentedWithTabs);
        line += tabbed > 0 ? 1 : 0;
        var remedy =
            tabbed >= 0 ? "indent with spaces, not tabs"
            : near.Any(l => l.AsSpan().ContainsAny("\u201C\u201D\u2018\u2019\u00A0")) ? "replace curly quotes and no-break spaces with plain ones"
            : "check the indentation and that brackets and quotes are closed, and put text with ': ', '%' or '@' in quotes";
        problems.Error(Math.Max(line, 1), $"this is not valid YAML ({complaint.TrimEnd('.')}); {remedy}");
    }

    private static bool IsIndentedWithTabs(string line) => line.TrimStart(' ').StartsWith('\t');
}
