using System.Globalization;
using SisEdge.Core.Signals;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

internal static class SignalsPage
{
    private const int Rows = 50;

    public static Html Write(PageRequest request)
    {
        var all = request.State.Signals;
        var table = Table
            .Of("Signals", all.OrderBy(signal => signal.Quality == Quality.Good))
            .Text("Signal", signal => signal.Id)
            .Figure("Value", signal => Cell.Figure(signal.Value, value => Written(signal, value)))
            .Marks("Quality", signal => [Mark(signal.Quality)])
            .Time("Last good read", signal => signal.Time)
            .Text("Problem", signal => signal.Problem);
        var list = new TableBrowser(request, table) { Rows = Rows }.Or(
            "The gateway file has no signals, so the figures rest on the plant file and on records alone."
        );
        var good = all.Count(signal => signal.Quality == Quality.Good);
        return $"""
            <section><div class='title'><h2>Signals: {good} of {all.Count} good</h2>
            {request.Search("a signal", all.Count, byArea: false)}</div>{list}</section>
            """;
    }

    private static CellPart.Mark Mark(Quality quality) =>
        quality switch
        {
            Quality.Good => new(Tone.Normal, "good"),
            Quality.Stale => new(Tone.Unsure, "stale"),
            _ => new(Tone.Bad, "bad"),
        };

    // A counter keeps every digit, and a float32 loses the noise beyond its seventh.
    private static string Written(SignalState signal, double value)
    {
        var digits = value.ToString(double.IsInteger(value) ? "G15" : "G7", CultureInfo.InvariantCulture);
        return $"{(signal.Quality == Quality.Good ? "" : "was ")}{digits} {signal.Units}";
    }
}
