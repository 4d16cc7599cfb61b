using System.Text;
using SisEdge.Files.Input;
using static SisEdge.Files.Editing.YamlText;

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

    public static string Cause(StudyItem cause) => Map(("name", Name(cause)), ("rate", $"{cause.Figure}"));

    public static string Measure(StudyItem measure) =>
        Map(
            ("name", Name(measure)),
            ("kind", Kind(measure)),
            ("cost", measure.Cost?.ToString()),
            ("pfd", $"{measure.Figure}"),
            ("installed", measure.IsInstalled ? "true" : null)
        );

    /// <param name="idOf">What the plant file calls a cause or a measure.</param>
    public static string Scenario(StudyScenario scenario, Func<StudyItem, string> idOf)
    {
        var modifiers = scenario.NamedModifiers.Select(modifier => (modifier.Name, (string?)$"{modifier.Figure}"));
        return Map(
            ("cause", Scalar(idOf(scenario.Cause))),
            ("modifiers", scenario.Modifiers is [] ? null : Map(modifiers)),
            ("measures", List(scenario.Measures.Select(measure => Scalar(idOf(measure)))))
        );
    }

    public static string? Kind(StudyItem measure) => measure.Kind?.ToString().ToLowerInvariant();

    public static string? Name(StudyItem item) =>
        Optional(item.Name?.Length > Limits.TextLength ? item.Description : item.Name);

    private static IEnumerable<string> Lines(Study study, string id, string[] files)
    {
        yield return $"# Imported from {Core.Units.Figures.List([.. files.Select(Scalar)])}. "
            + "Row numbers are the worksheet's.";
        yield return $"{SheetOrigins.Of(study)}format: 1";
        yield return $"id: {Scalar(id)}";
        if (study.Currency is { } currency)
        {
            yield return $"currency: {Scalar(currency)}";
        }

        yield return "\ncauses:";
        foreach (var cause in study.Causes.Items)
        {
            yield return $"  {Scalar(cause.Id)}: {Cause(cause)}";
        }

        yield return study.Measures.Items is [] ? "\nmeasures: {}" : "\nmeasures:";
        foreach (var measure in study.Measures.Items)
        {
            yield return $"  {Scalar(measure.Id)}: {Measure(measure)}";
        }

        yield return "\nhazards:";
        foreach (var hazard in study.Hazards.Items.Where(hazard => hazard.Scenarios.Count > 0))
        {
            yield return $"  {Scalar(hazard.Id)}:";
            if (Name(hazard) is { } name)
            {
                yield return $"    name: {name}";
            }

            yield return $"    target: {hazard.Figure}";
            yield return "    scenarios:";
            foreach (var scenario in hazard.Scenarios)
            {
                yield return $"      - {Scenario(scenario, item => item.Id)}  # {SheetOrigins.RowMark(scenario)}";
            }
        }
    }
}
