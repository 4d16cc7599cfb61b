using SisEdge.Files.Input;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>Reads the layers of a worksheet's row, and credits those that count.</summary>
internal sealed class LayerReader(SheetTable table, Study study, CreditJudge judge)
{
    private readonly List<Column> all = table.Columns.FindAll(column =>
        column.Role == Role.Layer || column.IsLayerFigure
    );
    private readonly ILookup<Column?, Column> owned = table.Columns.ToLookup(column => column.Owner);
    private readonly Dictionary<(StudyItem, StudyScenario), CellLocation> uses = [];

    /// <summary>The sheet has room for one layer in a row, so a scenario with several takes several rows.</summary>
    public bool IsOnePerRow => all.Count(column => column is { Owner: null, DeniedBy: null }) == 1;

    public bool AnyOwn(Row row) => all.Any(column => table.At(row, column) is { IsOwn: true, IsGiven: true });

    public bool AllBlank(Row row) => all.All(column => row[column.Index].IsBlank);

    public void Read(Row row, StudyScenario scenario)
    {
        var credited = scenario.Measures.Count;
        foreach (var column in all.Where(column => column.Owner is null))
        {
            var at = table.At(row, column);
            var figures = owned[column].Where(each => each.IsLayerFigure).Select(each => table.At(row, each)).ToList();
            var lines = LayerText.Listed(at.Cell.Text);
            if (lines.Length > 1 && IsList(lines, figures))
            {
                foreach (var (index, line) in lines.Index())
                {
                    var parts = figures.Select(cell =>
                        cell.IsBlank ? cell : cell.Holding(LayerText.ListedFigure(cell.Cell.Text, index))
                    );
                    ReadOne(at.Holding(line), [.. parts], scenario);
                }
            }
            else
            {
                ReadOne(at, figures, scenario);
            }
        }

        if (scenario.Measures.Count > credited)
        {
            judge.WarnOfOtherRemarks(row);
        }
    }

    /// <summary>Each line has a figure of its own, in the line or in the same line of the cell beside it.</summary>
    private static bool IsList(string[] lines, List<CellLocation> figures) =>
        figures.TrueForAll(cell => cell.IsBlank)
            ? lines.Count(line => NamedFigure.In(line) is { Name: not "" }) > 1
            : figures.TrueForAll(cell => cell.IsBlank || LayerText.Listed(cell.Cell.Text).Length == lines.Length);

    /// <summary>Whether the cause names the layer, as in "LIC-1 fails".</summary>
    private static bool Blames(string? cause, string layer)
    {
        var at = layer.Length < 3 ? -1 : cause?.IndexOf(layer, StringComparison.OrdinalIgnoreCase) ?? -1;
        return at >= 0
            && !char.IsLetterOrDigit(cause!.ElementAtOrDefault(at - 1))
            && !char.IsLetterOrDigit(cause!.ElementAtOrDefault(at + layer.Length));
    }

    private static bool IsNumber(string text) => TypedNumber.Parse(text).IsNumber;

    private void ReadOne(CellLocation at, List<CellLocation> cells, StudyScenario scenario)
    {
        var description = table.At(at.Row, owned[at.Column].FirstOrDefault(each => each.Role == Role.Description)).Text;
        var isHeaded = at.Column!.Role != Role.Layer;
        if (isHeaded && !at.IsGiven)
        {
            return;
        }

        if (isHeaded && NamedFigure.In(at.Cell.Text) is not { Name: not "" })
        {
            ReadLayer(at, LayerText.Of(at.Column.Name!, true) with { Asides = [] }, null, [at], scenario, true);
        }
        else if ((at.IsGiven ? at.Cell.Text : description) is { } text)
        {
            var layer = LayerText.Of(text, cells.Exists(cell => !cell.IsBlank));
            var isUnnamed =
                layer.Name is ""
                || (Remarks.Grants(layer.Name) == true && (layer.Name.Length == 1 || layer.Name.All(char.IsLetter)));
            layer = isUnnamed ? layer with { Name = at.Column.Heading.Text, BareName = at.Column.Heading.Text } : layer;
            ReadLayer(at, layer, description, cells, scenario, isUnnamed);
        }
        else if (
            cells.Select(cell => table.Figures.Probability(cell)).FirstOrDefault(pfd => pfd?.Value < 1) is { } stray
        )
        {
            // Sheets fill the places of missing layers with 1, to keep their product whole.
            if (at.Column.DeniedBy is null && at.Cell.Text.ToLowerInvariant() is not "no")
            {
                at.Error($"no layer is named for the figure in {stray.Where.Name}; name it, or clear that cell");
            }
            else
            {
                at.Warn($"it names no layer, so the figure in {stray.Where.Name} gets no credit");
            }
        }
    }

    /// <param name="isHeaded">Only its column's heading names it, so each row may mean another device.</param>
    private void ReadLayer(
        CellLocation at,
        LayerText layer,
        string? description,
        List<CellLocation> cells,
        StudyScenario scenario,
        bool isHeaded
    )
    {
        var denial = judge.Judge(at, layer, description)
            ?? cells.Select(DenialIn).FirstOrDefault(each => each is not null);
        var stated = cells.Select(WithoutAside).Where(cell => denial is null || IsNumber(cell.Cell.Text));
        List<StatedFigure> figures = [.. stated.Select(cell => table.Figures.Probability(cell)).OfType<StatedFigure>()];
        if (layer.Figure is { } own)
        {
            figures.Add(table.Figures.Probability(at.Holding(own.Number), own.Label ?? Role.Pfd)!);
        }

        if (figures is [{ Value: 1 }] && (isHeaded || figures[0].Where.Column!.Role == Role.Credits))
        {
            return;
        }

        if (denial is null && figures is [] && cells.FindIndex(cell => !cell.IsBlank) is >= 0 and var filled)
        {
            denial = new(Standing.NotCredited, $"has no figure in {cells[filled].Name}");
        }

        if (denial is not null)
        {
            study.Uncredited.Add(
                layer,
                at,
                figures.FirstOrDefault(),
                scenario,
                denial with
                {
                    HoldsEverywhere = denial.HoldsEverywhere && !isHeaded,
                }
            );
            return;
        }

        var isTag = Names.IsTag(layer.Name) && !isHeaded;
        var measure = isTag
            ? study.Measures.Get(layer.Name, at)
            : study.Measures.Get(
                layer.Name,
                at,
                figures.FirstOrDefault(),
                isHeaded ? scenario : (scenario.Hazard, table),
                isHeaded ? scenario.Cause.Text : scenario.Hazard.Text
            );
        measure.Description ??= description;
        if (layer.UnknownRemark is { } remark && !measure.IsInstalled)
        {
            at.Warn(
                $"the remark {Problems.Quote(remark)} was not understood, and the layer is credited; "
                    + "if it does not count, write 'no credit' beside its name"
            );
        }

        Credit(measure, at, figures, scenario);
    }

    /// <summary>For "TBD" or "0.01 (proposed)" in place of a figure.</summary>
    private static Denial? DenialIn(CellLocation cell) =>
        cell.IsGiven
        && !IsNumber(cell.Cell.Text)
        && Remarks.OfAside(cell.Cell.Text) is not Standing.Unstated and var standing
            ? new(standing, $"has {cell.Quoted} in {cell.Name}")
            : null;

    private static CellLocation WithoutAside(CellLocation cell)
    {
        if (cell.IsBlank || IsNumber(cell.Cell.Text))
        {
            return cell;
        }

        var text = LayerText.Of(cell.Cell.Text, true);
        var bare = text.Figure?.Number ?? text.BareName;
        var isRemark = text.Asides.TrueForAll(aside => aside.Any(char.IsLetter) && !IsNumber(aside));
        var isOwnFigure = text.Figure is null
            ? text.Asides is not []
            : text is { Name: "" } && text.Figure.Label == cell.Column!.Role;
        if (!IsNumber(bare) || !isRemark || !isOwnFigure)
        {
            return cell;
        }

        if (text.UnknownRemark is { } remark && DenialIn(cell) is null)
        {
            cell.Warn($"the remark {Problems.Quote(remark)} was not understood, and the figure is credited");
        }

        return cell.Holding(bare);
    }

    private void Credit(StudyItem measure, CellLocation at, List<StatedFigure> figures, StudyScenario scenario)
    {
        if (figures is [] && measure.Figure is null)
        {
            at.Warn(
                $"{measure.Quoted} has no figure in this row, and is credited with the one given for it elsewhere; "
                    + "write N/A as its PFD if it gets no credit here"
            );
        }

        measure.IsInstalled = true;
        figures.ForEach(pfd => measure.Figure = StatedFigure.Agreed(measure.Figure, pfd, measure.Text, "PFD"));
        if (uses.TryAdd((measure, scenario), at))
        {
            study.CountLink(at);
            scenario.Measures.Add(measure);
            measure.Scenarios.Add(scenario);
            if (Blames(scenario.Cause.Text, measure.Text) || Blames(scenario.Cause.Description, measure.Text))
            {
                at.Warn(
                    $"{measure.Quoted} is credited against {scenario.Cause.Quoted}, which names it; "
                        + "if it is what has failed, it cannot protect, so take it out of this row"
                );
            }
        }
        else if (
            uses[(measure, scenario)] is var last
            && (last.Row == at.Row ? last.Column!.Role == at.Column!.Role : at.IsOwn)
        )
        {
            at.Error(
                $"{measure.Quoted} is already credited in this scenario, in {last.Name}; "
                    + "a layer counts once, so remove one or name the two apart"
            );
        }
    }
}
