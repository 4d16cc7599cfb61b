using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// The summary sheet of the CCPS book, one form for each scenario: labels down the side, and beside each a description
/// and a figure. Its cells are put into a table with a row for each layer, and keep their own places for messages.
/// </summary>
internal sealed class ScenarioForm(Sheet sheet, TableRequest request, int labels)
{
    private static readonly (string Heading, Role Role)[] Fixed =
    [
        ("Consequence", Role.Hazard),
        ("Target", Role.Target),
        ("Initiating event", Role.Cause),
        ("Frequency", Role.Frequency),
        ("Mitigated frequency", Role.Mitigated),
        ("Layer", Role.Layer),
        ("PFD", Role.Pfd),
        ("Status", Role.Remark),
    ];

    private readonly List<Column> columns =
    [
        .. Fixed.Select((each, index) => new Column(index, new(each.Heading), each.Role) { IsMapped = true }),
    ];
    private readonly List<Row> rows = [];
    private readonly Sheet table = new(sheet.Problems) { Name = sheet.Name, Layout = "a form for each scenario" };
    private readonly HashSet<Role> stated = [];
    private Row? headings;
    private Row? scenario;
    private Role section;
    private Cell sectionLabel = Cell.Blank;
    private bool sectionListsLabels;

    /// <summary>Null if the sheet is no such form.</summary>
    public static Header? Read(Sheet sheet, TableRequest request)
    {
        var labels = TurnedSheet.LabelColumn(sheet);
        if (labels < 0)
        {
            return null;
        }

        var form = new ScenarioForm(sheet, request, labels);
        var isForm = sheet.Rows.Take(Input.Limits.HeaderRows).Any(row => new FormLine(row, labels).IsHeader);
        return !isForm && TurnedSheet.Read(sheet, request, labels) is { } turned && HasFrequencyUnderCause(turned)
            ? turned
            : form.Read();
    }

    // A form has its descriptions in one column and its figures in another.
    private static bool HasFrequencyUnderCause(Header turned) =>
        turned.Columns.Find(column => column.Role == Role.Frequency) is { } frequency
        && turned.Columns.Find(column => column.Role == Role.Cause) is { } cause
        && turned.Below.FirstOrDefault(row => !row[cause.Index].IsBlank) is { } first
        && (!first[frequency.Index].IsBlank || turned.Below.Count(row => !row[cause.Index].IsBlank) > 1);

    private static int Index(Role role) => Array.FindIndex(Fixed, each => each.Role == role);

    private static double Size(Cell target) => TypedNumber.Parse(FormLine.Number(target)).Value;

    private Header? Read()
    {
        foreach (var line in sheet.Rows.Select(row => new FormLine(row, labels)))
        {
            if (line.IsHeader)
            {
                headings = line.Row;
            }
            else if (!Place(line, Classify(line)) && line.Figures.Exists(cell => NamedFigure.HoldsFraction(cell.Text)))
            {
                table.Notes.Add((line.Row.Number, $"the figure beside '{line.Heading.Text}' is not used"));
            }
        }

        if (!rows.Exists(row => !row[Index(Role.Frequency)].IsBlank))
        {
            return null;
        }

        table.Rows.Add(new Row(sheet.Rows[0].Number, [.. columns.Select(column => new Cell(column.Heading.Text))]));
        table.Rows.AddRange(rows);
        foreach (var column in columns.Where(column => column.Role is Role.Hazard or Role.Target))
        {
            column.Role = rows.Exists(row => !row[column.Index].IsBlank) ? column.Role : Role.Ignore;
        }

        columns[Index(Role.Remark)].Owner = columns[Index(Role.Layer)];
        return new(table, request, 0, 1, columns);
    }

    /// <summary>
    /// A line without a label, or with one such as "Flare", is one more of what the label above it heads.
    /// </summary>
    private Role Classify(FormLine line)
    {
        var role = line.Role;
        var isMember =
            section is Role.Layer or Role.Modifier
            && (role == Role.Ignore ? sectionListsLabels && line.MayBeName : role == section && !line.HeadsSection);
        if (!line.Label.IsOwn || isMember)
        {
            return section;
        }

        if (role != Role.Pfd)
        {
            section = role;
            sectionLabel = line.Label;
            sectionListsLabels = line is { Figures: [], Texts: [] };
        }

        return role;
    }

    /// <summary>Returns whether the line's figure has found a place.</summary>
    private bool Place(FormLine line, Role role)
    {
        var figure = line.Figure(
            headings,
            hasUnit: role is Role.Target or Role.Frequency or Role.Cause or Role.Mitigated
        );
        if (line.Figures.Count > 1 && role is not (Role.Ignore or Role.Hazard))
        {
            // Two figures in one cell are refused with its name.
            figure = figure with
            {
                Text = string.Join(" or ", line.Figures.Select(cell => cell.Text)),
                Kind = CellKind.Text,
            };
        }

        switch (role)
        {
            case Role.Hazard or Role.Cause when line.Texts is [var name, ..] && line.Label.IsOwn:
                Begin(role, line.Row)[Index(role)] = name;
                return role == Role.Cause && Put(Role.Frequency, figure);
            case Role.Target when !figure.IsBlank:
                PlaceTarget(line, figure);
                return true;
            case Role.Cause or Role.Frequency:
                return Put(Role.Frequency, figure);
            case Role.Mitigated:
                return Put(role, figure);
            case Role.Modifier when !figure.IsBlank && scenario is not null:
                scenario[ModifierColumn(line, scenario).Index] = figure;
                return true;
            case Role.Layer when scenario is not null && (line.Texts is not [] || !figure.IsBlank):
                AddLayer(line, figure);
                return true;
            case Role.Pfd
                when section == Role.Layer && rows is [.., var last] && last != scenario && last[Index(role)].IsBlank:
                last[Index(role)] = figure;
                return true;
            default:
                return false;
        }
    }

    /// <summary>A label that the form has had already begins the next form.</summary>
    private Row Begin(Role role, Row source)
    {
        if (scenario is null || stated.Contains(role))
        {
            stated.Clear();
            scenario = new Row(source.Number, []) { Label = $"the form at row {source.Number}" };
            rows.Add(scenario);
        }

        stated.Add(role);
        return scenario;
    }

    private bool Put(Role role, Cell figure)
    {
        var hasRoom = !figure.IsBlank && scenario is not null && scenario[Index(role)].IsBlank;
        if (hasRoom)
        {
            scenario![Index(role)] = figure;
        }

        return hasRoom;
    }

    private void PlaceTarget(FormLine line, Cell figure)
    {
        var row = line.Label.IsOwn || scenario is null ? Begin(Role.Target, line.Row) : scenario;
        var other = row[Index(Role.Target)];
        if (!other.IsBlank)
        {
            table.Notes.Add((line.Row.Number, "the form has more than one target, and the strictest is taken"));
        }

        row[Index(Role.Target)] = Size(other) <= Size(figure) ? other : figure;
    }

    private Column ModifierColumn(FormLine line, Row row)
    {
        var name = line.Label.IsOwn && !line.HeadsSection ? line.Label.Text : line.Name.Text;
        var column = columns.Find(each =>
            each.Role == Role.Modifier && each.Heading.Text == name && row[each.Index].IsBlank
        );
        if (column is null)
        {
            column = new(columns.Count, new(name), Role.Modifier) { SourceRow = line.Row.Number };
            columns.Add(column);
        }

        return column;
    }

    private void AddLayer(FormLine line, Cell figure)
    {
        var row = new Row(line.Row.Number, []) { Label = $"row {line.Row.Number}" };
        row[Index(Role.Layer)] = line.Name;
        var isDenied = HeadingRoles.IsUncredited(new(sectionLabel.Text));
        var isRrf =
            figure.Origin is { } origin && HeadingRoles.FigureOf(new(headings?[origin.Column].Text ?? "")) == Role.Rrf;
        row[Index(Role.Pfd)] = isRrf ? figure with { Text = $"1/{figure.Text}" } : figure;
        row[Index(Role.Remark)] =
            isDenied ? sectionLabel
            : line.Texts.ElementAtOrDefault(1) is { Text: not null } aside ? aside
            : Cell.Blank;
        if (isDenied && Remarks.OfAside(sectionLabel.Text) == Standing.Unstated)
        {
            row[Index(Role.Remark)] = sectionLabel with { Text = $"{sectionLabel.Text} (no credit)" };
        }

        rows.Add(row);
    }
}
