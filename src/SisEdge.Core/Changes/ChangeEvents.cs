using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Changes;

/// <summary>What an edit relaxed a hazard from, so that putting it back ends the caution.</summary>
/// <param name="Model">The hash of the model before the edit.</param>
/// <param name="Target">The hazard's target before the edit, per year.</param>
/// <param name="MetByEdit">Other figures than the target took it from over to met.</param>
public sealed record Relaxation(string Model, double Target, bool MetByEdit)
{
    internal bool IsUndone(Plant plant, Hazard hazard) =>
        plant.Hash == Model || (!MetByEdit && Tolerance.Meets(hazard.Target.PerYear, Target));

    /// <summary>Two edits in a row are undone only by going back to before the first.</summary>
    internal Relaxation After(Relaxation? earlier) =>
        earlier is null ? this : new(earlier.Model, Math.Min(Target, earlier.Target), MetByEdit || earlier.MetByEdit);
}

/// <summary>The events that put a change of model on the record.</summary>
internal static class ChangeEvents
{
    private const int MostInMessage = 12;

    /// <summary>An event has to fit in a message to a broker. The ledger keeps the text of both models whole.</summary>
    private const int MostInEvent = 100;

    public static IEnumerable<PlantEvent> Of(ModelChange change, Plant plant, Tallies tallies)
    {
        yield return new()
        {
            Type = EventTypes.ModelLoaded,
            Subject = plant.Id,
            Message =
                $"Model {change.To} takes the place of {change.From}; the evidence is kept. "
                + string.Join("; ", change.Sentences(MostInMessage)),
            Change = change with
            {
                Changes = [.. change.Changes.Take(MostInEvent)],
                Hazards = [.. change.Hazards.Where(hazard => hazard.Affected).Take(MostInEvent)],
            },
        };

        foreach (var effect in plant.Hazards.Count == 0 ? [] : change.Hazards)
        {
            // A caution that nobody has accepted does not go away with the hazard's id.
            var lostId = effect.After is null ? effect.Id : effect.Was;
            var standing = lostId is null ? null : tallies.RelaxedTargets.GetValueOrDefault(lostId);
            if (effect.Relaxed || standing is not null)
            {
                yield return Relaxed(change, effect, plant, standing);
            }
        }
    }

    /// <summary>The caution for a hazard that was removed goes to the plant's first, so that someone sees it.</summary>
    private static PlantEvent Relaxed(ModelChange change, HazardEffect effect, Plant plant, RelaxedTarget? standing)
    {
        var removed = effect.After is null;
        var relaxation = new Relaxation(change.From, effect.TargetBefore!.Value, effect.MetByEdit || removed);
        return new()
        {
            Type = EventTypes.TargetRelaxed,
            Subject = removed ? plant.Hazards[0].Id : effect.Id,
            Section = PlantSection.Hazard,
            Message = effect.Relaxed ? Message(effect) : standing!.Message,
            Relaxation = relaxation.After(standing?.Relaxation),
        };
    }

    private static string Message(HazardEffect effect)
    {
        var before = effect.TargetBefore!.Value;
        return "An edit of the plant file "
            + effect.TargetAfter switch
            {
                null => $"removed the hazard {effect.Id}, which was over target",
                { } after when after > before => $"raised the target of {effect.Id} from "
                    + $"{Figures.Beside(before, after)}/y to {Figures.Beside(after, before)}/y",
                _ => $"took {effect.Id} from over its target to within it",
            };
    }
}
