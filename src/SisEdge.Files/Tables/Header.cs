using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>Up to three rows of a sheet, taken as its header, and the roles that their headings suggest.</summary>
internal sealed class Header
{
    private readonly int first;
    private readonly int count;

    /// <param name="first">The index of its first row among the filled ones.</param>
    public Header(Sheet sheet, TableRequest request, int first, int count, List<Column> columns)
    {
        this.first = first;
        this.count = count;
        Sheet = sheet;
        Request = request;
        Columns = columns;
        MapFaults = request.Map.Apply(Columns);

        // A sheet that has no ids names things by their descriptions.
        Promote(Role.Consequence, Role.Hazard, _ => true);
        Promote(Role.Description, Role.Cause, column => !column.Heading.Is(Vocabulary.Describing));
        Promote(Role.Description, Role.Measure, _ => true);
        Missing = [.. Kind.Required.Where(role => !Has(role) && !IsSupplied(role))];
    }

    public Sheet Sheet { get; }

    public TableRequest Request { get; }

    public TableKind Kind => Request.Kind;

    public List<Column> Columns { get; }

    public List<string> MapFaults { get; }

    public Row FirstRow => Sheet.Rows[first];

    public List<Row> Rows => Sheet.Rows.GetRange(first, count);

    public IEnumerable<Row> Above => Sheet.Rows.Take(first);

    public IEnumerable<Row> Below => Sheet.Rows.Skip(first + count);

    /// <summary>The needed roles that neither a column, the title block nor an option fills.</summary>
    public List<Role> Missing { get; }

    public bool IsComplete => Missing is [] && MapFaults is [] && HeadsRequired;

    /// <summary>How much it looks like a header.</summary>
    public int Score => (IsComplete ? 10_000 : 0) + Columns.Count(column => column.Role != Role.Ignore);

    // Columns mapped by letter fit any row, so a title or a row of figures has to be told apart by its cells.
    private bool HeadsRequired =>
        Columns
            .Where(column => Kind.Required.Contains(column.Role))
            .All(column => column.Heading.Text.Length > 0 && !TypedNumber.Parse(column.Heading.Text).IsNumber);

    public bool Has(Role role) => Columns.Exists(column => column.Role == role);

    public ColumnReport Report() =>
        new(Sheet.Problems.File, FirstRow.Number, [.. Columns.Select(column => column.Use)]) { Layout = Sheet.Layout };

    private bool IsSupplied(Role role) =>
        Request.Supplied.ContainsKey(role)
        || (
            role is Role.Hazard or Role.Target
            && Has(Role.Frequency)
            && Above.Any(row => TitleBlock.Entries(Sheet.Problems, row).Any(entry => entry.Column!.Role == role))
        );

    private void Promote(Role from, Role to, Func<Column, bool> fits)
    {
        if (
            Kind.Required.Contains(to)
            && !Has(to)
            && Columns.Find(column => column.Role == from && !column.IsMapped && fits(column)) is { } column
        )
        {
            column.Role = to;
        }
    }
}
