using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>One or two rows of a sheet, taken as its header, and the roles that their headings suggest.</summary>
internal sealed class Header
{
    private readonly int first;
    private readonly int count;

    private Header(Sheet sheet, Form form, ColumnMap map, int first, int count)
    {
        (Sheet, Form, this.first, this.count) = (sheet, form, first, count);
        Columns = count == 1 ? OneRow() : TwoRows();
        MapFaults = map.Apply(Columns);

        // A sheet that has no ids names things by their descriptions.
        Promote(Role.Consequence, Role.Hazard, _ => true);
        Promote(Role.Description, Role.Cause, column => !column.Heading.Is(Vocabulary.Describing));
        Promote(Role.Description, Role.Measure, _ => true);
    }

    public Sheet Sheet { get; }

    public Form Form { get; }

    public List<Column> Columns { get; }

    public List<string> MapFaults { get; }

    public Row FirstRow => Sheet.Rows[first];

    public List<Row> Rows => Sheet.Rows.GetRange(first, count);

    public IEnumerable<Row> Above => Sheet.Rows.Take(first);

    public IEnumerable<Row> Below => Sheet.Rows.Skip(first + count);

    public IEnumerable<Role> Missing => Form.Required.Except(Columns.Select(column => column.Role));

    public bool IsComplete => !Missing.Any() && MapFaults.Count == 0 && HeadsRequired;

    /// <summary>How much it looks like a header.</summary>
    public int Score => (IsComplete ? 10_000 : 0) + Columns.Count(column => column.Role != Role.Ignore);

    // Columns mapped by letter fit any row, so a title or a row of figures has to be told apart by its cells.
    private bool HeadsRequired =>
        Columns
            .Where(column => Form.Required.Contains(column.Role))
            .All(column => column.Heading.Text.Length > 0 && !IsNumber(new(column.Heading.Text)));

    /// <summary>The first complete header, or else the nearest thing to one. Null for an empty sheet.</summary>
    public static Header? Find(Sheet sheet, Form form, ColumnMap map)
    {
        Header? best = null;
        for (var index = 0; index < Math.Min(sheet.Rows.Count, Limits.HeaderRows) && best?.IsComplete != true; index++)
        {
            var header = new Header(sheet, form, map, index, 1);
            if (
                HasSubheadings(sheet, form, index)
                && new Header(sheet, form, map, index, 2) is var both
                && both.Score >= header.Score
                && (header.IsComplete || !new Header(sheet, form, map, index + 1, 1).IsComplete)
            )
            {
                header = both;
            }

            best = header.Score > (best?.Score ?? -1) ? header : best;
        }

        return best;
    }

    private static bool IsNumber(Cell cell) => TypedNumber.Parse(cell.Text).IsNumber;

    private static bool HasSubheadings(Sheet sheet, Form form, int index)
    {
        if (sheet.Rows.ElementAtOrDefault(index + 1) is not { } row)
        {
            return false;
        }

        var cells = Enumerable.Range(0, row.Width).Select(column => row[column]).Where(cell => cell.IsOwn).ToList();
        var known = cells
            .Select(cell => new Heading(cell.Text))
            .Count(heading =>
                heading.Unit is not null || heading.Words is [] || form.Recognise(heading) != Role.Ignore
            );
        return known > 0 && known * 2 >= cells.Count && !cells.Any(IsNumber);
    }

    private Column Make(int index, string text)
    {
        var heading = new Heading(text);
        return new(index, heading, Form.Recognise(heading));
    }

    private int Width() => Sheet.Rows.Skip(first).Take(Limits.HeaderRows).Max(row => row.Width);

    private List<Column> OneRow() =>
        [.. Enumerable.Range(0, Width()).Select(index => Make(index, FirstRow[index].Text))];

    private List<Column> TwoRows()
    {
        List<Column> columns = [];
        var group = "";
        for (var (index, width) = (0, Width()); index < width; index++)
        {
            var (upper, lower) = (FirstRow[index], Sheet.Rows[first + 1][index]);
            group = upper.IsBlank && lower.IsOwn ? group : upper.Text;
            var column = Make(index, lower.IsOwn && lower.Text != group ? $"{group} {lower.Text}" : group);

            // The heading of a group may have ended before this column, which a CSV file does not show.
            var alone =
                upper.IsBlank && column.Role == Role.Ignore && !Vocabulary.IsUncredited(new Heading(group))
                    ? Make(index, lower.Text)
                    : column;
            columns.Add(alone.Role is Role.Ignore or Role.Pfd or Role.Rrf or Role.Description ? column : alone);
        }

        return columns;
    }

    private void Promote(Role from, Role to, Func<Column, bool> fits)
    {
        if (
            Missing.Contains(to)
            && Columns.Find(column => column.Role == from && !column.IsMapped && fits(column)) is { } column
        )
        {
            column.Role = to;
        }
    }
}
