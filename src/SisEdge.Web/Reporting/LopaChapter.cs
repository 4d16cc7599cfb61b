using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>The worksheet: for each scenario, figures that an auditor can multiply out by hand.</summary>
internal static class LopaChapter
{
    private const int MostDrawnScenarios = 10;

    public static Html Write(PlantView view) =>
        $"""
            <p class='lead'>A scenario's frequency is its cause's frequency, times its modifiers, times the PFD of each layer that gets credit.
            A dagger (†) marks one that comes out higher, because its layers share equipment that may be out.</p>
            {Html.Each(view.WorstFirst.Index(), ranked =>
                Hazard(view, ranked.Item, drawn: ranked.Index < ReportDocument.MostPictures)
            )}
            """;

    private static Html Hazard(PlantView view, HazardAssessment hazard, bool drawn)
    {
        var scenarios = view.Plant.Hazards[hazard.Id].Scenarios;
        var table = Table
            .Of(hazard.Scenarios.OrderBy(share => share.Index))
            .Cell("Cause", share => PlantView.Name(view.Plant.Causes[share.Cause]))
            .Figure("Cause /y", share => Figures.Number(view.Cause(share.Cause).Frequency))
            .Cell("Modifiers", share =>
                Lines(
                    scenarios[share.Index]
                        .Modifiers.Select(modifier => $"{modifier.Name} {Figures.Number(modifier.Probability)}")
                )
            )
            .Figure("Unmitigated /y", share => Figures.Number(share.Unmitigated))
            .Cell("Layers credited, PFD", share =>
                $"<div class='whole'>{Lines(share.Credited.Select(id => $"{id}: {Figures.Number(view.Measure(id).Pfd)}"))}</div>"
            )
            .Cell("Installed, no credit", share =>
                Lines(
                    scenarios[share.Index]
                        .Measures.Except(share.Credited)
                        .Select(view.Measure)
                        .Where(measure => measure.State != MeasureState.NotInstalled)
                        .Select(measure => $"{measure.Id}: {WhyNoCredit(measure)}")
                )
            )
            .Figure("Mitigated /y", share =>
                (IsAboveProduct(view, share) ? "† " : "") + Figures.Number(share.Frequency)
            )
            .Figure("Share", share => Figures.Percent(share.Share));
        return $"""
            <div class='together'><div class='hazard-head'><h3>{view.HazardName(hazard.Id)}</h3>{Badges.Verdict(
                view,
                hazard
            )}</div>{table.Draw()}
            <p>In all <b>{PlantView.Frequency(hazard)}/y</b>, against a target of {Figures.PerYear(hazard.Target)}{(
                hazard.Met ? "" : $": a further risk reduction of {PlantView.Ratio(hazard)} is needed"
            )}.</p></div>
            {(
                drawn && scenarios.Count <= MostDrawnScenarios
                    ? Html.Of($"<div class='together'>{LayerDiagram.Draw(view, hazard, hazard.Scenarios)}</div>")
                    : null
            )}
            """;
    }

    private static bool IsAboveProduct(PlantView view, ScenarioShare share) =>
        !Tolerance.Meets(
            share.Frequency,
            share.Credited.Aggregate(share.Unmitigated, (frequency, id) => frequency * view.Measure(id).Pfd)
        );

    private static string WhyNoCredit(MeasureAssessment measure) =>
        measure.State switch
        {
            MeasureState.Bypassed => "bypassed",
            MeasureState.Failed => "failed",
            MeasureState.Disabled => "disabled",
            _ => "not independent of the cause",
        };

    private static Html Lines(IEnumerable<string> lines) =>
        Html.Each(lines.DefaultIfEmpty("–"), line => $"<div>{line}</div>");
}
