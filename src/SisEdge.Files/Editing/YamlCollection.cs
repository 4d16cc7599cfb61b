using System.Text;
using SisEdge.Files.Input;

namespace SisEdge.Files.Editing;

/// <summary>
/// A map or a list that can be changed, and is written out with its layout and comments as they were.
/// </summary>
/// <param name="indent">The column of its entries, or of those that it would have as a block.</param>
internal sealed class YamlCollection(Problems problems, bool isMap, bool isFlow, int indent)
{
    private readonly List<YamlEntry> entries = [];
    private readonly Dictionary<string, YamlEntry> byKey = [];

    public bool IsMap => isMap;

    public bool IsFlow { get; private set; } = isFlow;

    /// <summary>What stands between its last entry and its closing bracket.</summary>
    public string Closing { get; set; } = "";

    /// <summary>It is a block that does not begin on a line of its own yet.</summary>
    public bool NeedsLineBreak { get; set; }

    /// <summary>The line of the anchor that it stands under, if any.</summary>
    public int? SharedAt { get; init; }

    /// <summary>The key before which others are added. Without it, they go at the end.</summary>
    public string? AddsBefore { get; set; }

    public IEnumerable<YamlEntry> Entries => entries.Where(entry => !entry.IsRemoved);

    public YamlEntry? this[string key] => byKey.GetValueOrDefault(key);

    /// <summary>Takes in an entry of the file.</summary>
    public void Keep(YamlEntry entry)
    {
        entries.Add(entry);
        if (entry.Key is not null)
        {
            byKey[entry.Key] = entry;
        }
    }

    /// <summary>Gives the key this value, which is YAML. Null changes nothing.</summary>
    public void Set(string key, string? value)
    {
        var entry = this[key];
        if (value is null || (entry is not null && (entry.Collection?.ToString() ?? entry.Text) == value))
        {
            return;
        }

        RefuseIfShared(entry);
        entry ??= Add(key);
        entry.Head =
            entry.Collection is { IsFlow: false } || entry.Text is "" ? $"{YamlText.Scalar(key)}: " : entry.Head;
        entry.Collection = null;
        entry.Text = value;
    }

    /// <summary>Adds an item to a list. The comment is left out inside brackets.</summary>
    public void Append(string value, string? comment = null)
    {
        RefuseIfShared(null);
        var tail = IsFlow || comment is null ? "" : $"  # {comment}";
        Keep(new(null, IsFlow ? "" : "- ") { Text = value, Tail = tail });
    }

    public void Remove(YamlEntry? entry)
    {
        if (entry is not null)
        {
            RefuseIfShared(entry);
            entry.IsRemoved = true;
            byKey.Remove(entry.Key ?? "");
        }
    }

    /// <summary>The map under this key, made if there is none.</summary>
    public YamlCollection Map(string key, bool onOneLine = false) => Child(key, asMap: true, onOneLine);

    /// <summary>The list under this key, made if there is none. A single value becomes its first item.</summary>
    public YamlCollection List(string key, bool onOneLine = false) => Child(key, asMap: false, onOneLine);

    /// <summary>Spreads a map in braces over a line for each key, unless it stands in brackets itself.</summary>
    public void Unfold(YamlCollection parent)
    {
        if (IsFlow && !parent.IsFlow && SharedAt is null && !ToString().Contains('\n'))
        {
            IsFlow = false;
            NeedsLineBreak = true;
            entries.ForEach(entry => entry.Lead = null);
        }
    }

    public override string ToString()
    {
        var text = new StringBuilder();
        var isFirst = true;
        foreach (var entry in entries)
        {
            var lead = entry.Lead ?? (IsFlow ? ", " : "\n" + new string(' ', indent));
            if (entry.IsRemoved)
            {
                text.Append(CommentsIn(lead));
                continue;
            }

            lead =
                !IsFlow ? lead
                : isFirst
                    ? entry.Lead is null ? ""
                        : WithoutComma(lead)
                : lead;
            text.Append(IsFlow && isFirst && entry != entries[0] ? lead.TrimStart(' ') : lead).Append(entry);
            isFirst = false;
        }

        var brackets = isMap ? "{}" : "[]";
        return IsFlow ? $"{brackets[0]}{text}{(isFirst ? WithoutComma(Closing) : Closing)}{brackets[1]}"
            : isFirst ? $"{(NeedsLineBreak ? "" : "  ")}{brackets}{text}"
            : NeedsLineBreak ? text.ToString()
            : text.ToString().TrimStart();
    }

    private static string WithoutComma(string lead) =>
        string.Join(
            '\n',
            lead.Split('\n')
                .Select(line => line.TrimStart(' ', '\t').StartsWith(',') ? line.Remove(line.IndexOf(','), 1) : line)
        );

    private string CommentsIn(string lead) =>
        !lead.Contains('#') ? ""
        : IsFlow ? WithoutComma(lead)
        : lead[..lead.LastIndexOf('\n')];

    private YamlEntry Add(string key)
    {
        var entry = new YamlEntry(key, $"{YamlText.Scalar(key)}: ");
        var next = AddsBefore is null ? -1 : entries.FindIndex(other => other.Key == AddsBefore);
        entries.Insert(next > 0 ? next : entries.Count, entry);
        return byKey[key] = entry;
    }

    private YamlCollection Child(string key, bool asMap, bool onOneLine)
    {
        var entry = this[key];
        if (entry?.Collection is { } known)
        {
            if (!onOneLine && known.entries is [])
            {
                known.Unfold(this);
            }

            return known;
        }

        RefuseIfShared(entry ?? this["<<"]);
        var inBrackets = IsFlow || onOneLine;
        var child = new YamlCollection(problems, asMap, inBrackets, indent + 2) { NeedsLineBreak = !inBrackets };
        if (entry is { Text: not ("" or "~" or "null") })
        {
            child.Keep(new(null, inBrackets ? "" : "- ") { Text = entry.Text, Scalar = entry.Scalar });
        }

        if (entry is null)
        {
            // An empty line sets the sections of a file apart.
            entry = Add(key);
            entry.Lead = indent == 0 && !IsFlow ? "\n\n" : null;
        }

        entry.Head = $"{YamlText.Scalar(key)}: ";
        entry.Collection = child;
        return child;
    }

    private void RefuseIfShared(YamlEntry? entry)
    {
        if ((entry is { IsShared: true } ? entry.Line : SharedAt) is { } line)
        {
            throw problems.Refusal(
                line,
                "this has to change, but it is shared through an anchor or an alias; write it out, and run this again"
            );
        }
    }
}
