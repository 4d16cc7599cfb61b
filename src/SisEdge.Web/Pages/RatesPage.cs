using SisEdge.Core.Tables;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

/// <summary>Each failure rate with its interval, and the hours that it rests on.</summary>
internal static class RatesPage
{
    private const int Charts = 6;

    public static async Task<Html> WriteAsync(PageRequest request)
    {
        var view = request.View;
        var risk = view.Assessment;
        var causes = new TableBrowser(request, RateTables.Causes(view, risk.Causes));
        var types = new TableBrowser(request, RateTables.DeviceTypes(view, risk.DeviceTypes), "types");
        var equipment = new TableBrowser(request, RateTables.Equipment(view, risk.Equipment), "equipment");
        var search = request.Search("a cause or equipment", risk.Causes.Count);
        var charts = request.Study is null ? await ChartsAsync(request) : null;
        return $"""
            <section><div class='title'><h2>Causes, those with failures first</h2>{search}</div>
            {causes.Or("The plant has no cause.")}{charts}</section>{types.Section()}{equipment.Section()}
            """;
    }

    private static Task<Html> ChartsAsync(PageRequest request)
    {
        var view = request.View;
        var notable = RateTables
            .NotableFirst(view.Assessment.Causes)
            .Where(c => request.Finds(view.Plant.Causes[c.Id]));
        return PageRequest.PastAsync(request.Studies.PastAsync(request.State, null), past =>
        {
            var cards = Html.Each(notable.Take(Charts), cause =>
                $"<div><h3>{view.Name(view.Plant.Causes[cause.Id])}</h3>{RateChart.Draw(cause, past.Points)}</div>"
            );
            return $"<div class='cards'>{cards}</div>";
        });
    }
}
