using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>The whole advice, what more or less money would buy, and how the cross-entropy method fares on the same question.</summary>
internal static class CostsPage
{
    private const int Steps = 15;

    public static async Task<Html> WriteAsync(PageRequest request)
    {
        var (state, currency, fromScratch) = (request.State, request.State.Plant.Currency, request.Query.FromScratch());
        var (steps, links) = request.Page(AdviceView.Steps(request.View), Steps);
        var exact = request.Studies.FrontierAsync(state, fromScratch, StudyRunner.PagePatience);
        var sampled = request.Studies.ConvergenceAsync(state, fromScratch, StudyRunner.PagePatience);
        var frontier = await PageRequest.StudyAsync(exact, advice => FrontierChart.Draw(advice.Frontier!, currency));
        var proved =
            exact.IsCompletedSuccessfully
            && await exact is { Current: true, Value: { Status: SolveStatus.Optimal } best }
                ? best.Cost
                : (double?)null;
        return $"""
            <section><h2>The advice</h2><p>{state.Advice.Summary}</p>{Html.If(
                steps.Count > 0,
                AdviceView.StepTable(steps, currency)
            )}{links}{AdviceView.Proof(state.Advice, currency)}</section>
            <div class='tools'>{request.Choices(
                "from",
                (null, "From the plant as it stands"),
                ("scratch", "From scratch")
            )}</div>
            <section id='frontier'><h2>Cost against risk</h2>{frontier}</section>
            <section id='convergence'><h2>Convergence of the cross-entropy method</h2>{await PageRequest.StudyAsync(
                sampled,
                advice => Convergence(advice, proved, currency)
            )}</section>
            """;
    }

    private static Html Convergence(Advice advice, double? proved, string? currency)
    {
        if (advice.Convergence is not { Count: > 0 } rounds)
        {
            return $"<p class='quiet'>The method made no iteration: there is nothing to choose, or the time ran out.</p>";
        }

        var found = rounds[^1].BestSafeCost is null
            ? "found no safe set"
            : $"chose {Figures.List(advice.Add, 8)}, at {Figures.Cost(advice.Cost, currency)}";
        return $"""
            <p>In {Figures.Count(
                rounds.Count,
                "iteration"
            )} this random search {found}. It proves nothing and is shown for comparison: the advice comes from the exact method.</p>
            {ConvergenceChart.Draw(rounds, proved)}
            """;
    }
}
