using SisEdge.Files.Input;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Looks for a reason against a layer's credit: in its bands, its name, its status and the row's remarks.
/// </summary>
internal sealed class CreditJudge
{
    private readonly SheetTable table;
    private readonly ILookup<Column?, Column> owned;
    private readonly List<Column> remarks;
    private readonly Denial? ofSheet;
    private readonly HashSet<(Row, Column)> understood = [];
    private Denial? ofSection;
    private bool sectionEndsWithScenario;
    private bool sectionIsFresh;

    public CreditJudge(SheetTable table)
    {
        this.table = table;
        owned = table.Columns.ToLookup(column => column.Owner);
        remarks = table.Columns.FindAll(column => column.Role == Role.Remark);

        // "New tank farm" names a unit, but "Proposed" or "After recommendations" names a state of the plant.
        if (
            table.SheetName is { } name
            && Remarks.IsAboutLayers(new Heading(name), "after", "with", "case", "design", "lopa")
        )
        {
            ofSheet = Denied(Remarks.OfHeading(new(name)), $"is on the sheet {Problems.Quote(name)}");
        }
    }

    /// <summary>
    /// Takes in a row that only says "Proposed IPLs" or the like over the rows below, and says whether it was one.
    /// </summary>
    public bool TakesSection(Row row)
    {
        var first = row.NextFilled(-1);
        var own = row.Cells.Where(cell => cell.IsOwn).Take(2).ToList();
        if (first < 0 || own is not [var cell] || new Heading(cell.Text) is not { Number: "" } heading)
        {
            return false;
        }

        if (!Remarks.IsAboutLayers(heading) || heading.Has(["tbd", "tbc", "none", "no"]))
        {
            return false;
        }

        ofSection = Denied(Remarks.OfHeading(heading), $"stands below {Problems.Quote(heading.Text)} in {row.Name}");
        sectionIsFresh = true;
        sectionEndsWithScenario = true;
        return true;
    }

    /// <summary>
    /// A section that heads whole scenarios lasts until the next one. Any other ends with its scenario.
    /// </summary>
    public void Enter(bool beginsScenario)
    {
        sectionEndsWithScenario = sectionIsFresh ? !beginsScenario : sectionEndsWithScenario;
        sectionIsFresh = false;
        ofSection = beginsScenario && sectionEndsWithScenario ? null : ofSection;
    }

    /// <summary>Null if the layer counts.</summary>
    public Denial? Judge(CellLocation at, LayerText layer, string? description)
    {
        var byRemarks = ByRemarks(at, layer);
        if (at.Column!.DeniedBy is { } band)
        {
            var standing = Remarks.OfHeading(band) is Standing.Proposed ? Standing.Proposed : Standing.NotCredited;
            return new(standing, $"stands under {Problems.Quote(band.Text)}");
        }

        var described = description is null ? Standing.Unstated : LayerText.Of(description, true).Standing;
        return Denied(
            layer.Standing,
            Wording(layer.Standing),
            !layer.Asides.Exists(Names.IsTag) || layer.Asides.Count == 1
        )
            ?? (
                HeadingRoles.IsTotal(layer.Name)
                    ? new Denial(Standing.NotCredited, "reads like a total or a wish")
                    : null
            )
            ?? Denied(described, $"is described as {Problems.Quote(description ?? "")}", true)
            ?? ofSheet
            ?? ofSection
            ?? ByAnswers(at)
            ?? byRemarks;
    }

    /// <summary>Points out the remarks of a row that have had no effect on the layers that it credits.</summary>
    public void WarnOfOtherRemarks(Row row)
    {
        foreach (var column in remarks.Where(column => !HeadingRoles.ListsActions(column.Heading)))
        {
            var remark = table.At(row, column);
            if (
                remark is { IsOwn: true, Text: { } text }
                && !understood.Contains((row, column))
                && !Remarks.IsHarmless(text)
            )
            {
                remark.Warn($"{remark.Quoted} was not understood as denying credit; check that the row's layers count");
            }
        }
    }

    private static string Wording(Standing standing) =>
        standing switch
        {
            Standing.Proposed => "reads like a total or a wish",
            Standing.OutOfService => "is said to be out of service",
            _ => "is said not to count, or to be in doubt",
        };

    private static Denial? Denied(Standing standing, string reason, bool isOfDevice = false) =>
        standing == Standing.Unstated ? null : new(standing, reason, isOfDevice && standing != Standing.NotCredited);

    /// <summary>Where the sheet asks whether a layer counts, only a yes gives credit.</summary>
    private Denial? ByAnswers(CellLocation layer)
    {
        foreach (var column in owned[layer.Column].Where(column => column.Role == Role.Credit))
        {
            var answer = table.At(layer.Row, column);
            var grants = answer.Cell.Text is "0" or "1" ? answer.Cell.Text is "1" : Remarks.Grants(answer.Cell.Text);
            if (grants is null && answer.IsGiven)
            {
                answer.Error(
                    $"{answer.Quoted} does not say whether the layer in {layer.Name} counts; "
                        + $"write yes or no, or leave the column out with --map ignore={column.Letter}"
                );
            }
            else if (grants != true)
            {
                var standing =
                    Remarks.Of(answer.Cell.Text) is Standing.Proposed ? Standing.Proposed : Standing.NotCredited;
                return new(standing, $"depends on {answer.Name}, but it does not say yes");
            }
        }

        return null;
    }

    private Denial? ByRemarks(CellLocation at, LayerText layer)
    {
        foreach (var column in remarks.Where(column => (column.Owner ?? at.Column) == at.Column))
        {
            var remark = table.At(at.Row, column);
            if (RowRemark.About(remark, at.Column!, layer) is var (standing, isNamed))
            {
                understood.Add((at.Row, column));
                return Denied(standing, $"has the remark {remark.Quoted} in {remark.Name}", isNamed);
            }
        }

        return null;
    }
}
