using System.Globalization;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

internal static class SignalsPage
{
    private const int Rows = 50;

    public static Html Write(PageRequest request)
    {
        var all = request.State.Signals;
        var (signals, links) = request.Page(
            all.Where(signal => request.Finds(signal.Id)).OrderBy(signal => signal.Quality == Quality.Good),
            Rows
        );
        var table = Table
            .Of(signals)
            .Cell("Signal", signal => $"<b>{signal.Id}</b>")
            .Figure("Value", Value)
            .Cell("Quality", signal => signal.Quality switch
                {
                    Quality.Good => Badges.Normal("good"),
                    Quality.Stale => Badges.Unsure("stale"),
                    _ => Badges.Bad("bad"),
                })
            .Cell("Last good read", signal =>
                $"<time>{(signal.Time is { } time ? Figures.Time(time) : "never")}</time>"
            )
            .Text("Problem", signal => signal.Problem);
        return $"""
            <section><div class='title'><h2>Signals: {all.Count(signal =>
                signal.Quality == Quality.Good
            )} of {all.Count} good</h2>{request.Search("a signal", all.Count)}</div>
            {table.Or(
                all.Count == 0
                    ? "The gateway file has no signals, so the figures rest on the plant file and on records alone."
                    : "No signal matches."
            )}{links}</section>
            """;
    }

    // A counter keeps every digit, and a float32 loses the noise beyond its seventh.
    private static string? Value(SignalState signal) =>
        signal.Value is { } value
            ? $"{(signal.Quality == Quality.Good ? "" : "was ")}{value.ToString(double.IsInteger(value) ? "G15" : "G7", CultureInfo.InvariantCulture)} {signal.Units}"
            : null;
}
