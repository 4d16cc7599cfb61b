using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>Reads the enabling conditions and conditional modifiers of a worksheet's row.</summary>
internal sealed class ModifierReader(SheetTable table)
{
    public List<Column> Columns { get; } = table.Columns.FindAll(column => column.Role == Role.Modifier);

    public bool AnyOwn(Row row) => Columns.Any(column => table.At(row, column) is { IsOwn: true, IsGiven: true });

    /// <param name="above">The scenario before this one, if it has the same hazard.</param>
    public List<StatedFigure> Read(Row row, StudyScenario? above)
    {
        List<StatedFigure> figures = [.. Columns.Select(column => Read(table.At(row, column))).OfType<StatedFigure>()];
        RefuseProduct(figures);
        foreach (var at in (above?.Modifiers ?? []).Select(modifier => table.At(row, modifier.Where.Column)))
        {
            if (at.IsBlank)
            {
                at.Warn(
                    "it is blank, so this modifier does not apply here; "
                        + "if the one above is meant, write it again, and otherwise write N/A"
                );
            }
        }

        return figures;
    }

    // Under a heading as general as "Conditional modifiers", a sheet may multiply the others out.
    private static void RefuseProduct(List<StatedFigure> figures)
    {
        if (figures is not [.. { Count: > 1 } others, { Value: < 1, Where.Column: { IsMapped: false } column } last])
        {
            return;
        }

        var product = others.Aggregate(1.0, (value, other) => value * other.Value);
        if (
            column.Heading is { Number: "" } heading
            && heading.Is(Vocabulary.AnyModifier, Vocabulary.Probability, ["conditional", "conditions"])
            && others.TrueForAll(other => other.Where.Column!.Heading.Text != heading.Text)
            && Math.Abs(product - last.Value) <= 0.01 * last.Value
        )
        {
            last.Where.Error(
                "it is the product of the row's other modifiers, which would count them twice; "
                    + $"leave it out with --map ignore={column.Letter}, or keep it with --map modifier={column.Letter}"
            );
        }
    }

    private StatedFigure? Read(CellLocation at)
    {
        if (at.IsGiven && at.Cell.Text.Any(char.IsLetter) && Remarks.Of(at.Cell.Text) != Standing.Unstated)
        {
            at.Warn($"{at.Quoted} gets no credit, since it reads like a wish or a denial");
            return null;
        }

        var isOneFigure = LayerText.Listed(at.Cell.Text).Length == 1;
        return table.Figures.Probability(
            isOneFigure && NamedFigure.In(at.Cell.Text) is { Label: null } named && !named.Name.Any(char.IsAsciiDigit)
                ? at.Holding(named.Number)
                : at
        );
    }
}
