using SisEdge.Files.Input;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SisEdge.Files.Editing;

/// <summary>
/// A YAML file whose values can be changed in place. YamlDotNet's own model drops comments and layout, so its events
/// only tell where each value stands in the text.
/// </summary>
internal sealed class YamlEditor
{
    private readonly string text;
    private readonly Parser parser;
    private readonly Problems problems;

    /// <param name="text">Valid YAML with a map at its top, and '\n' line ends.</param>
    public YamlEditor(string text, string name)
    {
        this.text = text;
        problems = new(name);
        parser = new Parser(new StringReader(text));
        parser.Consume<StreamStart>();
        parser.Consume<DocumentStart>();
        if (!parser.TryConsume<MappingStart>(out var opening))
        {
            throw problems.Refusal(1, "the file does not begin with keys and values; begin it with 'format: 1'");
        }

        (Root, var start, var end) = ReadCollection(opening, indent: 0, sharedAt: null);
        Before = text[..start];
        After = text[end..];
    }

    /// <summary>The comments at the top of the file.</summary>
    public string Before { get; set; }

    public YamlCollection Root { get; }

    public string After { get; }

    public override string ToString() => Before + Root + After;

    private static int At(Mark mark) => (int)mark.Index;

    private int ColumnOf(int index) => index - (index == 0 ? 0 : text.LastIndexOf('\n', index - 1) + 1);

    private int EndOfLine(int index) => text.IndexOf('\n', index) is >= 0 and var end ? end : text.Length;

    private (YamlCollection Collection, int Start, int End) ReadCollection(NodeEvent opening, int indent, int? sharedAt)
    {
        var isMap = opening is MappingStart;
        var isFlow =
            opening is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow };
        var start = isFlow ? text.IndexOf(isMap ? '{' : '[', At(opening.Start)) : StartOfEntry(isMap, isFlow);
        var collection = new YamlCollection(problems, isMap, isFlow, isFlow ? indent : ColumnOf(start))
        {
            SharedAt = opening.Anchor.IsEmpty ? sharedAt : (int)opening.Start.Line,
        };
        var end = isFlow ? start + 1 : start;
        while (!parser.Accept<MappingEnd>(out _) && !parser.Accept<SequenceEnd>(out _))
        {
            var entryStart = StartOfEntry(isMap, isFlow);
            var isFirstOfBlock = !isFlow && entryStart == start;
            var lead = isFirstOfBlock ? null : text[end..entryStart];
            (var entry, end) = ReadEntry(collection, isMap, entryStart, isFlow ? indent : ColumnOf(start));
            entry.Lead = lead;
            collection.Keep(entry);
        }

        var closing = At(parser.Consume<ParsingEvent>().Start);
        collection.Closing = isFlow ? text[end..closing] : "";
        return (collection, start, isFlow ? closing + 1 : end);
    }

    private int StartOfEntry(bool isMap, bool isFlow)
    {
        parser.Accept<ParsingEvent>(out var next);
        var start = At(next!.Start);
        while (!isMap && !isFlow)
        {
            // The dash may stand on an earlier line, with comments between it and its item.
            start = text.LastIndexOf('-', start - 1);
            if (text.AsSpan(start - ColumnOf(start), ColumnOf(start)).Trim(" -").IsEmpty)
            {
                break;
            }
        }

        return start;
    }

    private (YamlEntry Entry, int End) ReadEntry(YamlCollection owner, bool isMap, int start, int indent)
    {
        var keyEvent = isMap ? parser.Consume<ParsingEvent>() : null;
        var opening = parser.Consume<ParsingEvent>();
        var valueStart = At(opening.Start);
        var end = At(opening.End);
        YamlCollection? collection = null;
        if (opening is MappingStart or SequenceStart)
        {
            (collection, valueStart, end) = ReadCollection((NodeEvent)opening, indent + 2, owner.SharedAt);
        }
        else
        {
            end = valueStart + text.AsSpan(valueStart..end).TrimEnd().Length;
        }

        var lineEnd = owner.IsFlow ? end : EndOfLine(end);
        var entry = new YamlEntry(keyEvent is null ? null : (keyEvent as Scalar)?.Value ?? "", text[start..valueStart])
        {
            Text = collection is null ? text[valueStart..end] : "",
            Scalar = (opening as Scalar)?.Value,
            Collection = collection,
            Tail = text[end..lineEnd],
            IsShared = opening is AnchorAlias or NodeEvent { Anchor.IsEmpty: false },
            Line = (int)opening.Start.Line,
        };
        return (entry, lineEnd);
    }
}
