using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>The form for what the gateway cannot see for itself. The service checks each record, as it does those from MQTT.</summary>
internal static class RecordPage
{
    private const int Events = 8;

    public static async Task<Html> WriteAsync(PageRequest request, bool hasToken)
    {
        var latest = await PageRequest.PastAsync(request.Studies.LatestAsync(request.State, Events), past =>
            past.EventTable(past.Events.Reverse())
        );

        // The browser keeps the form that it has, with whatever has been typed into it.
        var form = !hasToken
            ? Html.Of($"<p>{Badges.Warning("Off")}{Guard.NoTokenSet}</p>")
            : Html.Of(
                $"<form id='record' class='fields' method='post' data-keep='record'>{(request.IsRefresh ? null : Fields(request))}</form>"
            );
        return $"""
            <div class='columns'><div><section><h2>Record a test, a repair or another event</h2>{form}</section></div>
            <div><section id='latest'><h2>Latest events</h2>{latest}</section></div></div>
            """;
    }

    private static Html Fields(PageRequest request)
    {
        var plant = request.State.Plant;
        IEnumerable<(string Id, string? Name)> subjects =
        [
            .. plant.Measures.SelectMany(m =>
                m.Options.Select((_, option) => m.ChoiceId(option)).Prepend(m.Id).Distinct().Select(id => (id, m.Name))
            ),
            .. plant.Causes.Concat<Entry>(plant.Equipment).Select(entry => (entry.Id, entry.Name)),
        ];
        Html Option(string type) =>
            $"<option value='{type}'{Html.If(type == request.Query.Text("type"), $" selected")}>{type.Replace('_', ' ')}</option>";
        return $"""
            <label>What happened<select name='type' required><option value=''>Choose…</option>{Html.Each(
                EventTypes.Recordable,
                Option
            )}</select></label>
            <label>To what <small>a measure, cause or equipment; for a void, the event's number</small><input name='subject' list='subjects' value='{request.Query.Text(
                "subject"
            )}' autocomplete='off' required></label>
            <datalist id='subjects'>{Html.Each(subjects, subject =>
                $"<option value='{subject.Id}'>{subject.Name}</option>"
            )}</datalist>
            <label>Your name<input name='by' maxlength='200' required></label><label>Note<input name='note' maxlength='2000' autocomplete='off'></label>
            <details><summary>Time, parts and seconds</summary><div class='fields'>
            <label>When, in UTC <small>if not now</small><input name='at' type='datetime-local'></label>
            <label>Parts <small>subsystems, with commas between, if not all of them</small><input name='parts' autocomplete='off'></label>
            <label>Failed channels <small>of a failed test or demand</small><input name='failed_channels' type='number' min='1' step='1'></label>
            <label>Seconds <small>that a stroke or a response took, such as 12.5</small><input name='seconds' inputmode='decimal' pattern='[0-9]+([.][0-9]+)?' autocomplete='off'></label></div></details>
            <label>Token<input name='token' type='password' autocomplete='off' required></label><button>Record</button><output></output>
            """;
    }
}
