using SisEdge.Core.Advising;
using SisEdge.Core.Planning;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>The lasting plan: its steps, each hazard before and after it, and what it costs or saves.</summary>
internal static class PlanPage
{
    private const int Rows = 15;
    private const int StepsInBrief = 4;

    public static Html Write(PageRequest request)
    {
        var view = request.View;
        var steps = AdviceTables.PlanSteps(view, view.Advice);
        var browser = new TableBrowser(request, steps)
        {
            Rows = Rows,
            Actions = row => StepList.Answers(request, steps.Rows[row]),
        };
        var plan = view.Advice.Plan;
        var figures = plan is null ? null : AdviceParts.PlanFigures(view, plan);
        return $"""
            <section id='plan'><div class='title'><h2>The plan</h2>{request.Search(
                "a step or a hazard",
                steps.Count
            )}</div>
            {AdviceParts.PlanSummary(view)}{figures}{browser.Or("The plan has no step.")}{AdviceParts.Proof(
                view
            )}</section>
            {(plan is null ? null : Details(request, plan))}{Reasons(request)}
            """;
    }

    /// <summary>The plan's first steps, for the overview. A running plant with nothing to plan shows none.</summary>
    public static Html Brief(PageRequest request)
    {
        var view = request.View;
        var steps = AdviceWording.PlanSteps(view.Plant, view.Advice);
        var link = steps.Count > StepsInBrief ? $"All {steps.Count} steps" : "Before and after";
        var summary = request.Study is null ? null : Html.Of($"<p id='summary'>{view.Prose(view.Advice.Summary)}</p>");
        Html section = $"""
            <section id='plan' class='{(steps.Count > 0 ? "act" : "")}'>
            <div class='title'><h2>The lasting plan</h2><a href='/plan'>{link}</a></div>
            {summary}{StepList.Write(request, steps.Take(StepsInBrief))}{AdviceParts.Proof(view)}</section>
            """;
        return $"<div class='{(request.Study is null ? "later" : "")}'>{Html.If(steps.Count > 0 || request.Study is not null, section)}</div>";
    }

    private static Html Details(PageRequest request, Plan plan)
    {
        var view = request.View;
        Html Section(Table table, string name) => new TableBrowser(request, table, name) { Rows = Rows }.Section();
        var costs = AdviceTables.PlanCosts(view, plan);
        var horizon = plan.HorizonHours is { } hours ? $", over {Core.Units.Figures.Hours(hours)}" : "";
        var costSection = Html.If(
            costs.Count > 0,
            $"<section><h2>{costs.Title}{horizon}</h2>{view.Layout(costs).Draw()}</section>"
        );
        return $"""
            <div class='columns'><div>{Section(AdviceTables.BeforeAndAfter(view, plan), "hazards")}</div>
            <div>{costSection}{Section(AdviceTables.Evidence(view, plan), "evidence")}
            {Section(AdviceTables.Rejected(view, plan), "rejected")}</div></div>
            {CalendarPanel.Write(request, planned: true)}
            """;
    }

    private static Html Reasons(PageRequest request)
    {
        var all = AdviceWording.Reasons(request.View.Advice).Where(reason => request.Finds(reason));
        var (reasons, links) = request.Page(all, Rows, "reasons");
        return Html.If(
            reasons.Count > 0,
            $"<section id='reasons'><h2>Why</h2>{request.View.Bullets(reasons)}{links}</section>"
        );
    }
}
