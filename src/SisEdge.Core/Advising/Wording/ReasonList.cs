namespace SisEdge.Core.Advising;

/// <summary>
/// Reasons as they are gathered. On a large plant, those past the first few of a kind are only counted.
/// </summary>
internal sealed class ReasonList
{
    /// <summary>Entries of each kind.</summary>
    public const int Most = 8;

    public List<string> Sentences { get; } = [];

    /// <param name="kind">What the entries are, in the plural.</param>
    public void Add<T>(IEnumerable<T> entries, string kind, Func<T, IEnumerable<string>> explain)
    {
        var all = entries.ToList();
        Sentences.AddRange(all.Take(Most).SelectMany(explain));
        if (all.Count > Most)
        {
            Sentences.Add($"Further {kind}: {all.Count - Most}");
        }
    }
}
