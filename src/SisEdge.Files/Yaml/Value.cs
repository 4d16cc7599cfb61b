using SisEdge.Files.Input;

namespace SisEdge.Files.Yaml;

/// <summary>
/// A node and the keys that lead to it. Asked for a shape that it lacks, it notes a problem and gives nothing.
/// </summary>
internal sealed class Value
{
    private readonly Value? parent;

    private Value(Value? parent, string key, int line, Node node, Problems problems) =>
        (this.parent, Key, Line, Node, Problems) = (parent, key, line, node, problems);

    /// <summary>Empty for the root and for an item of a list.</summary>
    public string Key { get; }

    public int Line { get; }

    public Node Node { get; }

    public Problems Problems { get; }

    public bool IsEmpty => Node is ScalarNode { IsEmpty: true };

    private string Path => parent?.Path is { Length: > 0 } above ? (Key.Length > 0 ? $"{above}/{Key}" : above) : Key;

    /// <summary>The root of a file of format 1, or null with a problem noted.</summary>
    public static Value? Root(string text, Problems problems)
    {
        if (TreeBuilder.Build(text, problems) is not { } node)
        {
            return null;
        }

        var root = new Value(null, "", node.Line, node, problems);
        if (node is not MapNode)
        {
            root.Error(
                "this is not a plant or gateway file, which begins with 'format: 1'; for a spreadsheet, "
                    + "use 'sisedge import'"
            );
            return null;
        }

        return root.Find("format") is { } format && format.Integer(1, int.MaxValue) > 1
            ? format.Fail<Value>("the file is newer than this SisEdge, which reads format 1; update SisEdge")
            : root;
    }

    public void Error(string message) => ErrorAt(Line, message);

    public void ErrorAt(int line, string message) => Problems.Error(line, Labelled(message));

    public void Warn(string message) => Problems.Warn(Line, Labelled(message));

    /// <summary>Notes the problem, and stands for the value that could not be read.</summary>
    public T? Fail<T>(string message)
    {
        Error(message);
        return default;
    }

    public Value Child(Pair pair) => new(this, pair.Key.Text, pair.Key.Line, pair.Value, Problems);

    /// <summary>Looks ahead at one key, without judging the others.</summary>
    public Value? Find(string key) =>
        (Node as MapNode)?.Pairs.Where(pair => pair.Key.Text == key).Select(Child).FirstOrDefault();

    public Fields Fields(string[] known) => new(this, Pairs(), known);

    /// <summary>The entries of a mapping whose keys the user chooses.</summary>
    public IEnumerable<Value> Members() => Pairs().Select(Child);

    /// <summary>The entries of a mapping whose keys are ids.</summary>
    public List<Value> Entries()
    {
        List<Value> entries = [.. Members()];
        foreach (var entry in entries.Where(entry => !Ids.IsValid(entry.Key)))
        {
            ErrorAt(entry.Line, Ids.Refusal(entry.Key));
        }

        return entries;
    }

    /// <summary>The items of a list. A lone value is a list of one.</summary>
    public List<Value> Items() =>
        Node switch
        {
            ListNode list => [.. list.Items.Select(item => new Value(this, "", item.Line, item, Problems))],
            ScalarNode => IsEmpty ? [] : [this],
            _ => Fail<List<Value>>("this must be a list; start each item with '- ', or write [a, b]") ?? [],
        };

    public string? Text() =>
        Node switch
        {
            ScalarNode { IsEmpty: false, Text.Length: > 0 } scalar => scalar.Text,
            ScalarNode => Fail<string>("it has no value; give one, or remove it"),
            _ => Fail<string>("this must be a single value; put text that holds brackets or ': ' in quotes"),
        };

    /// <summary>Text that no figure depends on, so it may be left blank.</summary>
    public string? Label() => Node is ScalarNode { IsEmpty: true } or ScalarNode { Text: "" } ? null : Text();

    private IReadOnlyList<Pair> Pairs() =>
        Node is MapNode map ? map.Pairs
        : IsEmpty ? []
        : Fail<Pair[]>(
            $"this must hold keys and values, not {(Node is ListNode ? "a list" : "a single value")}; write 'key: "
                + "value', with a space after the colon"
        ) ?? [];

    private string Labelled(string message) => Path is { Length: > 0 } path ? $"{path}: {message}" : message;
}
