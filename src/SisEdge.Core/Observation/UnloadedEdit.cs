using SisEdge.Core.Conditions;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation;

/// <summary>
/// A running service vouches only for the conditions of the model that it has loaded, not for an edited file.
/// </summary>
internal static class UnloadedEdit
{
    /// <param name="evidence">With the signals and states that the service could not see.</param>
    /// <param name="guarded">The measures and instruments of the edited plant whose state comes from a signal.</param>
    public static Evidence Distrust(Evidence evidence, Plant edited, Plant loaded, IEnumerable<string> guarded)
    {
        bool IsUnknown(string id)
        {
            var entry = Find(edited, id)!;
            var earlier = entry.Was.Prepend(id).Select(former => Find(loaded, former)).OfType<Entry>().FirstOrDefault();
            return earlier is null
                || evidence.Unknown.Contains(earlier.Id)
                || StateConditions(edited, entry).Except(StateConditions(loaded, earlier)).Any();
        }

        return evidence with
        {
            Stale = [.. evidence.Stale.Union(edited.Signals().Except(loaded.Signals()))],
            Unknown = [.. guarded.Where(IsUnknown)],
        };
    }

    private static Entry? Find(Plant plant, string id) => plant.Measures.Find(id) ?? (Entry?)plant.Instruments.Find(id);

    private static IEnumerable<string> StateConditions(Plant plant, Entry entry)
    {
        Condition?[] conditions = entry switch
        {
            Measure measure =>
            [
                measure.BypassedWhen,
                measure.FailedWhen,
                measure.AppliedWhen,
                .. measure.DependsOn.Select(id => plant.Equipment[id].FailedWhen),
            ],
            Instrument instrument => [instrument.BypassedWhen, instrument.FailedWhen],
            _ => [],
        };
        return conditions.OfType<Condition>().Select(condition => condition.ToString());
    }
}
