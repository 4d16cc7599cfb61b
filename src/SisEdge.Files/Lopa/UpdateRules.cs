using SisEdge.Core.Plants;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Decides what an update keeps of a scenario's measures and modifiers. Where the file does not say what came from the
/// sheets, whatever gives credit that the revised sheet does not give is taken away.
/// </summary>
internal sealed class UpdateRules
{
    private readonly Plant plant;
    private readonly SheetOrigins? before;
    private readonly bool hasCandidates;
    private readonly Dictionary<string, StudyItem> revised;

    public UpdateRules(Study study, Plant plant, SheetOrigins? before, bool hasCandidates, Func<StudyItem, string> idOf)
    {
        this.plant = plant;
        this.hasCandidates = hasCandidates;
        var known = new PlantIds<Measure>(plant.Measures);
        HashSet<string> Renamed(HashSet<string> ids) => [.. ids.Select(id => known.Find(id)?.Id ?? id)];
        this.before = before is null ? null : new(Renamed(before.Layers), Renamed(before.Candidates), before.Modifiers);
        revised = study.Measures.Items.ToDictionary(idOf);
        var now = SheetOrigins.Of(study);
        Origins = new(Renamed(now.Layers), Renamed(now.Candidates), now.Modifiers);
        Origins.Candidates.UnionWith(hasCandidates ? [] : this.before?.Candidates.Except(Origins.Layers) ?? []);
    }

    /// <summary>What the updated file has from the sheets.</summary>
    public SheetOrigins Origins { get; }

    public bool KnowsOrigins => before is not null;

    /// <summary>
    /// The sheet decides if it has changed its word. Otherwise a measure that was bought or taken out stays so.
    /// </summary>
    public bool IsInstalled(string id)
    {
        var wasInstalled = plant.Measures.Find(id)?.Installed is not null;
        if (!revised.TryGetValue(id, out var measure))
        {
            return wasInstalled;
        }

        var saysTheSame = measure.IsInstalled ? before?.Layers.Contains(id) : before?.Candidates.Contains(id);
        return saysTheSame == true ? wasInstalled : measure.IsInstalled;
    }

    public bool IsNewlyInstalled(string id) => plant.Measures.Find(id)?.Installed is null && IsInstalled(id);

    /// <summary>Whether a measure stays in a scenario of the sheet that does not list it.</summary>
    public bool KeepsMeasure(string id) =>
        revised.GetValueOrDefault(id)?.IsInstalled != true
        && (
            before is null
                ? plant.Measures.Find(id)?.Installed is null
                : !before.Layers.Contains(id) && !(hasCandidates && before.Candidates.Contains(id))
        );

    public bool KeepsModifier(string name) =>
        before is not null && !before.Modifiers.Contains(name) && !Origins.Modifiers.Contains(name);
}
