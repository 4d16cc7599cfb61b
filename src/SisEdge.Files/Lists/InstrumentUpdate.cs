using SisEdge.Core.Plants;
using SisEdge.Files.Editing;
using SisEdge.Files.Lopa;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>
/// Writes an instrument list into a plant file: its device types, its instruments, and the subsystems of each function.
/// </summary>
internal sealed class InstrumentUpdate(PlantDocument document, List<InstrumentRow> rows)
{
    private const string Horizon = "10y";

    private readonly Plant plant = document.Plant;
    private readonly PlantIds<Instrument> known = new(document.Plant.Instruments);
    private readonly YamlEditor editor = new(document.Text, document.Name);
    private readonly Dictionary<string, string> ids = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (StatedFigure? Lambda, StatedFigure? Detected, CellLocation Where)> types = [];

    /// <summary>The text of the plant file. It counts only if no fault was reported.</summary>
    public string Apply()
    {
        editor.Root.AddsBefore = "causes";
        var functions = new FunctionNames(plant);
        var uses = rows.SelectMany(functions.Of, (row, measure) => (Row: row, Measure: measure)).ToList();
        var used = uses.Select(use => use.Row).ToHashSet();
        var tags = used.Select(row => row.Tag).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var instruments = rows.Where(row => tags.Contains(row.Tag))
            .GroupBy(row => row.Tag, StringComparer.OrdinalIgnoreCase)
            .ToList();
        if (plant.Horizon is null && rows.Find(row => used.Contains(row) && row.TestCost?.Value > 0) is { } costly)
        {
            editor.Root.Set("horizon", Horizon);
            costly.TestCost!.Where.Warn(
                $"test costs need a time to be counted over, so the plant gets 'horizon: {Horizon}'; "
                    + "change it if you plan for another"
            );
        }

        var typeOf = instruments.ToDictionary(group => group.Key, group => TypeOf([.. group]));
        WriteTypes();
        instruments.ForEach(group => WriteInstrument([.. group], typeOf[group.Key]));
        foreach (var function in uses.GroupBy(use => use.Measure.Id))
        {
            SubsystemWriter.Write(
                editor.Root.Map("measures"),
                function.First().Measure,
                [.. function.Select(use => use.Row)],
                tag => ids[tag]
            );
        }

        return editor.ToString();
    }

    private static StatedFigure? Agreed(
        List<InstrumentRow> rows,
        Func<InstrumentRow, StatedFigure?> figure,
        string noun
    ) => rows.Select(figure).Aggregate((first, second) => StatedFigure.Agreed(first, second, rows[0].Tag, noun));

    /// <summary>The one thing that the rows of an instrument say. If they differ, that is reported.</summary>
    private static string? Agreed(List<InstrumentRow> rows, Func<InstrumentRow, string?> text, string noun)
    {
        var stating = rows.FindAll(row => text(row) is not null);
        if (
            stating.Find(row => !string.Equals(text(row), text(stating[0]), StringComparison.OrdinalIgnoreCase)) is
            { } other
        )
        {
            other.Where.Error(
                $"'{other.Tag}' has another {noun} here than in {stating[0].Where.Row.Name}; make them agree"
            );
        }

        return stating is [] ? null : text(stating[0]);
    }

    private string TypeOf(List<InstrumentRow> own)
    {
        var lambda = Agreed(own, row => row.Lambda, "failure rate");
        var detected = Agreed(own, row => row.Detected, "detected failure rate");
        var named = Agreed(own, row => row.Type.Text, "type");
        var id =
            named is not null ? Known(Names.Slug(named, "type"))
            : lambda is null ? plant.Instruments.Find(own[0].Tag)?.Type
            : Unnamed(own[0].Tag, lambda);
        if (id is null)
        {
            own[0].Where.Error($"'{own[0].Tag}' has neither a type nor a failure rate; give one of them");
            return "";
        }

        var before = types.GetValueOrDefault(id, (null, null, named is null ? own[0].Where : own[0].Type));
        types[id] = (
            StatedFigure.Agreed(before.Lambda, lambda, id, "failure rate"),
            StatedFigure.Agreed(before.Detected, detected, id, "detected failure rate"),
            before.Where
        );
        return id;
    }

    private string Known(string id) =>
        plant
            .DeviceTypes.Select(type => type.Id)
            .Concat(types.Keys)
            .FirstOrDefault(other => other.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? id;

    /// <summary>
    /// Instruments with the same letters in their tags and the same rate are taken to be of one make.
    /// </summary>
    private string Unnamed(string tag, StatedFigure lambda)
    {
        var letters = string.Concat(tag.SkipWhile(c => !char.IsLetter(c)).TakeWhile(char.IsLetter));
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(count => count == 1 ? $"{letters}-type" : $"{letters}-type-{count}")
            .First(id => !types.TryGetValue(id, out var other) || other.Lambda?.DiffersFrom(lambda) != true);
    }

    private void WriteTypes()
    {
        foreach (var (id, (lambda, detected, where)) in types)
        {
            if (lambda is null && plant.DeviceTypes.Find(id) is null)
            {
                where.Error(
                    $"the type '{id}' has no failure rate; give it in a column 'λDU (/h)', "
                        + "or under device_types in the plant file to update"
                );
            }
            else if (lambda is not null)
            {
                var fields = editor.Root.Map("device_types").Map(id, onOneLine: true);
                fields.Set("lambda_du", $"{lambda}");
                fields.Set("lambda_dd", detected?.ToString());
            }
        }
    }

    private void WriteInstrument(List<InstrumentRow> own, string type)
    {
        var first = own[0];
        var isTaken =
            plant.Measures.Find(first.Tag) is not null
            || plant.Causes.Find(first.Tag) is not null
            || plant.Equipment.Find(first.Tag) is not null;
        var id = ids[first.Tag] = isTaken ? $"{first.Tag}.device" : known.Find(first.Tag)?.Id ?? first.Tag;
        if (isTaken)
        {
            first.Where.Warn($"the plant uses the id '{first.Tag}' already, so the instrument is called '{id}'");
        }

        var interval = Agreed(own, row => row.Interval, "test interval");
        if (interval is null && plant.Instruments.Find(id) is null)
        {
            first.Where.Error(
                $"'{first.Tag}' has no test interval; give it in this row, even if it equals the one above"
            );
        }

        var fields = editor.Root.Map("instruments").Map(id, onOneLine: true);
        fields.Set(
            "name",
            YamlText.Optional(own.Select(row => row.Description).FirstOrDefault(text => text is not null))
        );
        fields.Set("type", YamlText.Scalar(type));
        fields.Set("test_interval", interval);
        fields.Set("last_tested", Agreed(own, row => row.LastTested, "last test"));
        fields.Set(
            "test_cost",
            Agreed(own, row => row.TestCost, "test cost") is { Value: > 0 } cost ? $"{cost}" : null
        );
    }
}
