using SisEdge.Files.Input;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Reads scenarios row by row. A blank hazard or cause means the one above, with its figure.
/// A blank modifier or layer means none, since copying one down could give credit that nobody claimed.
/// </summary>
internal sealed class WorksheetReader
{
    private readonly SheetTable table;
    private readonly Study study;
    private readonly CreditJudge judge;
    private readonly LayerReader layers;
    private readonly ModifierReader modifiers;
    private readonly HazardCells hazards;
    private readonly Dictionary<string, StudyScenario> numbered = [];
    private StudyScenario? scenario;
    private string? reference;

    public WorksheetReader(SheetTable table, Study study)
    {
        this.table = table;
        this.study = study;
        judge = new(table);
        layers = new(table, study, judge);
        modifiers = new(table);
        hazards = new(table, study);
    }

    public void Read()
    {
        foreach (var row in table.Rows.Where(row => !judge.TakesSection(row)))
        {
            ReadRow(row);
        }

        hazards.Finish();
    }

    private static void Describe(StudyItem item, CellLocation name, CellLocation description)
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
                $"it is blank, which means {item.Quoted} as above, but {description.Name} describes something else; "
                    + "name it"
            );
        }
        else
        {
            description.Warn($"{item.Quoted} was described otherwise further up, and that description is kept");
        }
    }

    private void ReadRow(Row row)
    {
        var hazardCell = table.At(row, Role.Hazard);
        var causeCell = table.At(row, Role.Cause);
        var statesCause = causeCell.IsOwn || table.At(row, Role.Frequency).IsOwn || modifiers.AnyOwn(row);
        var isScenario = statesCause || layers.AnyOwn(row);
        if (!isScenario && !hazardCell.IsOwn && !table.At(row, Role.Target).IsOwn)
        {
            if (table.Columns.Any(column => row[column.Index].IsOwn))
            {
                table.Problems.Warn(row.Number, "the row names no hazard, cause or layer, and was skipped");
            }

            return;
        }

        if (hazards.Read(row, isScenario) is not { } hazard)
        {
            return;
        }

        Describe(hazard, hazardCell, table.At(row, Role.Consequence));
        var label = table.At(row, Role.Scenario).Text;
        var mitigated = table.At(row, Role.Mitigated);
        var isNew =
            statesCause
            || scenario?.Hazard != hazard
            || (label ?? reference) != reference
            || table.At(row, Role.Description).IsOwn
            || (mitigated.IsOwn && scenario.Mitigated is not null);
        reference = label ?? reference;

        // Without any of these, the row is a heading over the scenarios of its hazard.
        if (!isScenario && causeCell.IsBlank)
        {
            if (mitigated is { IsOwn: true, IsGiven: true })
            {
                mitigated.Warn("not compared: the row has no scenario");
            }

            return;
        }

        if (isNew && Repeated(row, hazard) is { } same)
        {
            scenario = same;
            isNew = false;
            causeCell.Warn($"the row repeats the scenario of {same.Row} under its number, so it only adds a layer");
        }
        else if (isNew && !Begin(row, hazard, causeCell))
        {
            return;
        }
        else if (!isNew && isScenario && causeCell.IsBlank && row.Label is null)
        {
            causeCell.Warn(
                $"it is blank, so the row's layers were added to the scenario of {scenario!.Row}; "
                    + "if this is another scenario, name its cause"
            );
        }

        judge.Enter(isNew);
        layers.Read(row, scenario!);
        scenario!.Mitigated ??= mitigated.IsOwn ? table.Figures.Rate(mitigated) : null;
    }

    /// <summary>A database export writes a scenario out again, with its number, for each of its layers.</summary>
    private StudyScenario? Repeated(Row row, StudyItem hazard) =>
        Identity(row, hazard) is { } identity && layers.AnyOwn(row) ? numbered.GetValueOrDefault(identity) : null;

    private string? Identity(Row row, StudyItem hazard)
    {
        if (table.At(row, Role.Scenario).IsBlank || table.At(row, Role.Cause).IsBlank || !layers.IsOnePerRow)
        {
            return null;
        }

        var cells = table
            .Columns.Where(column =>
                column.Owner is null or { Role: Role.Frequency }
                && column.Role
                    is Role.Scenario
                        or Role.Cause
                        or Role.Description
                        or Role.Frequency
                        or Role.Unit
                        or Role.Opportunities
                        or Role.Modifier
            )
            .Select(column => Names.Key(row[column.Index].Text));
        return string.Join('\t', cells.Prepend(hazard.Id));
    }

    private bool Begin(Row row, StudyItem hazard, CellLocation causeCell)
    {
        var frequencyCell = table.At(row, Role.Frequency);
        var frequency = table.Figures.Rate(frequencyCell);
        var cause = causeCell.Text switch
        {
            null => causeCell.IsBlank ? scenario?.Cause : null,
            var text when Names.IsTag(Names.Unlisted(text)) => study.Causes.Get(text, causeCell),
            var text => study.Causes.Get(text, causeCell, frequency, (hazard, table), hazard.Text),
        };
        if (cause is null)
        {
            causeCell.Error("the row has no cause; name it, or delete the row");
            return false;
        }

        if (frequencyCell is { IsBlank: false, IsGiven: false } && cause.Figure is not null)
        {
            frequencyCell.Error(
                $"{frequencyCell.Quoted} is no frequency; give one, or delete the row if the scenario does not apply"
            );
        }

        cause.Figure = StatedFigure.Agreed(cause.Figure, frequency, cause.Text, "frequency");
        cause.FigureCell ??= frequencyCell;
        Describe(cause, causeCell, table.At(row, Role.Description));
        var above = scenario?.Hazard == hazard && row.Label is null ? scenario : null;
        scenario = study.AddScenario(hazard, cause, table, row);
        scenario.Modifiers.AddRange(modifiers.Read(row, above));
        if (Identity(row, hazard) is { } identity)
        {
            numbered.TryAdd(identity, scenario);
        }

        if (!study.FirstScenarios.TryAdd((hazard, cause), scenario))
        {
            causeCell.Warn(
                $"{cause.Quoted} already leads to {hazard.Quoted} in {study.FirstScenarios[(hazard, cause)].Row}, "
                    + "and the two scenarios add up; if this row only adds a layer, leave its cause, frequency and "
                    + "modifiers blank"
            );
        }

        if (above is { Measures: [var layer, ..] } && !table.At(row, Role.Hazard).IsOwn && layers.AllBlank(row))
        {
            table
                .At(row, Role.Layer)
                .Warn(
                    $"it is blank, so no layer is credited here; if {Problems.Quote(layer.Text)} above is meant, "
                        + "write it again, and otherwise write N/A"
                );
        }

        return true;
    }
}
