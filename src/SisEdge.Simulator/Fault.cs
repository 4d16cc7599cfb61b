namespace SisEdge.Simulator;

/// <summary>Something that can be made to happen to the simulated plant. It stays until it is cleared.</summary>
public sealed record Fault(string Id, string Label, bool Active = false)
{
    /// <summary>
    /// It is over in seconds, so a plant that runs fast slows down for it, or no poll could judge it.
    /// </summary>
    internal bool IsQuick { get; init; }
}
