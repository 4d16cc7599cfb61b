namespace SisEdge.Files.Yaml;

/// <summary>
/// A piece of a YAML file. An alias is the very node that it names, so a tree never outgrows its file.
/// </summary>
internal abstract record Node(int Line);

/// <param name="Plain">Written without quotes.</param>
internal sealed record ScalarNode(int Line, string Text, bool Plain) : Node(Line)
{
    /// <summary>
    /// It is the 5 of [1,5]: only a comma parts its first digit from the last digit of the value before.
    /// </summary>
    public bool MayBeDecimals { get; init; }

    public bool IsEmpty => Plain && Text is "" or "~" or "null" or "Null" or "NULL";
}

internal sealed record ListNode(int Line, IReadOnlyList<Node> Items) : Node(Line);

internal sealed record MapNode(int Line, IReadOnlyList<Pair> Pairs) : Node(Line);

internal readonly record struct Pair(ScalarNode Key, Node Value);
