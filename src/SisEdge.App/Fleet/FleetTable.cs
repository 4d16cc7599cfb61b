using System.Text.Json;
using SisEdge.App.Terminal;
using SisEdge.Core.Units;
using SisEdge.Scada.Fleet;

namespace SisEdge.App.Fleet;

/// <summary>The fleet for a person: a line for each gateway.</summary>
internal static class FleetTable
{
    private const int MostCellCharacters = 120;

    public static string Text(FleetView view, string topic)
    {
        using var text = new StringWriter();
        text.WriteLine(
            $"{Figures.Time(view.Time)}  {Figures.Count(view.Plants.Count, "plant")} under {topic}, "
                + $"{view.Plants.Count(plant => !plant.Ok)} not ok"
        );
        if (view.Problem is { } problem)
        {
            text.WriteLine($"NOT LIVE. {Printable.Line(problem)}");
        }

        if (view.Plants.Count == 0)
        {
            text.WriteLine("No gateway has published there, or this user may not read it. Try --topic '#'.");
            return text.ToString();
        }

        var table = new Table("Gateway", "State", "Age", "Worst hazard", "Frequency", "Target", "Advice");
        foreach (var plant in view.Plants)
        {
            var hazard = plant.WorstHazard;
            table.Add(
                Short(plant.Topic),
                plant.Ok
                    ? "ok"
                    : string.Join(
                        ", ",
                        plant.Alerts.Select(alert =>
                            JsonNamingPolicy.SnakeCaseUpper.ConvertName(alert.ToString()).Replace('_', ' ')
                        )
                    ),
                plant.AgeSeconds is { } age && !plant.Alerts.Contains(FleetAlert.ClockAhead) ? Age(age) : "?",
                Short(hazard?.Id),
                hazard is null ? null : Figures.Beside(hazard.Current, hazard.Target) + "/y",
                hazard is null ? null : Figures.PerYear(hazard.Target),
                plant.Live || plant.Summary is null ? Short(plant.Summary) : $"(last known) {Short(plant.Summary)}"
            );
        }

        table.Write(text);
        return text.ToString();
    }

    private static string Age(double seconds) => seconds < 1 ? "0 s" : Figures.Hours(Math.Round(seconds) / 3600);

    private static string? Short(string? text) =>
        text?.Length > MostCellCharacters
            ? string.Concat(text.EnumerateRunes().Take(MostCellCharacters)) + "..."
            : text;
}
