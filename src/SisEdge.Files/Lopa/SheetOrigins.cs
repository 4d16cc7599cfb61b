using System.Text.RegularExpressions;

namespace SisEdge.Files.Lopa;

/// <summary>
/// What in a plant file came from the sheets, as its comments record. An update may take that away again, but not what
/// was added by hand.
/// </summary>
internal sealed partial record SheetOrigins(
    HashSet<string> Layers,
    HashSet<string> Candidates,
    HashSet<string> Modifiers
)
{
    private const int LineLength = 120;

    public static SheetOrigins Of(Study study) =>
        new(
            [.. study.Measures.Items.Where(measure => measure.IsInstalled).Select(measure => measure.Id)],
            [.. study.Measures.Items.Where(measure => !measure.IsInstalled).Select(measure => measure.Id)],
            [.. study.Scenarios.SelectMany(scenario => scenario.NamedModifiers).Select(modifier => modifier.Name)]
        );

    /// <summary>Null if the file does not say.</summary>
    public static SheetOrigins? In(string text)
    {
        var lines = Listing().Matches(text);
        HashSet<string> Listed(string kind) =>
            [
                .. lines
                    .Where(line => line.Groups[1].Value == kind)
                    .SelectMany(line => line.Groups[2].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
            ];
        return lines.Count == 0 ? null : new(Listed("layers"), Listed("candidates"), Listed("modifiers"));
    }

    /// <summary>The comment on a scenario's line.</summary>
    public static string RowMark(StudyScenario scenario) =>
        scenario.LeftOut is []
            ? scenario.Row
            : $"{scenario.Row}; no credit: "
                + $"{string.Join(", ", scenario.LeftOut.Select(name => Tables.Names.Slug(name, "layer")))}";

    public static bool HasRowMark(string text) => RowComment().IsMatch(text);

    /// <summary>The text with this scenario's mark in place of the one that it has.</summary>
    public static string WithRowMark(string text, StudyScenario scenario) =>
        RowComment().Replace(text, _ => $"# {RowMark(scenario)}", 1);

    public static string Without(string text) => Listing().Replace(text, "");

    /// <summary>Comment lines, each with its line end.</summary>
    public override string ToString() =>
        string.Concat([
            .. Lines("layers", Layers),
            .. Lines("candidates", Candidates).Where(_ => Candidates.Count > 0),
            .. Lines("modifiers", Modifiers).Where(_ => Modifiers.Count > 0),
        ]);

    private static IEnumerable<string> Lines(string kind, HashSet<string> ids)
    {
        var start = $"# The sheets' {kind}, for import --update:";
        var line = start;
        foreach (var id in ids)
        {
            if (line != start && line.Length + id.Length >= LineLength)
            {
                yield return line + "\n";
                line = start;
            }

            line += $" {id}";
        }

        yield return line + "\n";
    }

    [GeneratedRegex(
        @"^# The sheets' (layers|candidates|modifiers), for import --update:(.*)\n?",
        RegexOptions.Multiline
    )]
    private static partial Regex Listing();

    [GeneratedRegex(
        @"# (?:(?:the form at )?row [0-9]+|column [A-Z]+\b)(?: of '[^'\n]*')?(?:; no credit: [\w.-]+(?:, [\w.-]+)*)?"
    )]
    private static partial Regex RowComment();
}
