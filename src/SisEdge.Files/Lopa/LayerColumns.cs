namespace SisEdge.Files.Lopa;

/// <summary>Gives each PFD or RRF column its layer: the one with the same number, or else the one just before it.</summary>
internal sealed class LayerColumns(List<Column> columns, Profile profile)
{
    public void Pair()
    {
        columns.FindAll(IsCredit).ForEach(column => column.Role = Role.Credit);
        foreach (var (left, column) in columns.Zip(columns.Skip(1)))
        {
            if (
                left is { Role: Role.Ignore, IsMapped: false }
                && column.IsLayerFigure
                && Stem(column) is [_, ..] stem
                && Stem(left).SequenceEqual(stem)
            )
            {
                // "BPCS" and "BPCS PFD".
                left.Role = profile.HoldsMostlyAnswers(left) ? Role.Credit : Role.Layer;
            }
            else if (
                left is { Role: Role.Layer, IsMapped: false }
                && column is { Role: Role.Layer, IsMapped: false }
                && left.Heading.Number == column.Heading.Number
                && (
                    column.Heading.Has(Vocabulary.Describing)
                    || left.Heading.Has(Vocabulary.Describing)
                    || left.Heading.Has(Vocabulary.Identifier) != column.Heading.Has(Vocabulary.Identifier)
                )
            )
            {
                // "IPL 1 tag" and "IPL 1 description".
                var (layer, description) =
                    column.Heading.Has(Vocabulary.Identifier) || left.Heading.Has(Vocabulary.Describing)
                        ? (column, left)
                        : (left, column);
                (description.Role, description.Owner) = (Role.Description, layer);
            }
        }

        // The form of IEC 61511-3 has a column of PFDs for each kind of layer, headed by its name alone.
        foreach (
            var column in columns.Where(column =>
                column is { Role: Role.Ignore, IsMapped: false }
                && Vocabulary.NamesLayer(column.Heading)
                && profile.HoldsFractions(column)
            )
        )
        {
            column.Role = Role.Pfd;
        }

        foreach (var figure in columns.Where(column => column.IsLayerFigure))
        {
            figure.Owner = SameNumber(figure) ?? JustBefore(figure);
            if (figure.Owner is null)
            {
                // Unless it names a layer itself, it is likely a result, such as the risk reduction still needed.
                figure.Name =
                    figure.Heading.Has(Vocabulary.Device)
                    || (Stem(figure) is [] && figure.Heading.Number.Length > 0)
                    || figure.IsMapped
                        ? OwnName(figure)
                        : null;
                figure.Role = figure.Name is null ? Role.Ignore : figure.Role;
            }
        }

        // Beside layers with figures, a column such as "Safeguards" lists what gets no credit.
        var anyFigure = columns.Any(column => column.IsLayerFigure);
        foreach (
            var layer in columns.FindAll(column =>
                column is { Role: Role.Layer, IsMapped: false } && !HasFigure(column)
            )
        )
        {
            if ((anyFigure && layer.Heading.Number.Length == 0) || profile.HoldsOnlyNumbers(layer))
            {
                columns
                    .FindAll(column => column == layer || column.Owner == layer)
                    .ForEach(column => column.Role = Role.Ignore);
            }
        }

        foreach (var credit in columns.Where(column => column.Role == Role.Credit))
        {
            credit.Owner = Judged(credit);
            credit.Role = credit.Owner is null ? Role.Ignore : Role.Credit;
        }
    }

    /// <summary>The words of a heading that say which layer it is.</summary>
    private static string[] Stem(Column column) =>
        [
            .. column.Heading.Words.Except([
                .. Vocabulary.Figure,
                .. Vocabulary.Layer,
                .. Vocabulary.LayerKind,
                .. Vocabulary.Describing,
                .. Vocabulary.Identifier,
            ]),
        ];

    private static string OwnName(Column figure) =>
        string.Join(' ', figure.Heading.Text.Split(' ').Where(word => !new Heading(word).Is(Vocabulary.Figure)))
            is { Length: > 0 } name
            ? name
            : $"layer-{figure.Letter}";

    // "IPL?" beside "Safeguard" is a question, but "IPL 2" with a "No" in every row is a place for a layer.
    private bool IsCredit(Column column) =>
        column is { Role: Role.Ignore or Role.Layer, IsMapped: false }
        && Vocabulary.AsksForCredit(column.Heading)
        && (
            column.Role == Role.Ignore
                ? profile.HoldsAnswers(column)
                : profile.HoldsMostlyAnswers(column)
                    && columns.Any(other =>
                        other.Index < column.Index
                        && other.Role == Role.Layer
                        && other.Heading.Number == column.Heading.Number
                        && other.Heading.Text != column.Heading.Text
                    )
        );

    /// <summary>The layer that a yes or no is about: the one of the same number or name, or else the nearest, looking left first.</summary>
    private Column? Judged(Column credit) =>
        columns
            .Where(column => column.Role == Role.Layer || column is { IsLayerFigure: true, Owner: null })
            .OrderByDescending(layer =>
                credit.Heading.Number.Length > 0 && layer.Heading.Number == credit.Heading.Number
            )
            .ThenByDescending(layer => Stem(credit) is [_, ..] stem && Stem(layer).SequenceEqual(stem))
            .ThenBy(layer => layer.Index > credit.Index)
            .ThenBy(layer => Math.Abs(layer.Index - credit.Index))
            .FirstOrDefault();

    private bool HasFigure(Column layer) => columns.Any(column => column.IsLayerFigure && column.Owner == layer);

    private Column? SameNumber(Column figure) =>
        figure.Heading.Number.Length > 0
        && columns.FindAll(column =>
            column.Role == Role.Layer
            && column.Heading.Number == figure.Heading.Number
            && Stem(column).SequenceEqual(Stem(figure))
        )
            is [var layer]
            ? layer
            : null;

    private Column? JustBefore(Column figure)
    {
        var before = columns.LastOrDefault(column =>
            column.Index < figure.Index && column.Role is not (Role.Ignore or Role.Description or Role.Credit)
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
}
