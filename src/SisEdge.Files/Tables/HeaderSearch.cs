using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>Finds the header of a sheet, and gives each column every heading that stands above it.</summary>
internal sealed class HeaderSearch(Sheet sheet, TableRequest request)
{
    private const int MostRows = 3;

    /// <summary>The first complete header, or else the nearest thing to one. Null for an empty sheet.</summary>
    public Header? Find()
    {
        var upright = FindUpright();
        return
            upright is { IsComplete: false }
            && request.OtherLayout?.Invoke(sheet, request) is { } other
            && other.Score > upright.Score
            ? other
            : upright;
    }

    /// <summary>The header that these rows make.</summary>
    public Header At(int first, int count)
    {
        var width = sheet.Rows.Skip(first).Take(Limits.HeaderRows).Max(row => row.Width);
        var rows = sheet.Rows.GetRange(first, count);
        var groups = new Cell[count];
        var starts = new int[count];
        List<Column> columns = [];
        for (var index = 0; index < width; index++)
        {
            var hasOwnAbove = false;
            for (var level = 0; level < count; level++)
            {
                var cell = rows[level][index];
                var goesOn =
                    cell.IsBlank
                    && !hasOwnAbove
                    && Spans(groups[level], index - starts[level])
                    && rows.Skip(level + 1).Any(lower => lower[index].IsOwn);
                if (!goesOn)
                {
                    groups[level] = cell;
                    starts[level] = index;
                }

                hasOwnAbove |= !cell.IsBlank;
            }

            columns.Add(
                Stacked(index, [.. groups.Select(group => group.Text).Where(text => text is not "").Distinct()])
            );
        }

        return new(sheet, request, first, count, columns);
    }

    /// <summary>A merged cell shows how far it reaches. Any other may reach to the next filled cell.</summary>
    public static bool Spans(Cell band, int distance) =>
        band.Text is not null && (band.Span == 0 || distance < band.Span);

    private Header? FindUpright()
    {
        Header? best = null;
        for (var index = 0; index < Math.Min(sheet.Rows.Count, Limits.HeaderRows) && best?.IsComplete != true; index++)
        {
            var header = At(index, 1);
            for (var count = 2; count <= MostRows && IsSubheadings(index + count - 1); count++)
            {
                // Where the lower rows are a header by themselves, this one is a band over it.
                var taller = At(index, count);
                if (taller.Score >= header.Score && (header.IsComplete || !At(index + 1, count - 1).IsComplete))
                {
                    header = taller;
                }
            }

            best = header.Score > (best?.Score ?? -1) ? header : best;
        }

        return best;
    }

    private bool IsSubheadings(int index)
    {
        if (sheet.Rows.ElementAtOrDefault(index) is not { } row)
        {
            return false;
        }

        var cells = row.Cells.Where(cell => cell.IsOwn).ToList();
        if (cells.Exists(cell => cell.Kind == CellKind.Date || TypedNumber.Parse(cell.Text).IsNumber))
        {
            return false;
        }

        var known = cells.Select(cell => new Heading(cell.Text)).Count(IsKnown);
        return known > 0 && known * 2 >= cells.Count;
    }

    private bool IsKnown(Heading heading) =>
        heading.Words is []
        || (heading.Unit is not null && heading.Number is "")
        || request.Kind.Recognise(heading) != Role.Ignore
        || (request.Kind == TableKind.Worksheet && HeadingRoles.NamesLayer(heading));

    /// <summary>The headings together. If they mean nothing so, the upper ones only group the columns.</summary>
    private Column Stacked(int index, List<string> texts)
    {
        var column = Make(index, texts);
        for (var dropped = 1; dropped < texts.Count && column.Role == Role.Ignore; dropped++)
        {
            var upper = new Heading(texts[dropped - 1]);
            if (HeadingRoles.IsUncredited(upper) || upper.IsScaled)
            {
                break;
            }

            var lower = Make(index, texts[dropped..]);
            var isBare = lower.Heading.Number is "" && (lower.IsLayerFigure || lower.Role == Role.Description);
            if (lower.Role != Role.Ignore && !isBare)
            {
                column = lower;
            }
        }

        column.Bands.AddRange(texts.SkipLast(1).Reverse().Select(text => new Heading(text)));
        return column;
    }

    private Column Make(int index, List<string> texts)
    {
        var heading = new Heading(string.Join(' ', texts));
        return new(index, heading, request.Kind.Recognise(heading));
    }
}
