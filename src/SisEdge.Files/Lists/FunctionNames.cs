using SisEdge.Core.Plants;
using SisEdge.Files.Input;
using SisEdge.Files.Lopa;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>Finds the measures that an instrument list means by its functions.</summary>
internal sealed class FunctionNames(Plant plant)
{
    private readonly PlantIds<Measure> byId = new(plant.Measures);

    // "SIF-101" is also the layer that the worksheet calls "SIF-101 high level trip".
    private readonly ILookup<string, Measure> byName = plant
        .Measures.SelectMany(
            measure =>
                (measure.Name ?? "")
                    .Split(' ', '(', ')', ':', ',')
                    .Where(Names.IsTag)
                    .Append(measure.Name ?? "")
                    .Distinct(),
            (measure, name) => (Key: Names.Key(name), Measure: measure)
        )
        .ToLookup(pair => pair.Key, pair => pair.Measure);

    /// <summary>A function that the plant does not have is pointed out.</summary>
    public List<Measure> Of(InstrumentRow row)
    {
        var text = row.Function.Text ?? "";
        var names = Find(text) is null
            ? row.Function.Cell.Text.Split(
                [',', ';', '/', '&', '\n'],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
            : [text];
        foreach (var name in names.Where(name => Find(name) is null))
        {
            var remedy = row.Where.Problems.Suggest(
                name,
                plant.Measures.Select(measure => measure.Id),
                "name it as the worksheet does"
            );
            row.Where.Warn(
                $"the plant has no measure {Problems.Quote(name)}, so '{row.Tag}' is not built into it; {remedy}"
            );
        }

        return [.. names.Select(Find).OfType<Measure>().DistinctBy(measure => measure.Id)];
    }

    private Measure? Find(string name) =>
        name is ""
            ? null
            : byId.Find(Names.Slug(name, "")) ?? (byName[Names.Key(name)].ToList() is [var only] ? only : null);
}
