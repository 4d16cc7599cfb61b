using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Every measure and instrument, or all that is known of one measure.</summary>
internal static class MeasuresPage
{
    private const int Functions = 12;

    public static Task<Html> WriteAsync(PageRequest request) =>
        request.Query.Text("id") is { } id ? OneAsync(request, id) : AllAsync(request);

    private static async Task<Html> AllAsync(PageRequest request)
    {
        var view = request.View;
        var all = view.Assessment.Measures;
        var measures = new TableBrowser(request, MeasureTables.Measures(view, all));
        var instruments = FunctionTables.Instruments(view, view.Assessment.Instruments);
        var functions = await PageRequest.StudyAsync(
            request.Studies.DesignAsync(request.State, request.Patience),
            design =>
            {
                var table = FunctionTables.Verification(
                    view,
                    design.Where(one => one.State != MeasureState.NotInstalled)
                );
                return new TableBrowser(request, table, "functions") { Rows = Functions }.Or(
                    "No safety function is installed."
                );
            }
        );
        return $"""
            <div class='tools'>{request.Search("a measure or a tag", all.Count)}</div>
            <section id='functions'><h2>Safety functions: the design, with everything restored</h2>{functions}</section>
            <section id='measures'><h2>Measures today</h2>{measures.Or("The plant has no measure.")}</section>
            {new TableBrowser(request, instruments, "instruments").Section()}
            """;
    }

    private static async Task<Html> OneAsync(PageRequest request, string id)
    {
        var view = request.View;
        var model = view.Plant.Measures.Find(id) ?? throw new BadInputException($"The plant has no measure '{id}'.");
        var measure = view.Measure(id);
        string[] tags = [.. view.OptionOf(measure).Subsystems.SelectMany(part => part.Tags()).Distinct()];
        var tests = ProofTests.Table(view, ProofTests.ByMeasure(request.State)[id]);
        var due = new TableBrowser(request, tests, "tests") { Actions = row => TestsPage.RecordLink(tests.Rows[row]) };
        var design = await PageRequest.StudyAsync(request.Studies.DesignAsync(request.State, request.Patience), all =>
            Design(view, all[view.Plant.Measures.IndexOf(id)])
        );
        Html Section(Table table, string name) => new TableBrowser(request, table, name).Section();
        Html service = $"""
            {Section(MeasureTables.Demands(view, [measure]), "demands")}
            {Section(MeasureTables.Bypasses(view, [measure]), "bypasses")}
            """;
        var today =
            measure.State == MeasureState.Working
            && Figures.Number(measure.CreditedPfd) != Figures.Number(measure.DesignPfd)
                ? Html.Of(
                    $"<p>As it stands it is credited with a PFD of <b>{Figures.Number(measure.CreditedPfd)}</b>.</p>"
                )
                : null;
        return $"""
            <section id='entry'><div class='title'><h2>{(
                measure.Instrumented ? "Safety function" : "Protection layer"
            )}</h2>
            <span>{Actions(request, measure)}</span></div>
            <p class='lead'>{model.Id} {model.Name} {Badges.Layer(view, measure)}</p>{today}</section>
            <section id='design'>{design}</section>{due.Section()}{Html.If(request.Study is null, service)}
            {Section(MeasureTables.Options(view, [measure]), "options")}
            {await EntryPage.HazardsAndEventsAsync(request, model, tags.Prepend(id))}
            """;
    }

    private static Html Design(PlantView view, MeasureAssessment design)
    {
        var sheet = new FunctionSheet(view, design);
        var parts = sheet
            .Parts(withState: true)
            .Select(part => Html.Of($"<div><h2>{part.Title}</h2>{part.Body}</div>"));
        return $"""
            <h2>The design, with everything restored</h2>{sheet.Verification()}
            <div class='parts'>{Html.Each(parts, part => part)}</div>
            """;
    }

    private static Html Actions(PageRequest request, MeasureAssessment measure)
    {
        var model = request.State.Plant.Measures[measure.Id];
        var (question, label) = measure.State switch
        {
            MeasureState.NotInstalled when model.Temporary => (
                $"apply={Uri.EscapeDataString(model.Id)}",
                "What if it is applied?"
            ),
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
