using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>Reads the installed layers of a worksheet's row.</summary>
internal sealed class LayerReader(Table table, Study study)
{
    private readonly List<Column> all = table.Columns.FindAll(column => column.Role == Role.Layer || column.IsLayerFigure);
    private readonly ILookup<Column?, Column> owned = table.Columns.ToLookup(column => column.Owner);
    private readonly Dictionary<Item, (StudyScenario Scenario, Spot Where)> lastUse = [];

    public bool AnyOwn(Row row) => all.Any(column => table.At(row, column) is { IsOwn: true, IsGiven: true });

    public bool AllBlank(Row row) => all.All(column => row[column.Index].IsBlank);

    public void Read(Row row, StudyScenario scenario)
    {
        foreach (var spot in all.Where(column => column.Owner is null).Select(column => table.At(row, column)))
        {
            if (spot.Column!.Role == Role.Layer)
            {
                ReadNamed(spot, scenario);
            }
            else if (table.Figures.Probability(spot) is { Value: not 1 } pfd)
            {
                Credit(study.Measures.Get(spot.Column.Name!, spot), spot, [pfd], scenario);
            }
        }
    }

    private void ReadNamed(Spot spot, StudyScenario scenario)
    {
        var cells = owned[spot.Column].Where(column => column.IsLayerFigure).Select(column => table.At(spot.Row, column)).ToList();
        var description = table.At(spot.Row, owned[spot.Column].FirstOrDefault(column => column.Role == Role.Description)).Text;
        var figures = cells.Select(table.Figures.Probability).OfType<Figure>().ToList();
        if ((spot.Text ?? description) is not { } name)
        {
            // Sheets fill the places of missing layers with 1, to keep their product whole.
            if (figures.Find(figure => figure.Value < 1) is { } stray)
            {
                spot.Error($"no layer is named for the figure in {stray.Where.Name}; name it, or clear that cell");
            }
        }
        else if (figures is [] && cells.Any(cell => !cell.IsBlank))
        {
            spot.Warn($"{Input.Problems.Quote(name)} gets no credit in this scenario, since {cells.First(cell => !cell.IsBlank).Name} gives it no figure");
        }
        else
        {
            var measure = study.Measures.Get(name, spot);
            measure.Description ??= description;
            Credit(measure, spot, figures, scenario);
        }
    }

    private void Credit(Item measure, Spot spot, List<Figure> figures, StudyScenario scenario)
    {
        if (figures is [] && measure.Figure is null)
        {
            spot.Warn($"{measure.Quoted} has no figure in this row, and is credited with the one given for it elsewhere; write N/A as its PFD if it gets no credit here");
        }

        measure.IsInstalled = true;
        figures.ForEach(pfd => measure.Figure = Figure.Agreed(measure.Figure, pfd, measure.Text, "PFD"));
        if (!lastUse.TryGetValue(measure, out var last) || last.Scenario != scenario)
        {
            lastUse[measure] = (scenario, spot);
            study.CountLink(spot);
            scenario.Measures.Add(measure);
        }
        else if (last.Where.Row == spot.Row ? last.Where.Column!.Role == spot.Column!.Role : spot.IsOwn)
        {
            spot.Error($"{measure.Quoted} is already credited in this scenario, in {last.Where.Name}; a layer counts once, so remove one or name the two apart");
        }
    }
}
