using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>Gives each column of answers, states or remarks the layer that it is about.</summary>
internal sealed class StatusColumns(List<Column> columns, ColumnContents contents)
{
    private static readonly string[] AboutLayer =
    [
        .. Vocabulary.Layer,
        .. Vocabulary.Words("status type credit independent independence"),
    ];
    private static readonly string[] AboutOther =
    [
        .. Vocabulary.Cause,
        .. Vocabulary.Words("action approval review sil owner date"),
    ];

    public void Place()
    {
        foreach (var credit in columns.Where(column => column.Role == Role.Credit))
        {
            credit.Owner = Judged(credit);
            credit.Role = credit.Owner is null ? Role.Ignore : Role.Credit;
        }

        foreach (
            var column in columns.Where(column =>
                column.Role == Role.Remark && !HeadingRoles.ListsActions(column.Heading)
            )
        )
        {
            column.Owner = column.Heading.Has(Vocabulary.Layer) || IsOneOfEach(column) ? Judged(column) : null;
        }

        // Under any heading, such as "IPL 1 type" or "Phase", a column may say that a layer is only proposed.
        foreach (var column in columns.Where(MayWithholdCredit))
        {
            column.Role = Role.Remark;
            column.Owner = column.Heading.Has(AboutLayer) ? Judged(column) : null;
        }
    }

    /// <summary>Every layer is followed by remarks of its own.</summary>
    private bool IsOneOfEach(Column remark) =>
        columns.Exists(other => other.Role == Role.Layer && other.Index < remark.Index)
        && columns.Exists(other =>
            (other.Role == Role.Layer && other.Index > remark.Index)
            || (other is { Role: Role.Remark, Owner: not null } && other.Heading.Text == remark.Heading.Text)
        );

    private bool MayWithholdCredit(Column column)
    {
        var heading = column.Heading;
        var isOpen =
            column is { Role: Role.Ignore or Role.Category, IsMapped: false }
            && !heading.Has(AboutOther)
            && !HeadingRoles.IsUncredited(heading)
            && !heading.Is(Vocabulary.Layer, Vocabulary.LayerKind, Vocabulary.Describing)
            && !contents.HoldsNumbers(column);
        return isOpen
            && contents
                .Given(column)
                .Any(cell =>
                    heading.Has(AboutLayer)
                        ? Remarks.OfAside(cell.Text) != Standing.Unstated
                        : Remarks.Of(cell.Text) != Standing.Unstated
                            && Remarks.WithoutStanding(cell.Text).Trim() is ""
                            && cell.Text.Length > 3
                );
    }

    /// <summary>
    /// The layer that a yes or no is about: the one of the same number or name, or else the nearest, looking left
    /// first.
    /// </summary>
    private Column? Judged(Column credit) =>
        columns
            .Where(column => column.Role == Role.Layer || column is { IsLayerFigure: true, Owner: null })
            .OrderByDescending(layer =>
                credit.Heading.Number.Length > 0 && layer.Heading.Number == credit.Heading.Number
            )
            .ThenByDescending(layer =>
                LayerColumns.Stem(credit) is [_, ..] stem && LayerColumns.Stem(layer).SequenceEqual(stem)
            )
            .ThenBy(layer => layer.Index > credit.Index)
            .ThenBy(layer => Math.Abs(layer.Index - credit.Index))
            .FirstOrDefault();
}
