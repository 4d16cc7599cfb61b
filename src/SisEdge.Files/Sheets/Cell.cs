using System.Buffers;

namespace SisEdge.Files.Sheets;

internal enum CellKind
{
    /// <summary>As typed, so a number in it has the writer's own decimal mark.</summary>
    Text,

    /// <summary>A workbook's number, in invariant notation.</summary>
    Number,

    /// <summary>A workbook's number that is shown as a percentage: 0.1 for 10 %.</summary>
    Percent,

    Date,

    /// <summary>An error such as #REF!, or a formula that was never calculated.</summary>
    Broken,

    StruckOut,
}

/// <param name="IsCopy">It repeats the cell above, by a merge or a ditto mark.</param>
internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text, bool IsCopy = false)
{
    private static readonly SearchValues<char> Invisible = SearchValues.Create(
        "\u00AD\u200B\u200E\u200F\u202A\u202C\u2060\uFEFF"
    );

    public static Cell Blank { get; } = new("");

    /// <summary>How many columns it is merged over. Zero if it is not merged.</summary>
    public int Span { get; init; }

    /// <summary>Where the file has it, if it was moved to make a table of a form.</summary>
    public (int Row, int Column)? Origin { get; init; }

    public bool IsBlank => Text.Length == 0;

    /// <summary>Something was written in this very cell.</summary>
    public bool IsOwn => !IsBlank && !IsCopy;

    /// <summary>Without the spaces around it, and without the invisible marks that come with pasted text.</summary>
    public static string Tidy(string text) =>
        Accents
            .Compose(
                text.AsSpan().ContainsAny(Invisible) ? string.Concat(text.Where(c => !Invisible.Contains(c))) : text
            )
            .Trim();

    /// <summary>A for column 0, AA for 26.</summary>
    public static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    /// <summary>The column that letters name, or -1.</summary>
    public static int Column(ReadOnlySpan<char> letters)
    {
        var column = 0;
        foreach (var letter in letters)
        {
            if (letters.Length > 3 || !char.IsAsciiLetter(letter))
            {
                return -1;
            }

            column = (column * 26) + char.ToUpperInvariant(letter) - 'A' + 1;
        }

        return column - 1;
    }
}
