using SisEdge.Files.Input;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Settles what a heading alone cannot say: which layer a PFD belongs to, and which of two alike columns is meant.
/// </summary>
internal sealed class ColumnPlan(Header header)
{
    private readonly List<Column> columns = header.Columns;
    private readonly ColumnContents contents = new(header);

    /// <summary>Settles the header's columns, and reports what is wrong with them.</summary>
    public ColumnFaults Settle()
    {
        ColumnFaults.Complete(header, contents);
        if (header.Kind == TableKind.Worksheet)
        {
            Bands.Apply(header, contents);
            PreferIds(Role.Hazard, Role.Consequence);
            PreferIds(Role.Cause, Role.Description);
            PlaceUnits();
            FindOpportunities();
            NameModifiers();
            new LayerColumns(columns, contents).Pair();
            PlaceDescriptions();
            ChooseCategory();
            DropIdleColumns();
            WarnOfUnknownBands();
        }
        else
        {
            PreferIds(Role.Measure, Role.Description);
        }

        KeepFirst(Role.Scenario, Role.Consequence, Role.Description);
        var faults = new ColumnFaults(header, contents);
        faults.Report();
        ReportTwinModifiers(faults);
        return faults;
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
                && !contents.HoldsNumbers(column)
                && (
                    next.Role == Role.Modifier
                        ? next.Heading.Has(Vocabulary.Probability) && !contents.IsEmpty(column)
                        : !next.IsMapped && next.Heading.Is(Vocabulary.Probability)
                )
            )
            {
                column.Role = Role.Ignore;
                next.Name = next.Role == Role.Modifier ? null : ModifierName(column);
                next.Role = Role.Modifier;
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
                column.Owner = left.Role == Role.Layer ? left : null;
                column.Role = left.Role switch
                {
                    Role.Hazard => Role.Consequence,
                    Role.Layer or Role.Cause or Role.Frequency => Role.Description,
                    _ => Role.Ignore,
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

    /// <summary>"Unit" may as well name a part of the plant, so its cells decide.</summary>
    private void PlaceUnits()
    {
        foreach (var column in columns.Where(column => column.Role is Role.Unit or Role.Ignore))
        {
            var left = columns.LastOrDefault(other => other.Index < column.Index);
            var isUnit =
                column.Role == Role.Unit
                    ? column.IsMapped || left is { IsRate: true, Unit: null } || contents.HoldsUnits(column)
                    : !column.IsMapped && left is { IsRate: true } && contents.HoldsUnits(column);
            var rate =
                column.Heading.Has(Vocabulary.Target) ? With(Role.Target).FirstOrDefault()
                : left is { IsRate: true } ? left
                : With(Role.Frequency).FirstOrDefault();
            column.Owner = isUnit ? rate : null;
            column.Role = column.Owner is null ? Role.Ignore : Role.Unit;
        }
    }

    /// <summary>"Regenerations per year" counts the opportunities of a "Frequency per regeneration".</summary>
    private void FindOpportunities()
    {
        var nouns = With(Role.Frequency)
            .Where(frequency => frequency.Unit == RateUnit.PerOpportunity && With(Role.Opportunities) is [])
            .Select(frequency => Glossary.Phrase(frequency.Heading.Text).Split(' ')[^1].TrimEnd('y'));
        foreach (var noun in nouns)
        {
            columns
                .FindAll(column =>
                    column is { Role: Role.Ignore, IsMapped: false, Unit: not (null or RateUnit.PerOpportunity) }
                    && column.Heading.Words.Any(word => word.StartsWith(noun, StringComparison.Ordinal))
                )
                .ForEach(column => column.Role = Role.Opportunities);
        }
    }

    /// <summary>
    /// A category matters only where a hazard has more than one. Who is harmed goes before how badly.
    /// </summary>
    private void ChooseCategory()
    {
        var chosen = With(Role.Category)
            .Where(column => column.IsMapped || contents.Given(column).Skip(1).Any())
            .OrderByDescending(column => column.IsMapped)
            .ThenByDescending(column =>
                contents.Given(column).All(cell => new Heading(cell.Text).Is(Vocabulary.Receptor))
            )
            .FirstOrDefault();
        With(Role.Category).ForEach(column => column.Role = column == chosen ? Role.Category : Role.Ignore);
    }

    private void DropIdleColumns()
    {
        var countsOpportunities = With(Role.Frequency)
            .Exists(frequency =>
                frequency.Unit is null or RateUnit.PerOpportunity
                || columns.Exists(column => column.Owner == frequency)
                || header.Below.Any(row => RateUnit.OfCell(row[frequency.Index].Text).Unit == RateUnit.PerOpportunity)
            );
        foreach (var column in columns.Where(column => !column.IsMapped && column.Owner is null))
        {
            var isIdle = column.Role switch
            {
                Role.Opportunities => !countsOpportunities,
                Role.Remark => contents
                    .Given(column)
                    .All(cell => !cell.Text.Any(char.IsLetter) || Remarks.IsHarmless(cell.Text))
                    && !HasLongTail(column),
                _ => false,
            };
            column.Role = isIdle ? Role.Ignore : column.Role;
        }
    }

    private bool HasLongTail(Column column) => contents.Given(column).Count() >= Limits.HeaderRows;

    private void WarnOfUnknownBands()
    {
        var credited = columns.Where(column =>
            (column.Role == Role.Layer || column.IsLayerFigure)
            && column is { Owner: null, DeniedBy: null, IsMapped: false }
        );
        foreach (var column in credited)
        {
            var isOwnHeading = (Heading band) => column.Heading.Text.Contains(band.Text, StringComparison.Ordinal);
            if (column.Bands.Find(band => !isOwnHeading(band) && !Bands.IsUnderstood(band)) is { } band)
            {
                header.Sheet.Problems.Warn(
                    header.FirstRow.Number,
                    $"{column} stands under {Problems.Quote(band.Text)}, which was not understood, and is credited; "
                        + $"if its layers do not count, leave it out with --map ignore={column.Letter}"
                );
            }
        }
    }

    // Immediate and delayed ignition are alternatives, and a figure that is given twice would count twice.
    private void ReportTwinModifiers(ColumnFaults faults)
    {
        var modifiers = With(Role.Modifier).FindAll(column => !column.IsMapped && contents.HoldsNumbers(column));
        foreach (var word in Vocabulary.Chance)
        {
            if (modifiers.FindAll(column => column.Heading.Has([word])) is [var first, var second, ..])
            {
                faults.Error(
                    $"{first} and {second} both give a chance of {word}; "
                        + $"leave one out with --map ignore={second.Letter}, "
                        + $"or have them multiplied with --map modifier={second.Letter}",
                    $"ignore={second.Letter}"
                );
            }
        }
    }
}
