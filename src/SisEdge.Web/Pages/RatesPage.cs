using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Each failure rate with its interval, and the hours that it rests on.</summary>
internal static class RatesPage
{
    private const int Causes = 9;
    private const int Rows = 20;

    public static async Task<Html> WriteAsync(Visit visit)
    {
        var (standing, plant, risk) = (visit.Standing, visit.State.Plant, visit.State.Assessment);
        var (causes, causeLinks) = visit.Page(
            ServiceTables.NotableFirst(risk.Causes.Where(c => visit.Finds(c.Id, plant.Causes[c.Id].Name))),
            Causes
        );
        var (types, typeLinks) = visit.Page(
            risk.DeviceTypes.Where(t => visit.Finds(t.Id, plant.DeviceTypes[t.Id].Name)),
            Rows,
            "types"
        );
        var (equipment, equipmentLinks) = visit.Page(
            risk.Equipment.Where(e => visit.Finds(e.Id, plant.Equipment[e.Id].Name)),
            Rows,
            "equipment"
        );
        var charts = await Visit.PastAsync(visit.Analyst.PastAsync(visit.State, null), past =>
            Html.Each(causes, cause =>
                $"<div><h3>{Standing.Name(plant.Causes[cause.Id])}</h3>{RateChart.Draw(cause, past.Points)}</div>"
            )
        );
        return $"""
            <section><div class='title'><h2>Causes, those with failures first</h2>{visit.Search(
                "a cause or equipment",
                plant.Causes.Count
            )}</div>
            {ServiceTables.Causes(standing, causes).Or(
                "No cause matches."
            )}{causeLinks}<div class='cards'>{charts}</div></section>
            {Html.If(
                types.Count > 0,
                $"<section><h2>Device types</h2>{ServiceTables.DeviceTypes(standing, types).Draw()}{typeLinks}</section>"
            )}
            {Html.If(
                equipment.Count > 0,
                $"<section><h2>Equipment</h2>{ServiceTables.Equipment(standing, equipment).Draw()}{equipmentLinks}</section>"
            )}
            """;
    }
}
