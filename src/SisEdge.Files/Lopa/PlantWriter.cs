using System.Text;
using SisEdge.Files.Input;
using SisEdge.Files.Tables;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Lopa;

/// <summary>Writes a study as an engineer would: one line for each cause, measure and scenario.</summary>
internal static class PlantWriter
{
    /// <summary>Null if it would be too large to be read again.</summary>
    public static string? Write(Study study, string id, string[] files)
    {
        var text = new StringBuilder();
        var bytes = 0;
        foreach (var line in Lines(study, id, files))
        {
            text.Append(line).Append('\n');
            if ((bytes += Encoding.UTF8.GetByteCount(line) + 1) > Limits.FileBytes)
            {
                return null;
            }
        }

        return text.ToString();
    }

    private static IEnumerable<string> Lines(Study study, string id, string[] files)
    {
        yield return $"# Imported from {string.Join(" and ", files.Select(Scalar))}. Row numbers are the worksheet's.";
        yield return "format: 1";
        yield return $"id: {Scalar(id)}";
        if (study.Currency is { } currency)
        {
            yield return $"currency: {Scalar(currency)}";
        }

        yield return "\ncauses:";
        foreach (var cause in study.Causes.Items)
        {
            yield return $"  {Scalar(cause.Id)}: {Map(Name(cause), $"rate: {cause.Figure}")}";
        }

        yield return study.Measures.Items is [] ? "\nmeasures: {}" : "\nmeasures:";
        foreach (var measure in study.Measures.Items)
        {
            var kind = measure.Kind is { } known ? $"kind: {known.ToString().ToLowerInvariant()}" : null;
            var cost = measure.Cost is null ? null : $"cost: {measure.Cost}";
            yield return $"  {Scalar(measure.Id)}: {Map(Name(measure), kind, cost, $"pfd: {measure.Figure}", measure.IsInstalled ? "installed: true" : null)}";
        }

        yield return "\nhazards:";
        foreach (var hazard in study.Hazards.Items.Where(hazard => hazard.Scenarios.Count > 0))
        {
            yield return $"  {Scalar(hazard.Id)}:";
            if (Name(hazard) is { } name)
            {
                yield return $"    {name}";
            }

            yield return $"    target: {hazard.Figure}";
            yield return "    scenarios:";
            foreach (var scenario in hazard.Scenarios)
            {
                var modifiers = scenario.Modifiers is []
                    ? null
                    : $"modifiers: {Map([.. scenario.Modifiers.Select(m => $"{Scalar(m.Where.Column!.Name!)}: {m}")])}";
                var leftOut = scenario.LeftOut is []
                    ? ""
                    : $"; no credit: {string.Join(", ", scenario.LeftOut.Select(Scalar))}";
                var measures =
                    $"measures: [{string.Join(", ", scenario.Measures.Select(measure => Scalar(measure.Id)))}]";
                yield return $"      - {Map($"cause: {Scalar(scenario.Cause.Id)}", modifiers, measures)}  # {scenario.Row}{leftOut}";
            }
        }
    }

    private static string? Name(StudyItem item) =>
        item.Name is { } name ? $"name: {Scalar(name.Length > Limits.TextLength ? item.Description! : name)}" : null;

    private static string Map(params string?[] pairs) => $"{{{string.Join(", ", pairs.OfType<string>())}}}";

    /// <summary>In quotes unless every YAML reader takes it for this very text.</summary>
    private static string Scalar(string text)
    {
        var plain =
            char.IsLetter(text[0])
            && text.All(c => Ids.IsIdCharacter(c) || " ()/%°+".Contains(c))
            && Scalars.ParseFlag(text) is null
            && text.ToLowerInvariant() is not ("null" or "y" or "n");
        return plain ? text : $"\"{string.Concat(text.EnumerateRunes().Select(Escaped))}\"";
    }

    private static string Escaped(Rune rune) =>
        rune.Value switch
        {
            '"' or '\\' => $"\\{rune}",
            < 0x20 or (>= 0x7F and <= 0x9F) or 0x2028 or 0x2029 or 0xFEFF or (>= 0xFFFD and <= 0xFFFF) =>
                $"\\u{rune.Value:X4}",
            _ => rune.ToString(),
        };
}
