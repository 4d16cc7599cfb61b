using System.Collections;
using System.Runtime.CompilerServices;

namespace SisEdge.Core.Plants;

/// <summary>An entry of a plant file's section.</summary>
public abstract record Entry
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    /// <summary>The ids that it had before, whose evidence it carries on.</summary>
    public IReadOnlyList<string> Was { get; init; } = [];

    /// <summary>"S3 (Emergency drain valve)", or the id alone.</summary>
    public string Label => Name is null ? Id : $"{Id} ({Name})";
}

/// <summary>Entries in file order, also found by id.</summary>
[CollectionBuilder(typeof(Section), nameof(Section.Create))]
public sealed class Section<T> : IReadOnlyList<T>
    where T : Entry
{
    private readonly T[] entries;
    private readonly Dictionary<string, int> indices;

    internal Section(T[] entries)
    {
        this.entries = entries;
        indices = new(entries.Length, StringComparer.Ordinal);
        for (var i = 0; i < entries.Length; i++)
        {
            indices.Add(entries[i].Id, i);
        }
    }

    public int Count => entries.Length;

    public T this[int index] => entries[index];

    public T this[string id] => entries[indices[id]];

    public T? Find(string? id) => id is not null && indices.TryGetValue(id, out var index) ? entries[index] : null;

    /// <summary>The entry's position, or -1.</summary>
    public int IndexOf(string id) => indices.TryGetValue(id, out var index) ? index : -1;

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)entries).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Lets a section be written as a collection expression.</summary>
public static class Section
{
    public static Section<T> Create<T>(ReadOnlySpan<T> entries)
        where T : Entry => new(entries.ToArray());
}
