using SisEdge.Core.Gateways;
using SisEdge.Core.Observation.Past;

namespace SisEdge.Files.Exports;

/// <summary>
/// Finds the signal that a historian's tag stands for: by its <c>tag</c> or its id, in any case unless that is
/// ambiguous.
/// </summary>
internal sealed class SignalNames
{
    private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> anyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> exactBySpan;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> anyCaseBySpan;

    public SignalNames(IReadOnlyList<SignalSettings> signals)
    {
        var tags = signals.Select((signal, index) => (name: signal.Tag, index));
        foreach (var (name, index) in tags.Concat(signals.Select((signal, index) => (name: (string?)signal.Id, index))))
        {
            if (name is not null && exact.TryAdd(name, index))
            {
                anyCase[name] = anyCase.GetValueOrDefault(name, index) == index ? index : PastValue.OtherTag;
            }
        }

        exactBySpan = exact.GetAlternateLookup<ReadOnlySpan<char>>();
        anyCaseBySpan = anyCase.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>Lets one more name stand for a signal.</summary>
    public void Add(string name, int signal) => exact[name] = signal;

    /// <summary>The signal's place in the gateway file, or <see cref="PastValue.OtherTag"/>.</summary>
    public int Find(ReadOnlySpan<char> tag) =>
        exactBySpan.TryGetValue(tag, out var signal) || anyCaseBySpan.TryGetValue(tag, out signal)
            ? signal
            : PastValue.OtherTag;

    /// <summary>The same for a heading, which may end with a unit in brackets.</summary>
    public int FindHeading(string heading) =>
        Find(heading) is >= 0 and var signal ? signal
        : heading is [.., ')' or ']'] && heading.LastIndexOfAny(['(', '[']) is > 0 and var bracket
            ? Find(heading.AsSpan(0, bracket).TrimEnd())
        : PastValue.OtherTag;
}
