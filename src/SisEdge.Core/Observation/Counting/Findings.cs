using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Counting;

/// <summary>
/// Works out what a test, a demand or a replacement means for each device in the plant. The result is stored in the
/// event, so that a later edit of the plant changes no past sum.
/// </summary>
internal static class Findings
{
    public static PlantEvent Complete(PlantEvent item, Plant plant)
    {
        var isTrial = EventTypes.IsTrial(item.Type);
        if (item.Equipment == true || !(isTrial || item.Type == EventTypes.Replacement))
        {
            return item;
        }

        if (item.Instrument == true)
        {
            return isTrial && plant.Instruments.Find(item.Subject) is { } instrument
                ? item with
                {
                    Findings = [Of("", instrument, EventTypes.IsFailedTrial(item.Type))],
                }
                : item;
        }

        if (plant.Measures.Find(item.Subject) is not { } measure || measure.IndexOfOption(item.Option) < 0)
        {
            return item;
        }

        var option = measure.Options[measure.IndexOfOption(item.Option)];
        if (option.Subsystems.Count == 0)
        {
            return item with { Findings = null, UntaggedParts = null, Renewed = null, Instruments = null };
        }

        var parts = option.Subsystems.Where(part => item.Parts?.Contains(part.Id) ?? true).ToList();
        return isTrial
            ? item with
            {
                Findings = [.. parts.SelectMany(part => Of(part, item, plant))],
                UntaggedParts = [.. option.Subsystems.Where(part => part.Channels.Count == 0).Select(part => part.Id)],
                Instruments = NullIfEmpty(SharedInDoubt(parts, item, plant)),
            }
            : item with
            {
                Renewed = [.. parts.Select(part => part.Id)],
                Instruments = NullIfEmpty(parts.SelectMany(part => part.Tags())),
            };
    }

    public static string[]? NullIfEmpty(IEnumerable<string> tags) =>
        tags.Distinct().ToArray() is { Length: > 0 } some ? some : null;

    private static IEnumerable<PartFinding> Of(Subsystem part, PlantEvent item, Plant plant)
    {
        // A demand that succeeds shows little of a redundant channel, so it counts as a test only where that is
        // declared.
        bool Reaches(ITestedDevice device) =>
            item.Type switch
            {
                EventTypes.Demand => item.Parts is not null || device.DemandIsTest,
                EventTypes.PartialTestPassed or EventTypes.PartialTestFailed => device.PartialTest is not null,
                _ => true,
            };

        var failed = FailedChannels(part, item);
        if (part.Channels.Count == 0)
        {
            var finding = new PartFinding(part.Id, part.Type, part.Voting.Channels, part.TestCoverage, failed);
            return Reaches(part) ? [finding with { IntervalHours = part.TestInterval.TotalHours }] : [];
        }

        // The record does not say which device of a channel failed, so the failures count against each type in it.
        return part.Tags()
            .Select(tag => plant.Instruments[tag])
            .Where(Reaches)
            .GroupBy(instrument => instrument.Type)
            .SelectMany(ofType => ofType.Select((instrument, index) => Of(part.Id, instrument, index < failed)));
    }

    private static PartFinding Of(string part, Instrument instrument, bool failed) =>
        new(part, instrument.Type, Channels: 1, instrument.TestCoverage, failed ? 1 : 0)
        {
            Instrument = instrument.Id,
            IntervalHours = instrument.TestInterval.TotalHours,
        };

    private static int FailedChannels(Subsystem part, PlantEvent item) =>
        !EventTypes.IsFailedTrial(item.Type)
            ? 0
            : item.FailedChannels ?? (item.Type == EventTypes.DemandFailed ? part.Voting.FaultTolerance + 1 : 1);

    /// <summary>An instrument that may be why one measure failed is not to be trusted in another.</summary>
    private static IEnumerable<string> SharedInDoubt(List<Subsystem> parts, PlantEvent item, Plant plant) =>
        parts
            .Where(part => FailedChannels(part, item) > part.Voting.FaultTolerance)
            .SelectMany(part => part.Tags())
            .Where(tag => plant.Measures.Any(other => other.Id != item.Subject && Uses(other, tag)));

    private static bool Uses(Measure measure, string tag) =>
        measure.Options.Any(option => option.Subsystems.Any(part => part.Tags().Contains(tag)));
}
