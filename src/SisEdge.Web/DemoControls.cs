namespace SisEdge.Web;

/// <summary>The simulator's faults, which the demo's dashboard shows as buttons.</summary>
/// <param name="Set">Starts or ends the fault with this id.</param>
public sealed record DemoControls(Func<IReadOnlyList<DemoFault>> Faults, Action<string, bool> Set);

public sealed record DemoFault(string Id, string Label, bool Active);
