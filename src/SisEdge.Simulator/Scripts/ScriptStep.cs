using SisEdge.Core.Units;

namespace SisEdge.Simulator.Scripts;

/// <summary>One timed line of a script. It prints as what it does.</summary>
/// <param name="At">Plant time since the start.</param>
public abstract record ScriptStep(TimeSpan At);

internal sealed record FaultStep(TimeSpan At, string FaultId, bool Active) : ScriptStep(At)
{
    public override string ToString() => $"{(Active ? "set" : "clear")} {FaultId}";
}

internal sealed record SpeedStep(TimeSpan At, double Speed) : ScriptStep(At)
{
    public override string ToString() => $"speed {Figures.Number(Speed)}";
}
