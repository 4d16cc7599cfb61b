using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>What a measure's page and its sheet in the report have in common: its design.</summary>
internal static class FunctionSheet
{
    public static string Kind(MeasureAssessment measure) =>
        FunctionTables.IsFunction(measure) ? "Safety function" : "Protection layer";

    /// <summary>Required against achieved, and what the measure rests on.</summary>
    public static Html Figures(PlantView view, MeasureAssessment measure)
    {
        var model = view.Plant.Measures[measure.Id];
        var table = FunctionTables.IsFunction(measure)
            ? FunctionTables.Verification(view, [measure])
            : MeasureTables.Measures(view, [measure]);
        var figures = table.Columns.Where(column => column.Kind == ColumnKind.Number);
        string?[] notes =
        [
            Listed("It guards against", view.HazardsOf(model).Select(hazard => hazard.Id)),
            Listed("It depends on", model.DependsOn),
            Listed("It requires", model.Requires.Concat(view.OptionOf(measure).Requires).Select(other => $"{other}")),
        ];
        var justified = Html.If(
            model.Justified is not null,
            $"<p>The credit rules are lifted for it: <q>{model.Justified}</q></p>"
        );
        return $"""
            {Html.KeyFigures(figures.Select(column => (column.Heading, column.CellAt(0).Text)))}
            <p>{view.Prose(string.Join(' ', notes.OfType<string>()))}</p>{justified}
            """;
    }

    /// <summary>Its diagram and its subsystems, each under a title.</summary>
    public static IEnumerable<(string Title, Html Body)> Parts(PlantView view, MeasureAssessment measure)
    {
        if (measure.Subsystems.Count > 0)
        {
            var tags = view.OptionOf(measure).Subsystems.SelectMany(part => part.Tags()).Distinct();
            var instruments = FunctionTables.Instruments(view, tags.Select(tag => view.Plant.Instruments[tag]));
            var subsystems = view.Layout(FunctionTables.Subsystems(view, [measure], named: false)).Draw();
            yield return ("Channels and voting", VotingDiagram.Draw(view, measure));
            yield return (
                "Subsystems",
                $"{subsystems}{Html.If(instruments.Count > 0, view.Layout(instruments).Draw())}"
            );
        }
    }

    private static string? Listed(string opening, IEnumerable<string> ids) =>
        ids.ToList() is { Count: > 0 } some ? $"{opening} {Core.Units.Figures.List(some)}." : null;
}
