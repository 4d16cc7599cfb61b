using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;

namespace SisEdge.Web.Pages;

/// <summary>
/// The page of an instrument, a cause, a piece of equipment or a device type: its figures, uses and events.
/// </summary>
internal static class EntryPage
{
    private const int Rows = 10;

    public static Task<Html> InstrumentAsync(PageRequest request)
    {
        var view = request.View;
        var instrument = Asked(request, view.Plant.Instruments, "instrument");
        var isOut = view.Instrument(instrument.Id).State is MeasureState.Bypassed or MeasureState.Failed;
        var question = $"{(isOut ? "restore" : "bypass")}={Uri.EscapeDataString(instrument.Id)}";
        Html links = $"""
            {Addresses.Record("Test…", Addresses.AnyTest, instrument.Id)}
            {Addresses.Record("Other record…", "", instrument.Id)}
            """;
        Html figures = $"""
            {view.Layout(FunctionTables.Instruments(view, [view.Instrument(instrument.Id)])).Draw()}
            <p><a class='action' href='/what-if?{question}'>What if it is {(isOut ? "restored" : "bypassed")}?</a>
            {Html.If(request.MayRecord, links)}</p>
            """;
        return WriteAsync(request, "Instrument", instrument, figures, part => part.Tags().Contains(instrument.Id));
    }

    public static async Task<Html> CauseAsync(PageRequest request)
    {
        var view = request.View;
        var cause = Asked(request, view.Plant.Causes, "cause");
        var chart = await PageRequest.PastAsync(request.Studies.PastAsync(request.State, null), past =>
            RateChart.Draw(view.Cause(cause.Id), past.Points)
        );
        var source = cause.Equipment is { } id
            ? Html.Of($"<p>It runs on the hours of {view.Name(view.Plant.Equipment[id])}.</p>")
            : null;
        Html figures = $"""
            {view.Layout(RateTables.Causes(view, [view.Cause(cause.Id)])).Draw()}{source}
            {Html.If(
                request.MayRecord,
                $"{chart}<p>{Addresses.Record("It has occurred…", EventTypes.Failure, cause.Id)}</p>"
            )}
            """;
        return await WriteAsync(request, "Cause", cause, figures, _ => false);
    }

    public static Task<Html> EquipmentAsync(PageRequest request)
    {
        var view = request.View;
        var equipment = Asked(request, view.Plant.Equipment, "equipment");
        var causes = view.Plant.Causes.Where(cause => cause.Equipment == equipment.Id).Select(c => view.Cause(c.Id));
        Html figures = $"""
            {view.Layout(RateTables.Equipment(view, [view.Equipment(equipment.Id)])).Draw()}
            {Html.If(causes.Any(), new TableBrowser(request, RateTables.Causes(view, causes), "causes").Or(""))}
            """;
        return WriteAsync(request, "Equipment", equipment, figures, _ => false);
    }

    public static Task<Html> DeviceTypeAsync(PageRequest request)
    {
        var view = request.View;
        var type = Asked(request, view.Plant.DeviceTypes, "device type");
        var rate = view.Assessment.DeviceTypes.Where(one => one.Id == type.Id);
        bool Uses(Subsystem part) =>
            part.Type == type.Id || part.Tags().Any(tag => view.Plant.Instruments[tag].Type == type.Id);
        return WriteAsync(request, "Device type", type, view.Layout(RateTables.DeviceTypes(view, rate)).Draw(), Uses);
    }

    /// <summary>The hazards that an entry bears on, and its events.</summary>
    public static async Task<Html> HazardsAndEventsAsync(PageRequest request, Entry entry, IEnumerable<string> subjects)
    {
        var view = request.View;
        var borne = view.HazardsOf(entry).Select(hazard => hazard.Id).ToHashSet();
        var table = HazardTables.Hazards(view, view.WorstFirst.Where(hazard => borne.Contains(hazard.Id)));
        var hazards = new TableBrowser(request, table, "hazards") { Rows = Rows }.Section();
        if (request.Study is not null)
        {
            return hazards;
        }

        var events = await PageRequest.PastAsync(request.Studies.EventsOfAsync(request.State, [.. subjects]), past =>
            new TableBrowser(request, past.NewestFirst(), "events") { Rows = Rows }.Or("There are no events.")
        );
        return $"{hazards}<section id='events'><h2>Events, newest first</h2>{events}</section>";
    }

    private static T Asked<T>(PageRequest request, Section<T> section, string kind)
        where T : Entry =>
        section.Find(request.Query.Text("id"))
        ?? throw new BadInputException($"The plant has no {kind} '{request.Query.Text("id")}'.");

    private static async Task<Html> WriteAsync(
        PageRequest request,
        string kind,
        Entry entry,
        Html figures,
        Func<Subsystem, bool> usesIt
    )
    {
        var view = request.View;
        var users = view.Assessment.Measures.Where(measure =>
            view.OptionOf(measure).Subsystems.Any(usesIt)
            || (entry is Equipment && view.Plant.Measures[measure.Id].DependsOn.Contains(entry.Id))
        );
        var measures = new TableBrowser(request, MeasureTables.Measures(view, users), "measures") { Rows = Rows };
        return $"""
            <section id='entry'><h2>{kind}</h2><p class='lead'>{entry.Id} {entry.Name}</p>{figures}</section>
            {measures.Section()}{await HazardsAndEventsAsync(request, entry, [entry.Id])}
            """;
    }
}
