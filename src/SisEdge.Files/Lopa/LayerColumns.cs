using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Gives each PFD or RRF column its layer: the one with the same number, or else the one just before it.
/// </summary>
internal sealed class LayerColumns(List<Column> columns, ColumnContents contents)
{
    private static readonly string[] Unspecific =
    [
        .. Vocabulary.FigureWords,
        .. Vocabulary.Layer,
        .. Vocabulary.LayerKind,
        .. Vocabulary.Describing,
        .. Vocabulary.Identifier,
    ];

    private IEnumerable<(Column Left, Column Right)> Neighbours => columns.Zip(columns.Skip(1));

    public void Pair()
    {
        columns.FindAll(IsCreditFigure).ForEach(ReadAsFigure);
        columns.FindAll(IsAnswer).ForEach(column => column.Role = Role.Credit);
        FindUncredited();
        FindNamesAndDescriptions();
        FindLayersThatHeadingsName();
        columns.FindAll(column => column is { IsLayerFigure: true, Owner: null, Name: null }).ForEach(PlaceFigure);
        DropLayersWithoutFigures();
        new StatusColumns(columns, contents).Place();
        foreach (var column in columns.Where(column => column.Role == Role.Layer || column.IsLayerFigure))
        {
            var layer = column.Owner ?? column;
            layer.DeniedBy ??= layer.IsMapped ? null : Bands.Denial(column);
        }
    }

    /// <summary>The words of a heading that say which layer it is.</summary>
    public static string[] Stem(Column column) => [.. column.Heading.Words.Except(Unspecific)];

    private static string OwnName(Column figure)
    {
        var words = figure.Heading.Text.Split(' ').Where(word => !new Heading(word).Is(Vocabulary.FigureWords));
        return string.Join(' ', words) is { Length: > 0 } name ? name : $"layer-{figure.Letter}";
    }

    private static bool IsOpen(Column column) => column is { Role: Role.Ignore, IsMapped: false };

    private bool IsCreditFigure(Column column) =>
        column is { Role: Role.Ignore or Role.Layer, IsMapped: false }
        && column.Heading.Has(["credit", "credits"])
        && !HeadingRoles.IsUncredited(column.Heading)
        && contents.HoldsOnlyNumbers(column);

    /// <summary>
    /// A "credit" is written as a PFD, as an RRF or as orders of magnitude, and their ranges tell them apart.
    /// </summary>
    private void ReadAsFigure(Column column)
    {
        var numbers = contents.Numbers(column);
        var followsFigure = columns.Exists(other =>
            other.Role is Role.Pfd or Role.Rrf
            && Math.Abs(other.Index - column.Index) == 1
            && Stem(other).SequenceEqual(Stem(column))
        );
        column.Role =
            followsFigure && numbers.TrueForAll(number => number is 0 or 1) ? Role.Credit
            : contents.HoldsFractions(column) ? Role.Pfd
            : numbers.Exists(number => number >= 10) && numbers.TrueForAll(number => number is 1 or >= 10) ? Role.Rrf
            : Role.Credits;
    }

    // "IPL?" beside "Safeguard" is a question, but "IPL 2" with a "No" in every row is a place for a layer.
    private bool IsAnswer(Column column) =>
        column is { Role: Role.Ignore or Role.Layer, IsMapped: false }
        && HeadingRoles.AsksForCredit(column.Heading)
        && (
            column.Role == Role.Ignore
                ? contents.HoldsAnswers(column)
                : contents.HoldsMostlyAnswers(column)
                    && columns.Any(other =>
                        other.Index < column.Index
                        && other.Role == Role.Layer
                        && other.Heading.Number == column.Heading.Number
                        && other.Heading.Text != column.Heading.Text
                    )
        );

    /// <summary>"Proposed IPL" takes the figure beside it, which would otherwise go to another layer.</summary>
    private void FindUncredited()
    {
        foreach (
            var (left, right) in Neighbours.Where(pair =>
                pair is { Left: { Role: Role.Ignore or Role.Remark, IsMapped: false }, Right.IsMapped: false }
            )
        )
        {
            var isDenied = Remarks.OfHeading(left.Heading) != Standing.Unstated;
            var figure = right.IsLayerFigure ? right.Role : HeadingRoles.FigureOf(right.Heading);
            var isItsFigure = Stem(right).All(left.Heading.Words.Contains) && figure is not (null or Role.Ignore);
            if (isDenied && isItsFigure && HeadingRoles.FigureOf(left.Heading) is null)
            {
                left.Role = Role.Layer;
                left.DeniedBy = left.Heading;
                right.Role = figure!.Value;
                right.Owner = left;
            }
        }
    }

    private void FindNamesAndDescriptions()
    {
        foreach (var (left, right) in Neighbours)
        {
            var isFigure = right.IsLayerFigure && right.Owner is null;
            var isNamedAlike = Stem(right) is [_, ..] stem && Stem(left).SequenceEqual(stem);
            var isDevice =
                Stem(right) is []
                && left.Heading.Is(Vocabulary.Device, Vocabulary.AboutDevice, Unspecific)
                && !contents.HoldsNumbers(left)
                && !columns.Exists(other => other.Role == Role.Layer && other.Index == left.Index - 1);
            if (IsOpen(left) && isFigure && (isNamedAlike || isDevice))
            {
                // "BPCS", and then "BPCS PFD" or "PFD".
                left.Role = isNamedAlike && contents.HoldsMostlyAnswers(left) ? Role.Credit : Role.Layer;
            }
            else if (
                left is { Role: Role.Layer, IsMapped: false, DeniedBy: null }
                && right is { Role: Role.Layer, IsMapped: false, DeniedBy: null }
                && left.Heading.Number == right.Heading.Number
                && (
                    right.Heading.Has(Vocabulary.Describing)
                    || left.Heading.Has(Vocabulary.Describing)
                    || left.Heading.Has(Vocabulary.Identifier) != right.Heading.Has(Vocabulary.Identifier)
                )
            )
            {
                // "IPL 1 tag" and "IPL 1 description".
                var isTagRight = right.Heading.Has(Vocabulary.Identifier) || left.Heading.Has(Vocabulary.Describing);
                var description = isTagRight ? left : right;
                description.Role = Role.Description;
                description.Owner = isTagRight ? right : left;
            }
        }
    }

    /// <summary>
    /// The form of IEC 61511-3 has a column of PFDs for each kind of layer, headed by its name alone.
    /// </summary>
    private void FindLayersThatHeadingsName()
    {
        foreach (var column in columns.Where(column => !column.IsMapped && column.Owner is null))
        {
            var isNumbered =
                column is { Role: Role.Layer, Heading.Number: not "" }
                && !columns.Exists(other => other.IsLayerFigure && other.Name is null);
            var namesLayer = IsOpen(column) && (HeadingRoles.NamesLayer(column.Heading) || IsSifOfAnnexF(column));
            var isOtherLayer = column is { Role: Role.Layer, Heading.Number: "" } && column.Heading.Has(["mitigation"]);
            if (
                ((namesLayer || isNumbered || isOtherLayer) && contents.HoldsFractions(column))
                || (
                    (namesLayer || (IsOpen(column) && column.Heading.Is(["sif", "sis"])))
                    && contents.HoldsNamedFigures(column)
                )
            )
            {
                column.Role = Role.Pfd;
                column.Name = OwnName(column);
            }
        }
    }

    /// <summary>That form has its SIF between the intermediate and the mitigated frequency, which counts it.</summary>
    private bool IsSifOfAnnexF(Column column) =>
        column.Heading.Is(["sif", "sis"], ["integrity", "level", "sil"])
        && columns.Exists(other => other.Index < column.Index && other.Heading.Has(["intermediate"]))
        && columns.Exists(other => other.Index > column.Index && other.Role == Role.Mitigated);

    private void PlaceFigure(Column figure)
    {
        figure.Owner = SameNumber(figure) ?? JustBefore(figure);
        if (figure.Owner is not null)
        {
            return;
        }

        // Unless it names a layer itself, it is likely a result, such as the risk reduction still needed.
        var isNumbered =
            Stem(figure) is []
            && figure.Heading.Number.Length > 0
            && !columns.Exists(other =>
                other.Heading.Number == figure.Heading.Number && HeadingRoles.IsUncredited(other.Heading)
            );
        var isLayer = figure.Heading.Has(Vocabulary.Device) || isNumbered || figure.IsMapped;
        figure.Name = isLayer ? OwnName(figure) : null;
        figure.Role = isLayer ? figure.Role : Role.Ignore;
    }

    /// <summary>Beside layers with figures, a column such as "Safeguards" lists what gets no credit.</summary>
    private void DropLayersWithoutFigures()
    {
        var anyFigure = columns.Exists(column => column.IsLayerFigure && column.Owner?.DeniedBy is null);
        foreach (var layer in columns.FindAll(column => column is { Role: Role.Layer, IsMapped: false }))
        {
            var hasFigures =
                columns.Exists(column => column.IsLayerFigure && column.Owner == layer)
                || (layer.Heading.Has(["ipl", "ipls", "independent"]) && contents.HoldsNamedFigures(layer));
            var isBesideIpls =
                !layer.Heading.Has(["ipl", "ipls", "independent"])
                && columns.Exists(other => other.Role == Role.Layer && other.Heading.Has(["ipl", "ipls"]));
            var isList = (anyFigure || isBesideIpls) && layer.Heading.Number.Length == 0;
            if (!hasFigures && (isList || contents.HoldsOnlyNumbers(layer)))
            {
                foreach (var column in columns.Where(column => column == layer || column.Owner == layer))
                {
                    column.Role = Role.Ignore;
                }
            }
        }
    }

    private Column? SameNumber(Column figure) =>
        figure.Heading.Number.Length > 0
        && columns.FindAll(column =>
            column is { Role: Role.Layer, DeniedBy: null }
            && column.Heading.Number == figure.Heading.Number
            && Stem(column).SequenceEqual(Stem(figure))
        )
            is [var layer]
            ? layer
            : null;

    private Column? JustBefore(Column figure)
    {
        var before = columns.LastOrDefault(column =>
            column.Index < figure.Index
            && column.Role is not (Role.Ignore or Role.Description or Role.Credit or Role.Remark or Role.Unit)
            && !(column is { IsLayerFigure: true, Owner: not null } && IsRestatedBy(column, figure))
        );
        var agrees =
            before?.Role == Role.Layer
            && (
                figure.Heading.Number.Length == 0
                || before.Heading.Number.Length == 0
                || figure.Heading.Number == before.Heading.Number
            )
            && (Stem(figure).Length == 0 || Stem(figure).SequenceEqual(Stem(before)));
        return agrees || (before?.Role == Role.Layer && (figure.IsMapped || before.IsMapped)) ? before : null;
    }

    // "BPCS RRF" after "BPCS PFD" is the same layer again, but a bare "RRF" there is likely the row's total.
    private static bool IsRestatedBy(Column column, Column figure) =>
        column.Role != figure.Role && Stem(figure) is [_, ..] stem && Stem(column).SequenceEqual(stem);
}
