using SisEdge.Core.Plants;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Lopa;

/// <summary>Reads the costs of installed layers, and the measures that could be added.</summary>
internal sealed class CandidateReader(SheetTable table, Study study)
{
    private readonly HashSet<(StudyScenario, StudyItem)> links =
    [
        .. study.Hazards.Items.SelectMany(h => h.Scenarios).SelectMany(s => s.Measures.Select(m => (s, m))),
    ];
    private readonly Dictionary<Catalogue, ILookup<string, StudyItem>> byDescription = [];
    private readonly HashSet<StudyItem> placed = [];
    private StudyItem? measure;

    public void Read()
    {
        table.Rows.ForEach(ReadRow);
        if ((study.Currency ??= table.Figures.Currency) != (table.Figures.Currency ?? study.Currency))
        {
            table.Problems.Error(table.HeaderRow, $"other costs are in {study.Currency}; give all in one currency");
        }

        foreach (
            var unplaced in study.Measures.Items.Where(each =>
                each.First.Problems == table.Problems
                && !each.IsInstalled
                && !placed.Contains(each)
                && !study.Uncredited.Proposes(each)
            )
        )
        {
            table
                .At(unplaced.First.Row, Role.Causes)
                .Error(
                    $"{unplaced.Quoted} applies to nothing; list the causes that it protects against, "
                        + "in a column 'Causes'"
                );
        }
    }

    private static MeasureKind? ReadKind(CellLocation at)
    {
        var index = Array.IndexOf(Scalars.Words<MeasureKind>(), at.Text?.ToLowerInvariant());
        if (index < 0 && at.IsGiven)
        {
            at.Error($"{at.Quoted} is not known; write one of {string.Join(", ", Scalars.Words<MeasureKind>())}");
        }

        return index < 0 ? null : Enum.GetValues<MeasureKind>()[index];
    }

    private void ReadRow(Row row)
    {
        var name = table.At(row, Role.Measure);
        if (
            !table.Columns.Any(column =>
                column.Role is not (Role.Measure or Role.Description) && table.At(row, column).IsGiven
            )
        )
        {
            if (table.Columns.Any(column => row[column.Index].IsOwn))
            {
                table.Problems.Warn(row.Number, "the row has no cost, PFD or cause, and was skipped as a remark");
            }

            return;
        }

        // A row without a name may go on with the list of causes above. With a figure or a description, it is another
        // measure.
        var goesOn =
            name.IsBlank
            && !table.Columns.Any(column =>
                column.Role is not (Role.Causes or Role.Hazards) && row[column.Index].IsOwn
            );
        var pfd = table.Figures.Probability(table.At(row, Role.Pfd));
        var rrf = table.Figures.Probability(table.At(row, Role.Rrf));
        measure =
            name.Text is { } text ? Named(text, name, pfd ?? rrf)
            : goesOn ? measure
            : null;
        if (measure is null)
        {
            name.Error("the row has no measure; name it, or delete the row");
            return;
        }

        measure.Description ??= table.At(row, Role.Description).Text;
        measure.Kind ??= ReadKind(table.At(row, Role.Kind));
        measure.Cost = StatedFigure.Agreed(
            measure.Cost,
            table.Figures.Cost(table.At(row, Role.Cost)),
            measure.Text,
            "cost"
        );
        measure.Figure = StatedFigure.Agreed(measure.Figure, pfd, measure.Text, "PFD");
        measure.Figure = StatedFigure.Agreed(measure.Figure, rrf, measure.Text, "PFD");
        Place(measure, table.At(row, Role.Causes), table.At(row, Role.Hazards));
    }

    /// <summary>Of several layers with one generic name, the PFD tells which is meant.</summary>
    private StudyItem Named(string text, CellLocation name, StatedFigure? pfd) =>
        study.Measures.All(text).Find(known => pfd is not null && known.Figure?.DiffersFrom(pfd) == false)
        ?? study.Measures.Get(text, name);

    private void Place(StudyItem candidate, CellLocation causeCell, CellLocation hazardCell)
    {
        var at = causeCell.IsGiven ? causeCell : hazardCell;
        if (!at.IsGiven)
        {
            return;
        }

        placed.Add(candidate);
        var faults = table.Problems.ErrorCount;
        var causes = Resolve(causeCell, study.Causes);
        var hazards = Resolve(hazardCell, study.Hazards);
        var any = false;
        foreach (var scenario in (causeCell.IsGiven ? causes : hazards).SelectMany(item => item.Scenarios))
        {
            study.CountLink(at);
            if (hazardCell.IsGiven && !hazards.Contains(scenario.Hazard))
            {
                continue;
            }

            any = true;
            if (!links.Add((scenario, candidate)))
            {
                continue;
            }

            if (candidate.IsInstalled)
            {
                // Listing it there would give it credit at once, which the LOPA does not.
                at.Warn(
                    $"{candidate.Quoted} is installed, but {scenario.Row} of the worksheet does not credit it against "
                        + $"{scenario.Cause.Quoted}, so it gets no credit there"
                );
            }
            else
            {
                scenario.Measures.Add(candidate);
            }
        }

        if (!any && faults == table.Problems.ErrorCount)
        {
            at.Error("no scenario of the worksheet fits; check the causes and the hazards");
        }
    }

    /// <summary>Names may hold spaces and commas themselves, so a list is cut no finer than it has to be.</summary>
    private HashSet<StudyItem> Resolve(CellLocation at, Catalogue catalogue)
    {
        string[] cuts = ["\n", ";|", ",", "/+&", " \t\u00A0"];
        HashSet<StudyItem> found = [];
        if (at.IsGiven && at.Cell.Kind != CellKind.Broken)
        {
            Cut(at.Cell.Text, 0);
        }

        return found;

        void Cut(string piece, int depth)
        {
            var text = Names.OneLine(piece);
            var parts =
                depth < cuts.Length
                    ? piece.Split(
                        cuts[depth].ToCharArray(),
                        StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                    )
                    : [];
            if (Find(text, catalogue) is { } item)
            {
                found.UnionWith(catalogue.All(text).Append(item));
            }
            else if (
                depth < cuts.Length - 1
                || (depth < cuts.Length && parts.Any(part => Find(part, catalogue) is not null))
            )
            {
                Array.ForEach(parts, part => Cut(part, depth + 1));
            }
            else if (text != "and")
            {
                var remedy = table.Problems.Suggest(
                    text,
                    catalogue.Items.Select(known => known.Text),
                    "write it as the worksheet does, with ';' between two"
                );
                at.Error($"the worksheet has no {catalogue.Noun} {Problems.Quote(text)}; {remedy}");
            }
        }
    }

    private StudyItem? Find(string text, Catalogue catalogue)
    {
        if (!byDescription.TryGetValue(catalogue, out var described))
        {
            byDescription[catalogue] = described = catalogue.Items.ToLookup(
                item => item.Description ?? item.Id,
                StringComparer.OrdinalIgnoreCase
            );
        }

        return catalogue.Find(text) ?? (described[text].Take(2).ToList() is [var only] ? only : null);
    }
}
