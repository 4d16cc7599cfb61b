namespace SisEdge.Files.Editing;

/// <summary>A pair of a map or an item of a list, with the text around its value as the file has it.</summary>
/// <param name="key">Null for an item.</param>
/// <param name="head">The key with its colon, or the dash.</param>
internal sealed class YamlEntry(string? key, string head)
{
    public string? Key => key;

    /// <summary>
    /// The comma, line breaks and comments between the entry before and this one. Null if it was added.
    /// </summary>
    public string? Lead { get; set; }

    public string Head { get; set; } = head;

    /// <summary>Its value as written, unless that is a map or a list.</summary>
    public string Text { get; set; } = "";

    /// <summary>What a scalar says, without its quotes.</summary>
    public string? Scalar { get; set; }

    public YamlCollection? Collection { get; set; }

    /// <summary>The rest of its last line, where a comment may stand.</summary>
    public string Tail { get; set; } = "";

    /// <summary>It has an anchor or is an alias, so a change to it would show in other places too.</summary>
    public bool IsShared { get; init; }

    public int Line { get; init; }

    public bool IsRemoved { get; set; }

    public override string ToString()
    {
        var value = Collection?.ToString() ?? Text;
        return (value.StartsWith('\n') ? Head.TrimEnd(' ') : Head) + value + Tail;
    }
}
