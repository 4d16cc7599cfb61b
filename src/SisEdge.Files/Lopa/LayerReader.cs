using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>Reads the installed layers of a worksheet's row.</summary>
internal sealed class LayerReader(Table table, Study study)
{
    private readonly List<Column> all = table.Columns.FindAll(column =>
        column.Role == Role.Layer || column.IsLayerFigure
    );
    private readonly ILookup<Column?, Column> owned = table.Columns.ToLookup(column => column.Owner);
    private readonly Dictionary<Item, (StudyScenario Scenario, Spot Where)> lastUse = [];

    public bool AnyOwn(Row row) => all.Any(column => table.At(row, column) is { IsOwn: true, IsGiven: true });

    public bool AllBlank(Row row) => all.All(column => row[column.Index].IsBlank);

    public void Read(Row row, StudyScenario scenario)
    {
        foreach (
            var spot in all.Where(column => column.Owner is null)
                .Select(column => table.At(row, column))
                .Where(IsGranted)
        )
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

    /// <summary>Whether the cause names the layer, as in "LIC-1 fails".</summary>
    private static bool Blames(string? cause, string layer)
    {
        var at = layer.Length < 3 ? -1 : cause?.IndexOf(layer, StringComparison.OrdinalIgnoreCase) ?? -1;
        return at >= 0
            && !char.IsLetterOrDigit(cause!.ElementAtOrDefault(at - 1))
            && !char.IsLetterOrDigit(cause!.ElementAtOrDefault(at + layer.Length));
    }

    /// <summary>Where the sheet asks whether a layer counts, only a yes gives credit.</summary>
    private bool IsGranted(Spot layer)
    {
        foreach (
            var answer in owned[layer.Column]
                .Where(column => layer.IsGiven && column.Role == Role.Credit)
                .Select(column => table.At(layer.Row, column))
        )
        {
            var grants = Vocabulary.Grants(answer.Cell.Text);
            if (grants is null && answer.IsGiven)
            {
                answer.Error(
                    $"{answer.Quoted} does not say whether the layer in {layer.Name} counts; write yes or no, or leave the column out with --map ignore={answer.Column!.Letter}"
                );
            }
            else if (grants != true)
            {
                answer.Warn($"it does not say yes, so the layer in {layer.Name} gets no credit in this scenario");
                return false;
            }
        }

        return true;
    }

    private void ReadNamed(Spot spot, StudyScenario scenario)
    {
        var cells = owned[spot.Column]
            .Where(column => column.IsLayerFigure)
            .Select(column => table.At(spot.Row, column))
            .ToList();
        var description = table
            .At(spot.Row, owned[spot.Column].FirstOrDefault(column => column.Role == Role.Description))
            .Text;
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
            spot.Warn(
                $"{Input.Problems.Quote(name)} gets no credit in this scenario, since {cells.First(cell => !cell.IsBlank).Name} gives it no figure"
            );
        }
        else if (study.Measures.Find(name) is null && Vocabulary.IsNoLayer(name))
        {
            spot.Warn(
                $"{Input.Problems.Quote(name)} reads like a total or a wish, and gets no credit; if it is one installed layer, name it so"
            );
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
            spot.Warn(
                $"{measure.Quoted} has no figure in this row, and is credited with the one given for it elsewhere; write N/A as its PFD if it gets no credit here"
            );
        }

        measure.IsInstalled = true;
        figures.ForEach(pfd => measure.Figure = Figure.Agreed(measure.Figure, pfd, measure.Text, "PFD"));
        if (!lastUse.TryGetValue(measure, out var last) || last.Scenario != scenario)
        {
            lastUse[measure] = (scenario, spot);
            study.CountLink(spot);
            scenario.Measures.Add(measure);
            if (Blames(scenario.Cause.Text, measure.Text) || Blames(scenario.Cause.Description, measure.Text))
            {
                spot.Warn(
                    $"{measure.Quoted} is credited against {scenario.Cause.Quoted}, which names it; if it is what has failed, it cannot protect, so take it out of this row"
                );
            }
        }
        else if (last.Where.Row == spot.Row ? last.Where.Column!.Role == spot.Column!.Role : spot.IsOwn)
        {
            spot.Error(
                $"{measure.Quoted} is already credited in this scenario, in {last.Where.Name}; a layer counts once, so remove one or name the two apart"
            );
        }
    }
}
