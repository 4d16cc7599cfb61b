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

    public static Html Write(Visit visit)
    {
        var standing = visit.Standing;
        var installed = standing
            .Installed.Where(m => visit.Finds(m.Id, standing.Plant.Measures[m.Id].Name))
            .OrderBy(m => m.State == MeasureState.Working)
            .ToList();
        var (scheduled, testLinks) = visit.Page(ServiceTables.SoonestFirst(installed), Rows, "tests");
        var (measures, links) = visit.Page(installed, Rows);
        var (bypassed, bypassLinks) = visit.Page(installed.Where(m => m.FollowUp!.Bypass.Count > 0), Rows, "bypasses");
        var states = ServiceTables
            .Named(standing, measures)
            .Cell("State", measure => Badges.Layer(standing, measure))
            .Figure("Design PFD", measure => Figures.Number(measure.DesignPfd))
            .Figure("PFD while working", measure => Figures.Number(measure.Pfd))
            .Figure("SIL", measure => measure.Sil > 0 ? $"{measure.Sil}" : null)
            .Cell("Record", measure =>
                measure.State == MeasureState.Failed
                    ? Record(measure, EventTypes.Repair, "Repair")
                    : Record(measure, EventTypes.TestPassed, "Test")
            );
        return $"""
            <section id='due'><div class='title'><h2>Proof tests, soonest first</h2>{visit.Search(
                "a measure",
                standing.Installed.Count()
            )}</div>
            {ServiceTables.Tests(standing, scheduled).Cell("Record", m => Record(m, EventTypes.TestPassed, "Test")).Or(
                "No installed measure has a test interval."
            )}{testLinks}</section>
            <section><h2>Installed measures</h2>{states.Or("There are none.")}{links}</section>
            <section><h2>Bypasses</h2>{ServiceTables.Bypasses(standing, bypassed).Or(
                "No measure has been bypassed."
            )}{bypassLinks}</section>
            <section><h2>Demands</h2>{ServiceTables.Demands(standing, measures).Or("There are none.")}{links}</section>
            """;
    }

    private static Html Record(MeasureAssessment measure, string type, string label) =>
        $"<a href='/record?type={type}&amp;subject={Uri.EscapeDataString(measure.Id)}'>{label}…</a>";
}
