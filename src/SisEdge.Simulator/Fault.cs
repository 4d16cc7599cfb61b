namespace SisEdge.Simulator;

/// <summary>Something that can be made to happen to the simulated plant. It stays until it is cleared.</summary>
public sealed record Fault(string Id, string Label, bool Active = false);
