using SisEdge.Core;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Every hazard with its causes and layers, or all that is known of one.</summary>
internal static class HazardsPage
{
    private const int Diagrams = 4;
    private const int ScenariosInBrief = 6;
    private const int Scenarios = 20;

    public static Task<Html> WriteAsync(PageRequest request) =>
        request.Query.Text("id") is { } id ? OneAsync(request, id) : Task.FromResult(All(request));

    private static Html All(PageRequest request)
    {
        var view = request.View;
        bool Wanted(HazardAssessment hazard)
        {
            var model = view.Plant.Hazards[hazard.Id];
            var ids = model.Scenarios.SelectMany(scenario => scenario.Measures.Append(scenario.Cause));
            return request.IsInArea(model) && request.Finds([model.Id, model.Name, model.Area, .. ids]);
        }

        var wanted = view.WorstFirst.Where(Wanted).ToList();
        var table = new TableBrowser(request, HazardTables.Hazards(view, wanted)) { IsFiltered = true };
        var (drawn, links) = request.Page(wanted, Diagrams, "diagrams");
        var search = request.Search("a hazard, cause or measure", view.Plant.Hazards.Count);
        return $"""
            <section id='hazards'><div class='title'><h2>Hazards, worst first</h2>{search}</div>
            {table.Or("No hazard matches.")}</section>{Html.Each(drawn, hazard => Brief(view, hazard))}{links}
            """;
    }

    private static Html Brief(PlantView view, HazardAssessment hazard)
    {
        var model = view.Plant.Hazards[hazard.Id];
        var more = Html.If(
            hazard.Scenarios.Count > ScenariosInBrief,
            $"<p class='quiet'>The largest {ScenariosInBrief} of the {hazard.Scenarios.Count} scenarios of {view.Id(model)}.</p>"
        );
        return $"""
            <section><div class='hazard-head'><h3>{view.Name(model)}</h3>{Badges.Hazard(view, hazard)}</div>
            {LayerDiagram.Draw(view, hazard, hazard.Scenarios.Take(ScenariosInBrief))}{more}</section>
            """;
    }

    private static async Task<Html> OneAsync(PageRequest request, string id)
    {
        var view = request.View;
        var state = request.State;
        var model = view.Plant.Hazards.Find(id) ?? throw new BadInputException($"The plant has no hazard '{id}'.");
        var hazard = view.Hazard(id);
        var (scenarios, links) = request.Page(hazard.Scenarios, Scenarios);
        var outlook = PageRequest.StudyAsync(request.Studies.OutlookAsync(state, StudyRunner.PagePatience), all =>
            Outlook(view, hazard, all.Hazards.FirstOrDefault(one => one.Id == id))
        );
        var trend = await PageRequest.PastAsync(request.Studies.PastAsync(state, null), past =>
            RiskChart.Draw(view, model, past.EndingOn(state.Time, state.Evidence, [hazard]))
        );
        var figures = new TableBrowser(request, HazardTables.Scenarios(view, [hazard], named: false), "scenarios");
        var dependence = new TableBrowser(request, HazardTables.Dependence(view, [hazard], named: false), "dependence");
        var without = new TableBrowser(request, HazardTables.Without(view, [hazard], named: false), "layers");
        var basis = view.LastKnown ? ", on the last known state" : "";
        return $"""
            <section><h2>Hazard{(model.Area is null ? "" : $" in {model.Area}")}</h2>{HazardBars.Draw(view, [hazard])}
            {view.Bullets(hazard.Cautions.Select(caution => caution.Text))}</section>
            <section><h2>Causes and layers</h2>{LayerDiagram.Draw(view, hazard, scenarios)}{links}</section>
            {figures.Section()}{dependence.Section()}
            <div class='columns'><div><section id='outlook'><h2>Outlook{basis}</h2>{await outlook}</section>
            {Html.If(request.Study is null, $"<section><h2>Over time</h2>{trend}</section>")}</div>
            <div><section><h2>If one layer were lost{basis}</h2>{without.Or(
                "No layer is working."
            )}</section></div></div>
            """;
    }

    private static Html Outlook(PlantView view, HazardAssessment hazard, HazardOutlook? outlook)
    {
        if (outlook is not { ProbabilityMet: { } met })
        {
            return Html.Quiet("The plant is too large to work this out in the time allowed. Use sisedge evaluate.");
        }

        var forecast = outlook.Forecast switch
        {
            null => "Neither wear nor a test left undone takes it over target within 50 years.",
            { InHours: 0 } => "It is over target now.",
            var crossing => $"It goes over target on {Figures.Date(crossing.Date)}, "
                + $"in {Figures.Hours(crossing.InHours)}, through {crossing.Why}.",
        };
        return view.Bullets([
            $"The probability of at least one event in a year is {Figures.Number(hazard.YearlyProbability)}.",
            $"Given the uncertainty in the rates, the probability that the target is met is {Figures.Chance(met)}.",
            $"Its average over the past year is {Figures.Beside(hazard.PastYear, hazard.Target)}/y.",
            forecast,
        ]);
    }
}
