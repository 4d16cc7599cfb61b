using SisEdge.Files.Input;

namespace SisEdge.Files.Yaml;

/// <summary>
/// The entries of one section. Even a faulty entry is known by its id, so that one fault makes one message.
/// </summary>
internal sealed class IdSet
{
    private readonly string noun;
    private readonly string section;
    private readonly Dictionary<string, Value> byId;
    private readonly HashSet<string> formerIds = [];

    public IdSet(string noun, string section, Value? value)
    {
        this.noun = noun;
        this.section = section;
        Entries = value?.Entries() ?? [];
        byId = Entries.ToDictionary(entry => entry.Key);
    }

    public IReadOnlyList<Value> Entries { get; }

    public Value? Find(string id) => byId.GetValueOrDefault(id);

    /// <summary>The id that a value names, or null with a problem noted.</summary>
    public string? Resolve(Value? value) => value?.Text() is { } id ? Resolve(value, id) : null;

    public string? Resolve(Value value, string id)
    {
        if (Find(id) is { } entry)
        {
            return entry.Key;
        }

        var remedy =
            id.AsSpan().ContainsAny(", ") ? "write several ids as a list, [a, b]"
            : id.Split(':') is [var bare, _] && Find(bare) is not null
                ? $"write '{bare}', which stands for whichever option is in place"
            : value.Problems.Suggest(id, byId.Keys, $"add it under '{section}'");
        return value.Fail<string>($"unknown {noun} {Problems.Quote(id)}; {remedy}");
    }

    /// <summary>The ids that an entry says it had before. Each may pass its evidence on to one entry only.</summary>
    public List<string> FormerIds(Value? list)
    {
        List<string> ids = [];
        foreach (var item in list?.Items() ?? [])
        {
            if (item.Id() is not { } id)
            {
                continue;
            }

            if (Find(id) is not null)
            {
                item.Error($"{noun} '{id}' still exists and keeps its evidence; name an id that is no longer in use");
            }
            else if (!formerIds.Add(id))
            {
                item.Error($"'{id}' is named as a former id twice; keep it on the one that carries on its evidence");
            }

            ids.Add(id);
        }

        return ids;
    }

    /// <summary>The ids that a list names, each of which may stand in it once.</summary>
    public List<string> ResolveAll(Value? list)
    {
        List<string> ids = [];
        HashSet<string> seen = [];
        foreach (var item in list?.Items() ?? [])
        {
            if (Resolve(item) is not { } id)
            {
                continue;
            }

            if (seen.Add(id))
            {
                ids.Add(id);
            }
            else
            {
                item.Error($"{noun} '{id}' is listed twice; list it once");
            }
        }

        return ids;
    }
}
