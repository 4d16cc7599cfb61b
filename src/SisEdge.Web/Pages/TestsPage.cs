using SisEdge.Core.Tables;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

/// <summary>
/// The proof tests as a list and as a calendar, and what the installed measures have done in service.
/// </summary>
internal static class TestsPage
{
    public static Html Write(PageRequest request)
    {
        var view = request.View;
        var tests = ProofTests.Table(view, ProofTests.Of(request.State, planned: false));
        var due = new TableBrowser(request, tests) { Actions = row => RecordLink(tests.Rows[row]) };
        var bypasses = new TableBrowser(request, MeasureTables.Bypasses(view, view.Installed), "bypasses");
        var demands = new TableBrowser(request, MeasureTables.Demands(view, view.Installed), "demands");
        var search = request.Search("a measure", view.Installed.Count());
        return $"""
            <section id='due'><div class='title'><h2>Proof tests, soonest first</h2>{search}</div>
            {due.Or("No installed measure has a test interval.")}</section>
            {CalendarPanel.Write(request, planned: false)}
            {Html.If(request.Study is null, $"{bypasses.Section()}{demands.Section()}")}
            """;
    }

    public static Html RecordLink(ScheduledTest test) =>
        test.Id.Split('/') is [var measure, var part]
            ? Addresses.Record("Test…", Addresses.AnyTest, measure, $"&parts={Uri.EscapeDataString(part)}")
            : Addresses.Record("Test…", Addresses.AnyTest, test.Id);
}
