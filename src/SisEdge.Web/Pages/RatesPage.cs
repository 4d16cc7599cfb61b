using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Each failure rate with its interval, and the hours that it rests on.</summary>
internal static class RatesPage
{
    private const int Causes = 9;
    private const int Rows = 20;

    public static async Task<Html> WriteAsync(PageRequest request)
    {
        var (view, plant, risk) = (request.View, request.State.Plant, request.State.Assessment);
        var (causes, causeLinks) = request.Page(
            ServiceTables.NotableFirst(risk.Causes.Where(c => request.Finds(c.Id, plant.Causes[c.Id].Name))),
            Causes
        );
        var (types, typeLinks) = request.Page(
            risk.DeviceTypes.Where(t => request.Finds(t.Id, plant.DeviceTypes[t.Id].Name)),
            Rows,
            "types"
        );
        var (equipment, equipmentLinks) = request.Page(
            risk.Equipment.Where(e => request.Finds(e.Id, plant.Equipment[e.Id].Name)),
            Rows,
            "equipment"
        );
        var charts = await PageRequest.PastAsync(request.Studies.PastAsync(request.State, null), past =>
            Html.Each(causes, cause =>
                $"<div><h3>{PlantView.Name(plant.Causes[cause.Id])}</h3>{RateChart.Draw(cause, past.Points)}</div>"
            )
        );
        return $"""
            <section><div class='title'><h2>Causes, those with failures first</h2>{request.Search(
                "a cause or equipment",
                plant.Causes.Count
            )}</div>
            {ServiceTables.Causes(view, causes).Or(
                "No cause matches."
            )}{causeLinks}<div class='cards'>{charts}</div></section>
            {Html.If(
                types.Count > 0,
                $"<section><h2>Device types</h2>{ServiceTables.DeviceTypes(view, types).Draw()}{typeLinks}</section>"
            )}
            {Html.If(
                equipment.Count > 0,
                $"<section><h2>Equipment</h2>{ServiceTables.Equipment(view, equipment).Draw()}{equipmentLinks}</section>"
            )}
            """;
    }
}
