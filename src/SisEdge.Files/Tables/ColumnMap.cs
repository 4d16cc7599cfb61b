using SisEdge.Core;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>The roles that the user gives to columns, as ROLE=COLUMN or ROLE/UNIT=COLUMN.</summary>
internal sealed class ColumnMap(TableKind kind, IReadOnlyList<string> texts)
{
    private readonly List<(Role Role, string? Unit, string Column)> entries =
    [
        .. texts.Select(text => Parse(kind, text)),
    ];

    /// <summary>Returns what could not be applied, and why.</summary>
    public List<string> Apply(List<Column> columns)
    {
        List<string> faults = [];
        foreach (var (role, unit, name) in entries)
        {
            var named = columns.FindAll(column => column.Heading.Text.Equals(name, StringComparison.OrdinalIgnoreCase));
            var found =
                named.Count > 0
                    ? named
                    : columns.FindAll(column => column.Letter.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (found is not [{ IsMapped: false } column])
            {
                faults.Add(
                    $"{kind.MapOption}: {Problems.Quote(name)} "
                        + found.Count switch
                        {
                            0 => "is no column; give a heading or a letter",
                            1 => "is mapped twice; give it one role",
                            _ => "heads several columns; give the letter",
                        }
                );
                continue;
            }

            foreach (
                var other in columns.Where(other =>
                    other.Role == role && !other.IsMapped && !kind.Repeatable.Contains(role)
                )
            )
            {
                other.Role = Role.Ignore;
            }

            column.Role = role;
            column.IsMapped = true;
            column.Unit = unit ?? column.Unit;
        }

        return faults;
    }

    private static (Role, string?, string) Parse(TableKind kind, string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is [var left, { Length: > 0 } column])
        {
            var (word, unit) = RateUnit.OfHeading(left.ToLowerInvariant());
            foreach (
                var role in kind.Roles.Where(role =>
                    TableKind.Word(role) == word.Trim() && (unit is null || new Column(0, new(""), role).IsRate)
                )
            )
            {
                return (role, unit, Names.OneLine(column));
            }
        }

        throw new BadInputException(
            $"{kind.MapOption}: {Problems.Quote(text)} is not ROLE=COLUMN, as in "
                + $"{TableKind.Word(kind.Required[^1])}=E; "
                + $"the roles are {string.Join(", ", kind.Roles.Select(TableKind.Word))}"
        );
    }
}
