using SisEdge.Core.Changes;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Comparing;

/// <summary>Finds the values that differ between two plant files, in the order of the newer file.</summary>
internal sealed class TreeComparison
{
    /// <summary>The key by which an entry names its earlier ids.</summary>
    private const string Was = "was";

    /// <summary>The key by which a scenario is known, since it has no id.</summary>
    private const string Cause = "cause";

    private readonly List<FigureChange> changes = [];

    /// <summary>The new id of each renamed entry, so that a reference which follows a renaming is no change.</summary>
    private readonly Dictionary<string, string> renamed = [];

    public static List<FigureChange> Of(Node before, Node after)
    {
        var comparison = new TreeComparison();
        comparison.FindRenamed(before, after);
        comparison.Compare("", before, after);
        return comparison.changes;
    }

    private static Dictionary<string, Node> Members(Node? node) =>
        (node as MapNode)?.Pairs.DistinctBy(pair => pair.Key.Text).ToDictionary(p => p.Key.Text, p => p.Value) ?? [];

    /// <summary>A lone value is a list of one.</summary>
    private static IReadOnlyList<Node> Items(Node? node) =>
        node switch
        {
            ListNode list => list.Items,
            null or ScalarNode { IsEmpty: true } => [],
            _ => [node],
        };

    private static string Below(string path, string key) => path.Length == 0 ? key : $"{path}/{key}";

    /// <summary>The id that an entry had in the old file and that the new one has given up, if it names one.</summary>
    private static string? EarlierId(Node entry, Dictionary<string, Node> before, Dictionary<string, Node> after) =>
        Items(Members(entry).GetValueOrDefault(Was))
            .OfType<ScalarNode>()
            .Select(id => id.Text)
            .FirstOrDefault(id => before.ContainsKey(id) && !after.ContainsKey(id));

    private void FindRenamed(Node before, Node after)
    {
        var oldSections = Members(before);
        foreach (var (name, section) in Members(after))
        {
            var oldEntries = Members(oldSections.GetValueOrDefault(name));
            var entries = Members(section);
            foreach (var (id, entry) in entries.Where(entry => !oldEntries.ContainsKey(entry.Key)))
            {
                if (EarlierId(entry, oldEntries, entries) is { } earlier)
                {
                    renamed[earlier] = id;
                }
            }
        }
    }

    private void Compare(string path, Node? before, Node? after)
    {
        before = before is ScalarNode { IsEmpty: true } ? null : before;
        after = after is ScalarNode { IsEmpty: true } ? null : after;
        var isSection = !path.Contains('/') && (before ?? after) is MapNode;
        if ((before is MapNode && after is MapNode) || isSection)
        {
            CompareMembers(path, Members(before), Members(after));
        }
        else if (Items(before).Concat(Items(after)).All(item => item is MapNode) && (before ?? after) is ListNode)
        {
            CompareScenarios(path, Items(before), Items(after));
        }
        else if (!SameItems(before, after))
        {
            Add(path, before, after);
        }
    }

    private void CompareMembers(string path, Dictionary<string, Node> before, Dictionary<string, Node> after)
    {
        HashSet<string> paired = [];
        foreach (var (key, value) in after)
        {
            var oldKey = before.ContainsKey(key) ? key : EarlierId(value, before, after) ?? key;
            paired.Add(oldKey);
            if (oldKey != key)
            {
                changes.Add(new(Below(Below(path, key), "id"), oldKey, key));
            }

            var followsRenaming =
                key == Was && Items(value).Any(id => id is ScalarNode s && renamed.ContainsKey(s.Text));
            if (!followsRenaming)
            {
                Compare(Below(path, key), before.GetValueOrDefault(oldKey), value);
            }
        }

        foreach (var (key, value) in before.Where(member => !paired.Contains(member.Key)))
        {
            Compare(Below(path, key), value, null);
        }
    }

    /// <summary>
    /// Those that are the same in both files are set aside first, and the rest are paired by their cause.
    /// </summary>
    private void CompareScenarios(string path, IReadOnlyList<Node> before, IReadOnlyList<Node> after)
    {
        var oldOnes = Unmatched(before, after, areOld: true);
        foreach (var scenario in Unmatched(after, before, areOld: false))
        {
            var cause = CauseOf(scenario);
            var index = oldOnes.FindIndex(old => renamed.GetValueOrDefault(CauseOf(old), CauseOf(old)) == cause);
            Compare(Below(path, cause), index < 0 ? null : oldOnes[index], scenario);
            if (index >= 0)
            {
                oldOnes.RemoveAt(index);
            }
        }

        foreach (var scenario in oldOnes)
        {
            Add(Below(path, CauseOf(scenario)), scenario, null);
        }
    }

    private static string CauseOf(Node scenario) =>
        (Members(scenario).GetValueOrDefault(Cause) as ScalarNode)?.Text ?? "";

    private List<Node> Unmatched(IReadOnlyList<Node> these, IReadOnlyList<Node> others, bool areOld)
    {
        var left = others.CountBy(other => Meaning(other, !areOld)).ToDictionary();
        List<Node> unmatched = [];
        foreach (var node in these)
        {
            var meaning = Meaning(node, areOld);
            left[meaning] = left.GetValueOrDefault(meaning) - 1;
            if (left[meaning] < 0)
            {
                unmatched.Add(node);
            }
        }

        return unmatched;
    }

    private bool SameItems(Node? before, Node? after)
    {
        var now = Meaning(new ListNode(0, Items(after)), followRenamings: false);
        var then = new ListNode(0, Items(before));
        return now == Meaning(then, followRenamings: false) || now == Meaning(then, followRenamings: true);
    }

    private string Meaning(Node node, bool followRenamings) =>
        node switch
        {
            ScalarNode scalar => NodeText.Meaning(
                followRenamings ? renamed.GetValueOrDefault(scalar.Text, scalar.Text) : scalar.Text
            ),
            ListNode list => InAnyOrder(list.Items.Select(item => Meaning(item, followRenamings))),
            _ => InAnyOrder(Members(node).Select(member => $"{member.Key}\t{Meaning(member.Value, followRenamings)}")),
        };

    private static string InAnyOrder(IEnumerable<string> parts) =>
        $"[{string.Join('\n', parts.Order(StringComparer.Ordinal))}]";

    private void Add(string path, Node? before, Node? after) =>
        changes.Add(
            new(path, before is null ? null : NodeText.Written(before), after is null ? null : NodeText.Written(after))
        );
}
