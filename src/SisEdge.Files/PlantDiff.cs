using SisEdge.Core.Changes;
using SisEdge.Core.Observation;
using SisEdge.Files.Comparing;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files;

/// <summary>
/// Compares two plant files. It walks their keys and values and holds no list of keys, so none can be left out.
/// Comments, layout, order and the spelling of a quantity (1y or 12mo) are no change.
/// </summary>
public static class PlantDiff
{
    /// <summary>The changes, and their effect on the plant as designed, with nothing observed.</summary>
    public static ModelChange Compare(PlantDocument before, PlantDocument after, DateTimeOffset now) =>
        ModelChange.Of(before.Plant, Evidence.None(now), after.Plant, Evidence.None(now), Figures(before, after));

    /// <summary>The changes alone.</summary>
    public static IReadOnlyList<FigureChange> Figures(PlantDocument before, PlantDocument after) =>
        before.Plant.Hash == after.Plant.Hash ? [] : TreeComparison.Of(Tree(before), Tree(after));

    private static Node Tree(PlantDocument document) =>
        TreeBuilder.Build(document.Text, new Problems(document.Name))
        ?? throw new ArgumentException("The document's text is not a plant file.", nameof(document));
}
