using SisEdge.Files.Input;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SisEdge.Files.Yaml;

/// <summary>Builds nodes from YamlDotNet's events, and stops as soon as a limit is passed.</summary>
internal sealed class TreeBuilder
{
    private const string StandardTags = "tag:yaml.org,2002:";

    private readonly Parser parser;
    private readonly Problems problems;
    private readonly Dictionary<string, (Node Node, long Values)> anchors = [];
    private long values;
    private long digitEnd = -2;
    private int line = 1;

    private TreeBuilder(string text, Problems problems) =>
        (parser, this.problems) = (new Parser(new StringReader(text)), problems);

    /// <summary>Null, with a problem noted, if the text is not one YAML document.</summary>
    public static Node? Build(string text, Problems problems)
    {
        var builder = new TreeBuilder(text, problems);
        try
        {
            return builder.ReadDocument();
        }
        catch (RefusalException refusal)
        {
            problems.Error(builder.line, refusal.Message);
        }
        catch (YamlException error)
        {
            // Some errors have no place, and so say line 1.
            SyntaxAdvice.Report(
                text,
                error.Start.Index > 0 ? (int)error.Start.Line : builder.line,
                error.Message,
                problems
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner throws these for some unclosed brackets and bad escapes, without saying where.
            SyntaxAdvice.Report(text, builder.line, "it cannot be read from here on", problems);
        }

        return null;
    }

    private Node? ReadDocument()
    {
        Node? root = null;
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var node = Read(depth: 0);
            parser.Consume<DocumentEnd>();
            if (node is not ScalarNode { IsEmpty: true })
            {
                line = node.Line;
                root = root is null
                    ? node
                    : throw new RefusalException(
                        "a second YAML document starts here; remove the '---' above it, or keep it in another file"
                    );
            }
        }

        if (root is null)
        {
            problems.Error(1, "the file is empty; begin it with 'format: 1'");
        }

        return root;
    }

    private Node Read(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        line = (int)start.Start.Line;
        if (start is AnchorAlias alias)
        {
            return Resolve(alias.Value.Value);
        }

        if (depth > Limits.YamlDepth)
        {
            throw new RefusalException(
                $"the file is nested more than {Limits.YamlDepth} deep; check the brackets and the indentation"
            );
        }

        var opening = start as NodeEvent ?? throw new YamlException(start.Start, start.End, "a value is missing");
        if (!opening.Tag.IsEmpty && !opening.Tag.Value.StartsWith(StandardTags, StringComparison.Ordinal))
        {
            problems.Error(
                line,
                "YAML takes a leading '!' for a tag and drops it; write 'not' in a condition, "
                    + "and put other text in quotes"
            );
        }

        var before = values;
        Count(1);
        Node node = opening switch
        {
            Scalar scalar => ReadScalar(scalar),
            SequenceStart => new ListNode(line, ReadItems(depth)),
            _ => new MapNode(line, ReadPairs(depth)),
        };
        if (!opening.Anchor.IsEmpty)
        {
            anchors[opening.Anchor.Value] = (node, values - before);
        }

        return node;
    }

    private Node Resolve(string anchor)
    {
        if (!anchors.TryGetValue(anchor, out var named))
        {
            throw new RefusalException(
                "this alias names no finished anchor; define it with '&' further up, "
                    + "or put text that starts with '*' in quotes"
            );
        }

        Count(named.Values);
        return named.Node;
    }

    private void Count(long more)
    {
        values += more;
        if (values > Limits.YamlValues)
        {
            throw new RefusalException(
                $"with its aliases written out, the file is over the limit of {Limits.YamlValues:N0} values; "
                    + "use fewer aliases, or split it"
            );
        }
    }

    private ScalarNode ReadScalar(Scalar scalar)
    {
        var text = scalar.Value;
        if (text.Length > Limits.TextLength)
        {
            throw new RefusalException(
                $"this text is over the limit of {Limits.TextLength} characters; shorten it, "
                    + "or look for a missing closing quote"
            );
        }

        // Long text counts for more, or aliases could repeat it without bound.
        Count(text.Length / 32);
        var plain = scalar.Style == ScalarStyle.Plain;
        var bare = plain && text.Length > 0;
        var decimals = bare && char.IsAsciiDigit(text[0]) && scalar.Start.Index == digitEnd + 1;
        digitEnd = bare && char.IsAsciiDigit(text[^1]) ? scalar.End.Index : -2;
        return new ScalarNode(line, text.Trim(), plain) { MayBeDecimals = decimals };
    }

    private List<Node> ReadItems(int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return items;
    }

    private List<Pair> ReadPairs(int depth)
    {
        List<Pair> pairs = [];
        Dictionary<string, int> lines = [];
        List<Node> merged = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key =
                Read(depth + 1) as ScalarNode
                ?? throw new RefusalException("a key must be plain text; look for a stray bracket");
            var value = Read(depth + 1);
            if (
                key.MayBeDecimals
                && value is ScalarNode { IsEmpty: true }
                && pairs is [.., { Value: ScalarNode whole } last]
            )
            {
                // YAML splits {pfd: 0,01} into "pfd: 0" and a key "01". Joined again, it is refused for its comma.
                pairs[^1] = last with { Value = whole with { Text = Joined(whole.Text, key.Text) } };
            }
            else if (key is { Text: "<<", Plain: true })
            {
                merged.AddRange(value is ListNode list ? list.Items : [value]);
            }
            else if (lines.TryAdd(key.Text, key.Line))
            {
                pairs.Add(new(key, value));
            }
            else
            {
                problems.Error(
                    key.Line,
                    $"duplicate key {Problems.Quote(key.Text)}, first given on line {lines[key.Text]}; "
                        + "remove or rename one of them"
                );
            }
        }

        foreach (var node in merged)
        {
            var map =
                node as MapNode
                ?? throw new RefusalException(
                    "'<<' merges keys and values only; give it an alias of some, as in '<<: *valve'"
                );
            pairs.AddRange(map.Pairs.Where(pair => lines.TryAdd(pair.Key.Text, pair.Key.Line)));
        }

        return pairs;
    }

    private static string Joined(string whole, string decimals) =>
        whole.Length < Limits.TextLength
            ? $"{whole},{decimals}"
            : throw new RefusalException("this is a long run of numbers without keys; put a list in [ ]");

    private sealed class RefusalException(string message) : Exception(message);
}
