using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Every measure and instrument, or all that is known of one measure.</summary>
internal static class MeasuresPage
{
    public static Task<Html> WriteAsync(PageRequest request) =>
        request.Query.Text("id") is { } id ? OneAsync(request, id) : Task.FromResult(All(request));

    private static Html All(PageRequest request)
    {
        var view = request.View;
        var all = view.Assessment.Measures;
        var measures = new TableBrowser(request, MeasureTables.Measures(view, all));
        var functions = new TableBrowser(request, FunctionTables.Verification(view, view.Installed), "functions");
        var instruments = new TableBrowser(
            request,
            FunctionTables.Instruments(view, view.Plant.Instruments),
            "instruments"
        );
        return $"""
            <div class='tools'>{request.Search("a measure or an instrument", all.Count)}</div>{functions.Section()}
            <section id='measures'><h2>Measures</h2>{measures.Or("The plant has no measure.")}</section>
            {instruments.Section()}
            """;
    }

    private static async Task<Html> OneAsync(PageRequest request, string id)
    {
        var view = request.View;
        var model = view.Plant.Measures.Find(id) ?? throw new BadInputException($"The plant has no measure '{id}'.");
        var measure = view.Measure(id);
        var tags = view.OptionOf(measure).Subsystems.SelectMany(part => part.Tags()).Distinct();
        var tests = TestCalendar.Table(view, TestCalendar.ByMeasure(request.State)[id]);
        var due = new TableBrowser(request, tests, "tests") { Actions = row => TestsPage.RecordLink(tests.Rows[row]) };
        var design = Html.Each(FunctionSheet.Parts(view, measure), part =>
            $"<section><h2>{part.Title}</h2>{part.Body}</section>"
        );
        Html Section(Table table, string name) => new TableBrowser(request, table, name).Section();
        Html service = $"""
            {Section(MeasureTables.Demands(view, [measure]), "demands")}
            {Section(MeasureTables.Bypasses(view, [measure]), "bypasses")}
            """;
        return $"""
            <section id='entry'><div class='title'><h2>{FunctionSheet.Kind(measure)}</h2>
            <span>{Actions(request, measure)}</span></div>
            <p class='lead'>{model.Id} {model.Name} {Badges.Layer(view, measure)}</p>
            {FunctionSheet.Figures(view, measure)}</section>
            {design}
            {due.Section()}{Html.If(request.Study is null, service)}{Section(
                MeasureTables.Options(view, [measure]),
                "options"
            )}
            {await EntryPage.HazardsAndEventsAsync(request, model, tags.Prepend(id))}
            """;
    }

    private static Html Actions(PageRequest request, MeasureAssessment measure)
    {
        var model = request.State.Plant.Measures[measure.Id];
        var (question, label) = measure.State switch
        {
            MeasureState.NotInstalled => ($"add={Uri.EscapeDataString(model.ChoiceId(0))}", "What if it is added?"),
            MeasureState.Bypassed or MeasureState.Failed => (
                $"restore={Uri.EscapeDataString(model.Id)}",
                "What if it is restored?"
            ),
            _ => ($"bypass={Uri.EscapeDataString(model.Id)}", "What if it is bypassed?"),
        };
        var repair = Html.If(
            measure.State == MeasureState.Failed,
            Addresses.Record("Repair…", EventTypes.Repair, model.Id)
        );
        var records = Html.If(request.MayRecord, $"{repair}{Addresses.Record("Record…", "", model.Id)}");
        return $"<a class='action' href='/what-if?{question}'>{label}</a> {records}";
    }
}
