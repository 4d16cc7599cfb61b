using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>
/// The hazard and the target that hold for a whole table. They stand above its header, as "Consequence: Pool fire",
/// or come from the command line. A later title takes over for the rows below it.
/// </summary>
internal sealed class TitleBlock
{
    private const int LongestLabel = 60;

    private readonly Header header;
    private readonly Dictionary<Role, CellLocation> options = [];
    private readonly HashSet<Role> statedSinceLastRow = [];
    private Dictionary<Role, CellLocation> current = [];
    private bool isTargetOfOneHazard;

    public TitleBlock(Header header)
    {
        this.header = header;
        foreach (var (role, value) in header.Request.Supplied)
        {
            options[role] = CellLocation.OfOption(header.Sheet.Problems, $"--{TableKind.Word(role)}", value, role);
        }

        current = new(options);
        foreach (var row in header.Above.Where(_ => header.Kind == TableKind.Worksheet))
        {
            var entries = Entries(header.Sheet.Problems, row);
            entries.ForEach(Take);
            WarnOfOtherFigures(row, entries);
        }
    }

    /// <summary>Each label of a hazard or a target in the row, with the value after it.</summary>
    public static List<CellLocation> Entries(Problems problems, Row row)
    {
        List<CellLocation> entries = [];
        for (var index = 0; index < row.Width; index++)
        {
            var parts = row[index].Text.Split([':', '=', '\uFF1A'], 2, StringSplitOptions.TrimEntries);
            if (!row[index].IsOwn || parts[0].Length > LongestLabel)
            {
                continue;
            }

            var label = new Heading(parts[0]);
            var role = RoleOf(label);
            var isInline = parts is [_, not ""];
            var at = isInline ? index : row.NextFilled(index);
            if (role == Role.Ignore || at < 0)
            {
                continue;
            }

            var entry = new CellLocation(problems, row, new(at, label, role));
            entry = isInline ? entry.Holding(parts[1]) : entry;
            if (
                role == Role.Target ? entry.Cell.Text.Any(char.IsAsciiDigit) : IsName(entry.Cell.Text, parts.Length > 1)
            )
            {
                entries.Add(entry);
            }
        }

        return entries;
    }

    /// <summary>Takes in a row under the header if it is another title, and says whether it was.</summary>
    public bool Takes(Row row)
    {
        var mayBeTitle = header.Kind == TableKind.Worksheet && !(header.Has(Role.Hazard) && header.Has(Role.Target));
        var first = row.NextFilled(-1);
        var entries = mayBeTitle && StartsWithLabel(row[Math.Max(first, 0)]) ? Entries(header.Sheet.Problems, row) : [];
        entries.RemoveAll(entry => header.Has(entry.Column!.Role));
        entries.ForEach(Take);
        return entries.Count > 0;
    }

    /// <summary>What holds for the row of the table that comes next.</summary>
    public Dictionary<Role, CellLocation> ForNextRow()
    {
        statedSinceLastRow.Clear();
        return current;
    }

    private static bool StartsWithLabel(Cell cell) =>
        new Heading(cell.Text.Split(':', '=', '\uFF1A')[0]) is var label
        && (RoleOf(label) != Role.Ignore || label.Is(["scenario", "node", "lopa"], Vocabulary.Identifier));

    private static Role RoleOf(Heading label) =>
        HeadingRoles.InWorksheet(label) switch
        {
            Role.Hazard or Role.Consequence when !label.Has(Vocabulary.Identifier) => Role.Hazard,
            Role.Target => Role.Target,
            _ => Role.Ignore,
        };

    // In a band, "Consequence" is followed by another heading.
    private static bool IsName(string text, bool followsColon) =>
        !text.EndsWith(':') && (followsColon || HeadingRoles.InWorksheet(new(text)) == Role.Ignore);

    private void Take(CellLocation entry)
    {
        var role = entry.Column!.Role;
        if (!statedSinceLastRow.Add(role) && !header.Has(role) && current[role].Cell.Text != entry.Cell.Text)
        {
            if (role == Role.Target)
            {
                entry.Error($"{current[role].Name} gives another target for the same table; keep one of them");
            }

            return;
        }

        current = new(current) { [role] = entry };
        if (role == Role.Target)
        {
            isTargetOfOneHazard = statedSinceLastRow.Contains(Role.Hazard);
        }
        else if (isTargetOfOneHazard && !statedSinceLastRow.Contains(Role.Target))
        {
            current.Remove(Role.Target);
            if (options.TryGetValue(Role.Target, out var supplied))
            {
                current[Role.Target] = supplied;
            }
        }
    }

    private void WarnOfOtherFigures(Row row, List<CellLocation> entries)
    {
        for (var index = 0; index < row.Width; index++)
        {
            var cell = new CellLocation(header.Sheet.Problems, row, new(index, new(""), Role.Ignore));
            var isRead = entries.Exists(entry => entry.Column!.Index == index);
            if (!isRead && cell.IsOwn && NamedFigure.HoldsFraction(cell.Cell.Text))
            {
                cell.Warn($"{cell.Quoted} stands above the header, and is not used; if it counts, give it a column");
            }
        }
    }
}
