using SisEdge.Core.Units;
using SisEdge.Files.Input;

namespace SisEdge.Files.Lopa;

/// <summary>Settles what a heading alone cannot say: which layer a PFD belongs to, and which of two alike columns is meant.</summary>
internal sealed class ColumnPlan(Header header)
{
    private readonly List<Column> columns = header.Columns;
    private readonly Problems problems = header.Sheet.Problems;
    private readonly string option = header.Form.MapOption;
    private readonly Profile profile = new(header);

    /// <summary>Every column that has a heading or holds anything.</summary>
    public List<Column> Settle()
    {
        for (
            var (index, width) = (columns.Count, header.Below.Select(row => row.Width).DefaultIfEmpty().Max());
            index < width;
            index++
        )
        {
            columns.Add(new(index, new Heading(""), Role.Ignore));
        }

        columns.RemoveAll(column => column is { Heading.Text: "", IsMapped: false } && profile.IsEmpty(column));
        if (header.Form == Form.Worksheet)
        {
            PreferIds(Role.Hazard, Role.Consequence);
            PreferIds(Role.Cause, Role.Description);
            NameModifiers();
            new LayerColumns(columns, profile).Pair();
            PlaceDescriptions();
        }
        else
        {
            PreferIds(Role.Measure, Role.Description);
        }

        KeepFirst(Role.Scenario, Role.Consequence, Role.Description);
        ReportFaults();
        ReportTwinModifiers();
        return columns;
    }

    private List<Column> With(Role role) => columns.FindAll(column => column.Role == role && column.Owner is null);

    private void PreferIds(Role role, Role description)
    {
        if (
            With(role) is [_, _] pair
            && pair.FindAll(column => !column.IsMapped && !column.Heading.Has(Vocabulary.Identifier)) is [var other]
        )
        {
            other.Role = description;
        }
    }

    private void NameModifiers()
    {
        foreach (var (column, next) in columns.Zip(columns.Skip(1)))
        {
            // "Enabling condition" in words, and then its "Probability".
            if (
                column is { Role: Role.Modifier, IsMapped: false }
                && !column.Heading.Has(Vocabulary.Probability)
                && !profile.HoldsNumbers(column)
                && (
                    next.Role == Role.Modifier
                        ? next.Heading.Has(Vocabulary.Probability) && !profile.IsEmpty(column)
                        : !next.IsMapped && next.Heading.Is(Vocabulary.Probability)
                )
            )
            {
                (column.Role, next.Name, next.Role) = (
                    Role.Ignore,
                    next.Role == Role.Modifier ? null : ModifierName(column),
                    Role.Modifier
                );
            }
        }

        HashSet<string> taken = [];
        foreach (var column in With(Role.Modifier))
        {
            var name = column.Name ?? ModifierName(column);
            column.Name = taken.Add(name) ? name : $"{name}-{column.Letter}";
        }
    }

    private static string ModifierName(Column column) =>
        Names.Slug(
            $"{string.Join(' ', column.Heading.Words.Except(Vocabulary.Probability))} {column.Heading.Number}",
            "modifier"
        );

    // A bare "Description" describes whatever stands to its left.
    private void PlaceDescriptions()
    {
        foreach (
            var (left, column) in columns
                .Zip(columns.Skip(1))
                .Where(pair => pair.Second is { Role: Role.Description, IsMapped: false })
        )
        {
            if (column.Owner is null && column.Heading.Is(Vocabulary.Describing))
            {
                (column.Role, column.Owner) = left.Role switch
                {
                    Role.Hazard => (Role.Consequence, null),
                    Role.Layer => (Role.Description, left),
                    Role.Cause or Role.Frequency => (Role.Description, null),
                    _ => (Role.Ignore, (Column?)null),
                };
            }
        }
    }

    private void KeepFirst(params Role[] roles)
    {
        foreach (
            var column in roles.SelectMany(role => With(role).OrderByDescending(column => column.IsMapped).Skip(1))
        )
        {
            column.Role = Role.Ignore;
        }
    }

    private void ReportFaults()
    {
        var line = header.FirstRow.Number;
        header.MapFaults.ForEach(fault => problems.Error(line, fault));
        if (header is { IsComplete: false, MapFaults: [] } && !header.Missing.Any())
        {
            problems.Error(line, "no row has a heading for each of the needed columns; add a header row");
        }

        foreach (var word in header.Missing.Select(Form.Word))
        {
            problems.Error(
                line,
                $"no column was found for '{word}'; head one so, or name it with {option} {word}=COLUMN"
            );
        }

        foreach (var role in header.Form.Roles.Except(header.Form.Repeatable).Where(role => With(role).Count > 1))
        {
            problems.Error(
                line,
                $"{Figures.List([.. With(role).Select(c => c.ToString())])} could each be '{Form.Word(role)}'; choose one with {option} {Form.Word(role)}={With(role)[0].Letter}"
            );
        }

        foreach (var column in columns)
        {
            if (column.IsFigure && column.Role != Role.Cost && column.Heading.IsScaled)
            {
                problems.Error(
                    line,
                    $"{column} seems to hold logarithms, multiples or another unit; convert it to plain figures and head it so, or leave it out with {option} ignore={column.Letter}"
                );
            }
            else if (
                column is { IsLayerFigure: true, Name: { } layer, IsMapped: false }
                && profile.HoldsNumbers(column)
            )
            {
                problems.Warn(
                    line,
                    $"{column} is credited as one installed layer, '{layer}'; if it holds what is required or proposed, leave it out with {option} ignore={column.Letter}"
                );
            }
            else if (column is { Role: Role.Ignore, IsMapped: false } && profile.HoldsNumbers(column))
            {
                problems.Warn(
                    line,
                    $"{column} holds numbers, but is ignored; if it counts, give its role, as in {option} pfd={column.Letter}"
                );
            }
            else if (
                column is { Role: Role.Modifier or Role.Pfd, Heading.IsPercent: true }
                && profile.HoldsFractions(column)
            )
            {
                problems.Warn(
                    line,
                    $"{column} is read as percentages, so 0.5 is 0.005, though no figure in it is above 1; if they are fractions, take the % out of its heading"
                );
            }
        }
    }

    // Immediate and delayed ignition are alternatives, and a figure that is given twice would count twice.
    private void ReportTwinModifiers()
    {
        var modifiers = With(Role.Modifier).FindAll(column => !column.IsMapped && profile.HoldsNumbers(column));
        foreach (var word in Vocabulary.Chance)
        {
            if (modifiers.FindAll(column => column.Heading.Has([word])) is [var first, var second, ..])
            {
                problems.Error(
                    header.FirstRow.Number,
                    $"{first} and {second} both give a chance of {word}; leave one out with {option} ignore={second.Letter}, or have them multiplied with {option} modifier={second.Letter}"
                );
            }
        }
    }
}
