using SisEdge.Core;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>The causes and layers of every hazard, or all that is known of one.</summary>
internal static class HazardsPage
{
    private const int Hazards = 4;
    private const int ScenariosInBrief = 6;
    private const int Rows = 20;

    public static Task<Html> WriteAsync(PageRequest request) =>
        request.Query.Text("id") is { } id ? OneAsync(request, id) : Task.FromResult(All(request));

    private static Html All(PageRequest request)
    {
        var view = request.View;
        bool Wanted(HazardAssessment hazard) =>
            view.Plant.Hazards[hazard.Id] is var model
            && (
                request.Finds(model.Id, model.Name)
                || model.Scenarios.Any(scenario => request.Finds([scenario.Cause, .. scenario.Measures]))
            );
        var (hazards, links) = request.Page(view.WorstFirst.Where(Wanted), Hazards);
        return $"""
            <div class='tools'>{request.Search("a hazard, cause or measure", view.Plant.Hazards.Count)}{links}</div>
            {Html.Each(hazards, hazard => Brief(view, hazard))}{Html.If(
                hazards.Count == 0,
                $"<section><p class='quiet'>No hazard matches.</p></section>"
            )}
            """;
    }

    private static Html Brief(PlantView view, HazardAssessment hazard) =>
        $"""
            <section><div class='hazard-head'><h3>{view.HazardName(hazard.Id)}</h3>{Badges.Verdict(
                view,
                hazard
            )}</div>
            {LayerDiagram.Draw(view, hazard, hazard.Scenarios.Take(ScenariosInBrief))}
            {Html.If(
                hazard.Scenarios.Count > ScenariosInBrief,
                $"<p class='quiet'>The largest {ScenariosInBrief} of {hazard.Scenarios.Count} scenarios. {view.HazardName(hazard.Id)} shows them all.</p>"
            )}</section>
            """;

    private static async Task<Html> OneAsync(PageRequest request, string id)
    {
        var (view, state) = (request.View, request.State);
        var model = view.Plant.Hazards.Find(id) ?? throw new BadInputException($"The plant has no hazard '{id}'.");
        var hazard = view.Assessment.Hazards[view.Plant.Hazards.IndexOf(id)];
        var (scenarios, scenarioLinks) = request.Page(hazard.Scenarios, Rows);
        var (layers, layerLinks) = request.Page(hazard.Without, Rows, "layers");
        var outlook = PageRequest.StudyAsync(request.Studies.OutlookAsync(state, StudyRunner.PagePatience), all =>
            Outlook(hazard, all.Hazards.FirstOrDefault(one => one.Id == id))
        );
        var trend = PageRequest.PastAsync(request.Studies.PastAsync(state, null), past =>
            RiskChart.Draw(state.Plant, model, past.EndingOn(state.Time, state.Evidence, [hazard]))
        );
        var without = Table
            .Of(layers)
            .Cell("Without", layer => PlantView.Name(view.Plant.Measures[layer.Measure]))
            .Figure("Frequency", layer => Figures.PerYear(layer.Frequency))
            .Figure("× target", layer => Figures.Beside(layer.Frequency / hazard.Target, 1))
            .Text("Meets target", layer =>
                Tolerance.Meets(layer.Frequency, hazard.Target) ? (view.InDoubt ? "not confirmed" : "yes") : "no"
            );
        var basis = view.InDoubt ? ", on the last known state" : "";
        return $"""
            <section>{HazardBars.Draw(view, [hazard])}</section>
            <section><h2>Causes and layers</h2>{LayerDiagram.Draw(view, hazard, scenarios)}{scenarioLinks}</section>
            <div class='columns'><div><section><h2>Over time</h2>{await trend}</section></div><div><section id='outlook'><h2>Outlook{basis}</h2>{await outlook}</section>
            <section><h2>If one layer were lost{basis}</h2>{without.Or(
                "No layer is working."
            )}{layerLinks}</section></div></div>
            """;
    }

    private static Html Outlook(HazardAssessment hazard, HazardOutlook? outlook) =>
        outlook is not { ProbabilityMet: { } met }
            ? Html.Of(
                $"<p class='quiet'>The plant is too large to work this out in the time that the gateway allows. Use sisedge evaluate.</p>"
            )
            : AdviceView.Bullets([
                $"The probability of at least one event in a year is {Figures.Number(hazard.YearlyProbability)}.",
                $"Given the uncertainty in the rates, the probability that the target is really met is {Figures.Percent(met)}.",
                outlook.Forecast switch
                {
                    null => "Neither wear nor a test left undone takes it over target within 50 years.",
                    { InHours: 0 } => "It is over target now.",
                    var crossing =>
                        $"It goes over target on {Figures.Date(crossing.Date)}, in {Figures.Hours(crossing.InHours)}, through {crossing.Why}.",
                },
            ]);
}
