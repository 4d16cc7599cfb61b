using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>What more or less money would buy, and how the cross-entropy method fares on the same question.</summary>
internal static class CostsPage
{
    public static async Task<Html> WriteAsync(PageRequest request)
    {
        var view = request.View;
        var fromScratch = request.Query.FromScratch();
        var exact = request.Studies.FrontierAsync(request.State, fromScratch, StudyRunner.PagePatience);
        var sampled = request.Studies.ConvergenceAsync(request.State, fromScratch, StudyRunner.PagePatience);
        var frontier = await PageRequest.StudyAsync(exact, advice => FrontierChart.Draw(view, advice.Frontier!));
        var proved =
            exact.IsCompletedSuccessfully
            && await exact is { Current: true, Value: { Status: SolveStatus.Optimal } best }
                ? best.Cost
                : (double?)null;
        var convergence = await PageRequest.StudyAsync(sampled, advice => Convergence(view, advice, proved));
        var start = request.Choices("from", (null, "From the plant as it stands"), ("scratch", "From scratch"));
        return $"""
            <div class='tools'>{start}<a href='/plan'>The plan that is advised</a></div>
            <section id='frontier'><h2>Cost against risk</h2>{frontier}</section>
            <section id='convergence'><h2>Convergence of the cross-entropy method</h2>{convergence}</section>
            """;
    }

    private static Html Convergence(PlantView view, Advice advice, double? proved)
    {
        if (advice.Convergence is not { Count: > 0 } rounds)
        {
            return Html.Quiet("The method made no iteration: there is nothing to choose, or the time ran out.");
        }

        var found = rounds[^1].BestSafeCost is null
            ? "found no safe set"
            : $"chose {Figures.List(advice.Add, 8)}, at {Figures.Cost(advice.Cost, view.Plant.Currency)}";
        return $"""
            <p>In {Figures.Count(rounds.Count, "iteration")} this random search {view.Prose(found)}.
            It proves nothing and is shown for comparison: the advice comes from the exact method.</p>
            {ConvergenceChart.Draw(rounds, proved)}
            """;
    }
}
