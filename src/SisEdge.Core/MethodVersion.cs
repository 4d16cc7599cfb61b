namespace SisEdge.Core;

/// <summary>
/// Versions of the method that turns a plant and its evidence into advice. Each advice names its version, and is
/// replayed by it. So a correction that changes a figure adds a version, and keeps the old rule for the older ones.
/// </summary>
public static class MethodVersion
{
    /// <summary>Release 0.1.0, whose advice names no version: layers are independent, and PFDs multiply.</summary>
    public const int First = 1;

    /// <summary>
    /// Layers may depend on each other, credit rules change the figure, and evidence can outvote the design.
    /// </summary>
    public const int Current = 2;
}
