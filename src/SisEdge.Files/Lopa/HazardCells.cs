using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Finds the hazard of each row of a sheet and its target: in the row, above it, in a title or in an option.
/// </summary>
internal sealed class HazardCells(SheetTable table, Study study)
{
    private readonly HashSet<string> withSeveralCategories = FindSeveralCategories(table);
    private readonly Dictionary<StudyItem, CellLocation> suppliedTargets = [];
    private readonly HashSet<Role> usedOptions = [];
    private string? name;
    private string? category;

    /// <summary>Null if the row has none, which has been reported.</summary>
    public StudyItem? Read(Row row, bool isScenario)
    {
        var at = table.At(row, Role.Hazard);
        if (!table.Has(Role.Hazard) || (at.IsBlank && name is null))
        {
            at = table.Supplied(row, Role.Hazard) is { IsBlank: false } supplied ? supplied : at;
            usedOptions.Add(Role.Hazard);
        }

        var text = at.Text ?? (at.IsBlank ? name : null);
        category = table.At(row, Role.Category).Text ?? (text == name ? category : null);
        name = text;
        if (text is null)
        {
            at.Error("the row has no hazard; name it, or delete the row");
            return null;
        }

        if (category is not null && withSeveralCategories.Contains(Catalogue.Key(text)))
        {
            text = $"{text} ({category})";
        }

        var targetCell = table.Has(Role.Target) ? table.At(row, Role.Target) : Supplied(row, isScenario);
        var target = table.Figures.Rate(targetCell);
        var hazard = study.Hazards.Get(text, at, target, table, table.SheetName ?? "");
        hazard.Figure = StatedFigure.Agreed(hazard.Figure, target, hazard.Text, "target");
        hazard.FigureCell ??= targetCell;
        if (isScenario && table.Has(Role.Target))
        {
            suppliedTargets.TryAdd(hazard, table.Supplied(row, Role.Target));
        }

        return hazard;
    }

    /// <summary>
    /// Gives a supplied target to the hazards whose cells are all blank, and points out an option that had no use.
    /// </summary>
    public void Finish()
    {
        foreach (var (hazard, cell) in suppliedTargets.Where(pair => pair.Key.Figure is null && !pair.Value.IsBlank))
        {
            hazard.Figure = table.Figures.Rate(cell);
            usedOptions.Add(Role.Target);
            hazard.FigureCell!.Value.Warn($"{hazard.Quoted} has no target here, and takes the one of {cell.Name}");
        }

        foreach (var role in table.SuppliedByOptions.Except(usedOptions))
        {
            table.Problems.Warn(0, $"--{TableKind.Word(role)} was not used here, since the sheet gives its own");
        }
    }

    /// <summary>
    /// Harm to people and to the environment are judged apart, each by its own target. Grades of severity are too,
    /// where their targets differ.
    /// </summary>
    private static HashSet<string> FindSeveralCategories(SheetTable table)
    {
        List<(string Hazard, string Category, string? Target)> rows = [];
        var hazard = "";
        foreach (var row in table.Rows.Where(_ => table.Has(Role.Category)))
        {
            hazard = table.At(row, Role.Hazard).Text ?? table.Supplied(row, Role.Hazard).Text ?? hazard;
            if (table.At(row, Role.Category).Text is { } category)
            {
                rows.Add((Catalogue.Key(hazard), Names.Key(category), table.At(row, Role.Target).Text));
            }
        }

        return
        [
            .. rows.GroupBy(row => row.Hazard)
                .Where(group => group.DistinctBy(row => row.Category).Count() > 1)
                .Where(group =>
                    group.All(row => new Heading(row.Category).Is(Vocabulary.Receptor))
                    || group.Select(row => row.Target).OfType<string>().DistinctBy(Size).Count() > 1
                )
                .Select(group => group.Key),
        ];
    }

    private static double Size(string target) =>
        TypedNumber.Parse(RateUnit.OfCell(target.TrimStart('<', '≤')).Number).Value;

    private CellLocation Supplied(Row row, bool isScenario)
    {
        var cell = isScenario ? table.Supplied(row, Role.Target) : table.At(row, null);
        if (cell.Row.Number == 0)
        {
            usedOptions.Add(Role.Target);
        }

        return cell;
    }
}
