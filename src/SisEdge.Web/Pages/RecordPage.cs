using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>
/// The form for what the gateway cannot see. The service checks each record, as it does those from MQTT.
/// </summary>
internal static class RecordPage
{
    private const int Events = 8;

    private static readonly string[] Tests =
    [
        EventTypes.TestPassed,
        EventTypes.TestFailed,
        EventTypes.PartialTestPassed,
        EventTypes.PartialTestFailed,
    ];

    private static readonly string[] Answers = [EventTypes.Accepted, EventTypes.Deferred, EventTypes.Rejected];
    private static readonly string[] Demands = [EventTypes.Demand, EventTypes.DemandFailed];

    /// <summary>Records that take something away are confirmed first.</summary>
    private static readonly (string Type, string Question)[] Confirmed =
    [
        (EventTypes.Removed, "Yes, it has been taken out of the plant, and is to get no more credit."),
        (EventTypes.Retired, "Yes, its failures and bypasses are no longer to count."),
        (EventTypes.Void, "Yes, that event is wrong, and is no longer to count."),
    ];

    public static async Task<Html> WriteAsync(PageRequest request, bool hasToken)
    {
        if (!request.MayRecord)
        {
            return $"<section><p>A design study has no ledger, so nothing can be recorded.</p></section>";
        }

        var latest = await PageRequest.PastAsync(request.Studies.LatestAsync(request.State, Events), past =>
            request.View.Layout(past.NewestFirst()).Or("There are no events.")
        );

        // The browser keeps the form that it has, with whatever has been typed into it.
        var fields = request.IsRefresh ? null : Fields(request);
        var form = hasToken
            ? Html.Of($"<form id='record' class='fields' method='post' data-keep='record'>{fields}</form>")
            : Html.Of($"<p>{Badges.Of(Tone.Warning, "Off")}{Guard.NoTokenSet}</p>");
        var title = request.Query.Text("type") switch
        {
            Addresses.AnyAnswer => "Answer a step of the advice",
            Addresses.AnyTest => "Record a test",
            _ => "Record a test, a repair or another event",
        };
        return $"""
            <div class='columns'><div><section><h2>{title}</h2>{form}</section></div>
            <div><section id='latest'><h2>Latest events</h2>{latest}</section></div></div>
            """;
    }

    private static Html Fields(PageRequest request)
    {
        var query = request.Query;
        return $"""
            <label>What happened<select name='type' required><option value=''>Choose…</option>
            {Types(query.Text("type"))}</select></label>
            <label>To what <small>an id or a name; for a void, the event's number</small>
            <input name='subject' list='subjects' value='{query.Text("subject")}' autocomplete='off' required></label>
            <datalist id='subjects'>{Subjects(request.State.Plant)}</datalist>{ByType(request)}
            <label>When <small>if not now, by this device's clock: <span class='zone'>UTC</span></small>
            <input name='at' type='datetime-local'></label>
            <label>Work order <small>if there is one</small>
            <input name='work_order' maxlength='200' autocomplete='off'></label>
            <label>Your name<input name='by' maxlength='200' required></label>
            <label>Note <small data-for='{string.Join(' ', [EventTypes.Void, .. Answers])}'>say why</small>
            <input name='note' maxlength='2000' autocomplete='off'></label>
            {Html.Each(Confirmed, Confirmation)}
            <label id='force' class='tick' hidden><input name='force' type='checkbox'> The date is right: record it.</label>
            <label>Token<input name='token' type='password' autocomplete='off' required></label>
            <button>Record</button><output></output>
            """;
    }

    /// <summary>The script shows each of these only with the types that it belongs to.</summary>
    private static Html ByType(PageRequest request)
    {
        static Html Field(string[] types, string label, string hint, Html input) =>
            $"<label data-for='{string.Join(' ', types)}'>{label} <small>{hint}</small>{input}</label>";
        Html[] fields =
        [
            Field(
                [EventTypes.Stroke, .. Demands],
                "Seconds",
                "that the stroke or the response took, such as 12.5",
                $"<input name='seconds' inputmode='decimal' pattern='[0-9]+([.,][0-9]+)?' autocomplete='off'>"
            ),
            Field(
                [.. Tests, .. Demands, EventTypes.Replacement],
                "Parts",
                "subsystems, with commas between, if not all of them",
                $"<input name='parts' value='{request.Query.Text("parts")}' autocomplete='off'>"
            ),
            Field(
                [EventTypes.TestFailed, EventTypes.PartialTestFailed, EventTypes.DemandFailed],
                "Failed channels",
                "how many, if that is known",
                $"<input name='failed_channels' type='number' min='1' step='1'>"
            ),
            Field(
                request.Query.Text("interval") is null
                    ? [EventTypes.IntervalSet]
                    : [EventTypes.IntervalSet, .. Answers],
                "Test interval",
                "such as 6mo or 2y",
                $"<input name='interval' value='{request.Query.Text("interval")}' autocomplete='off' required>"
            ),
            Field(
                [EventTypes.Deferred],
                "Until",
                "the day on which it comes up again",
                $"<input name='until' type='date' required>"
            ),
        ];
        return Html.Each(fields, field => field);
    }

    private static Html Confirmation((string Type, string Question) asked) =>
        $"<label class='tick' data-for='{asked.Type}'><input type='checkbox' required> {asked.Question}</label>";

    // No link ever chooses a test's result: someone has to say that it passed.
    private static Html Types(string? asked)
    {
        var offered = asked switch
        {
            Addresses.AnyAnswer => Answers,
            Addresses.AnyTest => Tests,
            _ => EventTypes.Recordable,
        };
        return Html.Each(offered, type =>
            Html.Option(type, type.Replace('_', ' '), selected: type == asked && !Tests.Contains(type))
        );
    }

    private static Html Subjects(Plant plant)
    {
        var options = plant.Measures.SelectMany(measure =>
            measure
                .Options.Select((_, option) => measure.ChoiceId(option))
                .Where(id => id != measure.Id)
                .Select(id => (id, measure.Name))
        );
        Entry[] entries =
        [
            .. plant.Measures,
            .. plant.Instruments,
            .. plant.Causes,
            .. plant.Equipment,
            .. plant.Hazards,
        ];
        var subjects = entries.Select(entry => (entry.Id, entry.Name)).Concat(options);
        return Html.Each(subjects, subject => Html.Option(subject.Item1, subject.Name, selected: false));
    }
}
