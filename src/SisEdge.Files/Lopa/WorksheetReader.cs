using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Reads scenarios row by row. A blank hazard or cause means the one above, with its figure.
/// A blank modifier or layer means none, since copying one down could give credit that nobody claimed.
/// </summary>
internal sealed class WorksheetReader(Table table, Study study)
{
    private readonly List<Column> modifiers = table.Columns.FindAll(column => column.Role == Role.Modifier);
    private readonly LayerReader layers = new(table, study);
    private readonly Dictionary<(Item Hazard, Item Cause), int> firstRows = [];
    private Item? hazard;
    private StudyScenario? scenario;
    private string? reference;
    private int count;

    public void Read()
    {
        table.Rows.ForEach(ReadRow);
        foreach (var each in study.Hazards.Items)
        {
            if (each is { Scenarios: [], Figure: null })
            {
                each.First.Warn($"{each.Quoted} has no target and no cause, so the row was skipped as a remark");
            }
            else if (each.Scenarios is [])
            {
                each.First.Error(
                    $"{each.Quoted} has no cause, so it would always look safe; give it one, or delete the row"
                );
            }
            else if (each.Figure is null)
            {
                table
                    .At(each.First.Row, Role.Target)
                    .Error($"{each.Quoted} has no target; give it here, even if it equals the one above");
            }
        }

        foreach (var cause in study.Causes.Items.Where(cause => cause.Figure is null))
        {
            table
                .At(cause.First.Row, Role.Frequency)
                .Error($"{cause.Quoted} has no frequency; give it here, even if it equals the one above");
        }

        if (count == 0 && table.Problems.ErrorCount == 0)
        {
            table.Problems.Error(
                table.HeaderRow,
                "there is no scenario under the header; add a row with a hazard, its target, a cause and its frequency"
            );
        }
    }

    private static Item? Named(Spot spot, Catalogue catalogue, Item? above)
    {
        if (spot.Text is { } text)
        {
            return catalogue.Get(text, spot);
        }

        if (spot.IsBlank && above is not null)
        {
            return above;
        }

        spot.Error($"the row has no {catalogue.Noun}; name it, or delete the row");
        return null;
    }

    private static void Describe(Item item, Spot name, Spot description)
    {
        if (
            description.Text is not { } text
            || (item.Description ??= text).Equals(text, StringComparison.OrdinalIgnoreCase)
        )
        {
            return;
        }

        if (name.IsBlank)
        {
            name.Error(
                $"it is blank, which means {item.Quoted} as above, but {description.Name} describes something else; name it"
            );
        }
        else
        {
            description.Warn($"{item.Quoted} was described otherwise further up, and that description is kept");
        }
    }

    // Under a heading as general as "Conditional modifiers", a sheet may multiply the others out.
    private static void RefuseProduct(List<Figure> figures)
    {
        if (
            figures
                is [
                    .. { Count: > 1 } others,
                    {
                        Value: < 1 and var last,
                        Where: { Column: { IsMapped: false, Heading: { Number: "" } heading } column } spot
                    },
                ]
            && heading.Is(Vocabulary.AnyModifier, Vocabulary.Probability, ["conditional", "conditions"])
            && others.TrueForAll(other => other.Where.Column!.Heading.Text != heading.Text)
            && Math.Abs(others.Aggregate(1.0, (product, other) => product * other.Value) - last) <= 0.01 * last
        )
        {
            spot.Error(
                $"it is the product of the row's other modifiers, which would count them twice; leave it out with --map ignore={column.Letter}, or keep it with --map modifier={column.Letter}"
            );
        }
    }

    private void ReadRow(Row row)
    {
        var (hazardCell, causeCell, target) = (
            table.At(row, Role.Hazard),
            table.At(row, Role.Cause),
            table.At(row, Role.Target)
        );
        var statesCause =
            causeCell.IsOwn
            || table.At(row, Role.Frequency).IsOwn
            || modifiers.Any(column => table.At(row, column) is { IsOwn: true, IsGiven: true });
        var isScenario = statesCause || layers.AnyOwn(row);
        if (!isScenario && !hazardCell.IsOwn && !target.IsOwn)
        {
            if (table.Columns.Any(column => row[column.Index].IsOwn))
            {
                table.Problems.Warn(row.Number, "the row names no hazard, cause or layer, and was skipped");
            }

            return;
        }

        if ((hazard = Named(hazardCell, study.Hazards, hazard)) is null)
        {
            return;
        }

        hazard.Figure = Figure.Agreed(hazard.Figure, table.Figures.Rate(target), hazard.Text, "target");
        Describe(hazard, hazardCell, table.At(row, Role.Consequence));
        var (label, mitigated) = (table.At(row, Role.Scenario).Text, table.At(row, Role.Mitigated));
        var isNew =
            statesCause
            || scenario?.Hazard != hazard
            || (label ?? reference) != reference
            || table.At(row, Role.Description).IsOwn
            || (mitigated.IsOwn && scenario.Mitigated is not null);
        reference = label ?? reference;

        // Without any of these, the row is a heading over the scenarios of its hazard.
        if ((!isScenario && causeCell.IsBlank) || (isNew && !Begin(row, hazard, causeCell)))
        {
            return;
        }

        if (!isNew && isScenario && causeCell.IsBlank)
        {
            causeCell.Warn(
                $"it is blank, so the row's layers were added to the scenario of row {scenario!.Row}; if this is another scenario, name its cause"
            );
        }

        layers.Read(row, scenario!);
        scenario!.Mitigated ??= mitigated.IsOwn ? table.Figures.Rate(mitigated) : null;
    }

    private bool Begin(Row row, Item owner, Spot causeCell)
    {
        if (Named(causeCell, study.Causes, scenario?.Cause) is not { } cause)
        {
            return false;
        }

        if (++count > Limits.Scenarios)
        {
            throw table.Problems.Refusal(
                row.Number,
                $"there are more than the limit of {Limits.Scenarios:N0} scenarios; split the plant into units"
            );
        }

        var frequency = table.At(row, Role.Frequency);
        if (frequency is { IsBlank: false, IsGiven: false } && cause.Figure is not null)
        {
            frequency.Error(
                $"{frequency.Quoted} is no frequency; give one, or delete the row if the scenario does not apply"
            );
        }

        cause.Figure = Figure.Agreed(cause.Figure, table.Figures.Rate(frequency), cause.Text, "frequency");
        Describe(cause, causeCell, table.At(row, Role.Description));
        if (!firstRows.TryAdd((owner, cause), row.Number))
        {
            causeCell.Warn(
                $"{cause.Quoted} already leads to {owner.Quoted} in row {firstRows[(owner, cause)]}, and the two scenarios add up; "
                    + "if this row only adds a layer, leave its cause, frequency and modifiers blank"
            );
        }

        var above = scenario?.Hazard == owner ? scenario : null;
        scenario = new StudyScenario(owner, cause, row.Number);
        owner.Scenarios.Add(scenario);
        cause.Scenarios.Add(scenario);
        scenario.Modifiers.AddRange(
            modifiers.Select(column => table.Figures.Probability(table.At(row, column))).OfType<Figure>()
        );
        RefuseProduct(scenario.Modifiers);
        foreach (
            var spot in (above?.Modifiers ?? [])
                .Select(modifier => table.At(row, modifier.Where.Column))
                .Where(spot => spot.IsBlank)
        )
        {
            spot.Warn(
                "it is blank, so this modifier does not apply here; if the one above is meant, write it again, and otherwise write N/A"
            );
        }

        if (above is { Measures: [var layer, ..] } && !table.At(row, Role.Hazard).IsOwn && layers.AllBlank(row))
        {
            table
                .At(row, Role.Layer)
                .Warn(
                    $"it is blank, so no layer is credited here; if {layer.Quoted} above is meant, write it again, and otherwise write N/A"
                );
        }

        return true;
    }
}
