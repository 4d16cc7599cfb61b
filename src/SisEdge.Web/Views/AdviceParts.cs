using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>The parts of the advice that the dashboard and the report both show. The words are Core's.</summary>
internal static class AdviceParts
{
    /// <summary>The summary, without the plan where that follows steps for now.</summary>
    public static string NowSummary(PlantView view) =>
        view.Assessment.Now is { Steps.Count: > 0 } ? view.Advice.Summary.Split(" Plan: ")[0] : view.Advice.Summary;

    /// <summary>Whether the steps for now are enough, and how much time there is.</summary>
    public static Html NowNotes(PlantView view, NowAdvice now)
    {
        var warning = now.TimeLeft switch
        {
            TimeLeft.None => Badges.Of(Tone.Bad, "Time is up"),
            TimeLeft.Little => Badges.Of(Tone.Warning, "Little time left"),
            _ => Html.None,
        };
        var notes = AdviceWording.NowNotes(view.Plant, now);
        return Html.If(notes.Count > 0, $"<p class='notes'>{warning}{view.Prose(string.Join(' ', notes))}</p>");
    }

    /// <summary>The plan in one line, with what it saves.</summary>
    public static Html PlanSummary(PlantView view)
    {
        var summary = view.Advice.Plan is { Summary.Length: > 0 } plan ? plan.Summary : view.Advice.Summary;
        return $"<p class='lead'>{view.Prose(summary)}</p>";
    }

    public static Html Proof(PlantView view)
    {
        var status = view.Advice.Plan?.Status ?? view.Advice.Status;
        var mark = status switch
        {
            SolveStatus.Optimal => Html.None,
            SolveStatus.Infeasible => Badges.Of(Tone.Bad, "No safe plan"),
            _ => Badges.Of(Tone.Unsure, "Not proved"),
        };
        return $"<p class='quiet'>{mark}Status: {AdviceWording.Proof(view.Advice, view.Plant.Currency)}.</p>";
    }

    public static Html PlanFigures(PlantView view, Plan plan) =>
        Html.KeyFigures(AdviceTables.PlanFigures(view, plan).Select(figure => (figure.Label, figure.Value.Text)));
}
