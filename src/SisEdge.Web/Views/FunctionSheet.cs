using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>What a measure's page and its sheet in the report have in common.</summary>
/// <param name="design">The measure with all that is out restored and all tests done, as it is verified.</param>
internal sealed class FunctionSheet(PlantView view, MeasureAssessment design)
{
    /// <summary>Required against achieved, and what the measure rests on.</summary>
    public Html Verification()
    {
        var model = view.Plant.Measures[design.Id];
        var table = design.Instrumented
            ? FunctionTables.Verification(view, [design])
            : MeasureTables.Measures(view, [design]);
        var figures = table.Columns.Where(column => column.Kind == ColumnKind.Number || column.Heading == "Limited by");
        string?[] notes =
        [
            design.RequiredPfd < 1 ? $"The hazard that asks most of it is {design.RequiredBy}." : null,
            design.RequiredIsEnough == false ? "That hazard is over target whatever this function does." : null,
            design.CreditReason is { } rule ? $"Its credit is limited: {rule}." : null,
            design.SpuriousTripRate is { } trips ? $"It trips spuriously at {Figures.PerYear(trips)}." : null,
            Listed("It guards against", view.HazardsOf(model).Select(hazard => hazard.Id)),
            Listed("It depends on", model.DependsOn),
            Listed("It requires", model.Requires.Concat(view.OptionOf(design).Requires).Select(other => $"{other}")),
        ];
        var verdict = Html.If(design.Instrumented, Badges.Of(Marks.Verified(design)));
        var justified = Html.If(
            design.Justified is not null,
            $"<p>The credit rules are lifted for it, for this reason: <q>{design.Justified}</q></p>"
        );
        return $"""
            {Html.KeyFigures(figures.Select(column => (column.Heading, column.CellAt(0).Text)))}
            <p>{verdict}{view.Prose(string.Join(' ', notes.OfType<string>()))}</p>{justified}
            """;
    }

    /// <summary>Its diagram, its curve and its subsystems, each under a title.</summary>
    /// <param name="withState">Whether the diagram shows the channels that are out today.</param>
    public IEnumerable<(string Title, Html Body)> Parts(bool withState)
    {
        if (design.Subsystems.Count > 0)
        {
            yield return ("Channels and voting", VotingDiagram.Draw(view, design, withState));
        }

        if (design.Curve is { Count: > 1 } curve)
        {
            yield return ("PFD between the tests", PfdChart.Draw(design, curve));
        }

        if (design.Subsystems.Count > 0)
        {
            var subsystems = view.Layout(FunctionTables.Subsystems(view, [design], named: false)).Draw();
            var devices = view.Layout(FunctionTables.Devices(view, [design])).Draw();
            yield return ("Subsystems and their devices", $"{subsystems}{devices}");
        }
    }

    private static string? Listed(string opening, IEnumerable<string> ids) =>
        ids.ToList() is { Count: > 0 } some ? $"{opening} {Figures.List(some)}." : null;
}
