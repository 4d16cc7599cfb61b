using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

internal sealed class Column(int index, Heading heading, Role role)
{
    public int Index => index;

    /// <summary>Its row in the file, where a sheet has its headings down the side.</summary>
    public int? SourceRow { get; set; }

    /// <summary>What --map calls it.</summary>
    public string Letter => SourceRow is { } row ? $"{row}" : Cell.Letters(index);

    public Heading Heading => heading;

    /// <summary>The headings that span it from above, nearest first.</summary>
    public List<Heading> Bands { get; } = [];

    public Role Role { get; set; } = role;

    /// <summary>The user gave its role.</summary>
    public bool IsMapped { get; set; }

    /// <summary>Of a rate, unless a cell states its own.</summary>
    public string? Unit { get; set; } = heading.Unit;

    /// <summary>
    /// The layer that this figure, description, answer or remark is about, or the rate that has this unit.
    /// </summary>
    public Column? Owner { get; set; }

    /// <summary>What a modifier is called, or the layer that a PFD or RRF without an owner stands for.</summary>
    public string? Name { get; set; }

    /// <summary>The heading or band that denies its layers credit.</summary>
    public Heading? DeniedBy { get; set; }

    public bool IsRate =>
        Role is Role.Target or Role.Frequency or Role.Mitigated or Role.Opportunities or Role.Lambda or Role.Detected;

    public bool IsLayerFigure => Role is Role.Pfd or Role.Rrf or Role.Credits;

    public bool IsFigure =>
        IsRate
        || IsLayerFigure
        || Role
            is Role.Modifier
                or Role.Cost
                or Role.Beta
                or Role.Scale
                or Role.Offset
                or Role.Low
                or Role.High
                or Role.Seconds;

    public bool TakesDates => Role is Role.Remark or Role.Time or Role.Clock or Role.Tested or Role.Note;

    public ColumnUse Use => new(Letter, heading.Text, DeniedBy is null ? Reading : $"{Reading}, with no credit");

    private string Reading =>
        Role switch
        {
            Role.Ignore => "ignored",
            Role.Unit when Owner is not null => $"unit of {Owner.Letter}",
            _ when IsRate && Unit is not null => $"{TableKind.Word(Role)}, {Unit.Trim()}",
            _ when Owner is not null => $"{TableKind.Word(Role)} of the layer in {Owner.Letter}",
            Role.Modifier when Name is not null => $"modifier '{Name}'",
            _ when Name is not null => $"{TableKind.Word(Role)} of the layer '{Name}'",
            _ => TableKind.Word(Role),
        };

    public override string ToString()
    {
        var place = SourceRow is null ? $"column {Letter}" : $"row {Letter}";
        return heading.Text.Length > 0 ? $"{place} ({heading.Text})" : place;
    }
}
