using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

internal sealed class Column(int index, Heading heading, Role role)
{
    public int Index => index;

    public string Letter => Cell.Letters(index);

    public Heading Heading => heading;

    public Role Role { get; set; } = role;

    /// <summary>The user gave its role.</summary>
    public bool IsMapped { get; set; }

    /// <summary>Of a rate, unless a cell states its own.</summary>
    public string? Unit { get; set; } = heading.Unit;

    /// <summary>The layer column that this PFD, RRF, description or yes and no belongs to.</summary>
    public Column? Owner { get; set; }

    /// <summary>What a modifier is called, or the layer that a PFD or RRF without an owner stands for.</summary>
    public string? Name { get; set; }

    public bool IsRate => Role is Role.Target or Role.Frequency or Role.Mitigated;

    public bool IsLayerFigure => Role is Role.Pfd or Role.Rrf;

    public bool IsFigure => IsRate || IsLayerFigure || Role is Role.Modifier or Role.Cost;

    public ColumnUse Use =>
        new(
            Letter,
            heading.Text,
            Role switch
            {
                Role.Ignore => "ignored",
                _ when IsRate && Unit is not null => $"{Form.Word(Role)}, {Unit.Trim()}",
                _ when Owner is not null => $"{Form.Word(Role)} of the layer in {Owner.Letter}",
                _ when Name is not null => Role == Role.Modifier
                    ? $"modifier '{Name}'"
                    : $"{Form.Word(Role)} of the layer '{Name}'",
                _ => Form.Word(Role),
            }
        );

    public override string ToString() =>
        heading.Text.Length > 0 ? $"column {Letter} ({heading.Text})" : $"column {Letter}";
}
