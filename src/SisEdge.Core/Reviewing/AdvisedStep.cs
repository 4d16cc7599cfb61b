using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reviewing;

/// <summary>A step that the gateway advised in a period, and what became of it.</summary>
/// <param name="Verb">Null for a step that was answered without having been advised in the period.</param>
/// <param name="Since">When it was first advised.</param>
/// <param name="Answer">The last record that accepted, deferred or rejected it.</param>
/// <param name="Done">The first event since that carried it out.</param>
public sealed record AdvisedStep(string? Verb, string Id, DateTimeOffset? Since, PlantEvent? Answer, PlantEvent? Done)
{
    internal const string ChangeInterval = "change interval";

    private static readonly string[] Answers = [EventTypes.Accepted, EventTypes.Deferred, EventTypes.Rejected];

    private static readonly Dictionary<string, string[]> CarriedOutBy = new()
    {
        ["restore"] = [EventTypes.BypassEnded, EventTypes.Repair, EventTypes.FaultCleared, EventTypes.Replacement],
        ["test"] = [EventTypes.TestPassed, EventTypes.TestFailed],
        ["apply"] = [EventTypes.Applied],
        ["stop"] = [EventTypes.Applied],
        ["add"] = [EventTypes.Installed],
        [ChangeInterval] = [EventTypes.IntervalSet],
    };

    internal static List<AdvisedStep> In(ReviewedPeriod period, IEnumerable<PublishedAdvice> published)
    {
        var answers = period.UpToEnd(Answers).ToLookup(answer => MeasureOf(answer.Subject));
        var deeds = period
            .UpToEnd([.. CarriedOutBy.Values.SelectMany(types => types)])
            .ToLookup(deed => MeasureOf(deed.Subject));
        List<AdvisedStep> steps =
        [
            .. from advice in published
            from step in advice.Steps
            group advice.Time by step into times
            let id = times.Key.Id
            let since = times.First()
            select new AdvisedStep(
                times.Key.Verb,
                id,
                since,
                answers[MeasureOf(id)].LastOrDefault(answer => Names(answer, id)),
                deeds[MeasureOf(id)]
                    .FirstOrDefault(deed =>
                        deed.Time >= since && CarriedOutBy[times.Key.Verb].Contains(deed.Type) && Names(deed, id)
                    )
            ),
        ];
        var unasked = period.Within(Answers).Except(steps.Select(step => step.Answer).OfType<PlantEvent>());
        return [.. steps, .. unasked.Select(answer => new AdvisedStep(null, answer.Subject, null, answer, null))];
    }

    private static string MeasureOf(string id) => MeasureReference.Parse(id).Measure;

    // A record that names no option is about all of them.
    private static bool Names(PlantEvent record, string id) =>
        (record.Option ?? MeasureReference.Parse(record.Subject).Option) is not { } option
        || (MeasureReference.Parse(id).Option ?? option) == option;
}
