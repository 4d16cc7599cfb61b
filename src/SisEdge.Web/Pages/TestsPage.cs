using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>The installed measures: tests due, states, bypasses and demands.</summary>
internal static class TestsPage
{
    private const int Rows = 20;

    public static Html Write(PageRequest request)
    {
        var view = request.View;
        var installed = view
            .Installed.Where(m => request.Finds(m.Id, view.Plant.Measures[m.Id].Name))
            .OrderBy(m => m.State == MeasureState.Working)
            .ToList();
        var (scheduled, testLinks) = request.Page(ServiceTables.SoonestFirst(installed), Rows, "tests");
        var (measures, links) = request.Page(installed, Rows);
        var (bypassed, bypassLinks) = request.Page(
            installed.Where(m => m.FollowUp!.Bypass.Count > 0),
            Rows,
            "bypasses"
        );
        var states = ServiceTables
            .Named(view, measures)
            .Cell("State", measure => Badges.Layer(view, measure))
            .Figure("Design PFD", measure => Figures.Number(measure.DesignPfd))
            .Figure("PFD while working", measure => Figures.Number(measure.Pfd))
            .Figure("SIL", measure => measure.Sil > 0 ? $"{measure.Sil}" : null)
            .Cell("Record", measure =>
                measure.State == MeasureState.Failed
                    ? Record(measure, EventTypes.Repair, "Repair")
                    : Record(measure, EventTypes.TestPassed, "Test")
            );
        return $"""
            <section id='due'><div class='title'><h2>Proof tests, soonest first</h2>{request.Search(
                "a measure",
                view.Installed.Count()
            )}</div>
            {ServiceTables.Tests(view, scheduled).Cell("Record", m => Record(m, EventTypes.TestPassed, "Test")).Or(
                "No installed measure has a test interval."
            )}{testLinks}</section>
            <section><h2>Installed measures</h2>{states.Or("There are none.")}{links}</section>
            <section><h2>Bypasses</h2>{ServiceTables.Bypasses(view, bypassed).Or(
                "No measure has been bypassed."
            )}{bypassLinks}</section>
            <section><h2>Demands</h2>{ServiceTables.Demands(view, measures).Or("There are none.")}{links}</section>
            """;
    }

    private static Html Record(MeasureAssessment measure, string type, string label) =>
        $"<a href='/record?type={type}&amp;subject={Uri.EscapeDataString(measure.Id)}'>{label}…</a>";
}
