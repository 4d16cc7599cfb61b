using SisEdge.Core.Advising;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation;

/// <summary>Warns once when a quarter of an outage's allowed time is left, and once when none is.</summary>
internal static class AllowedTimeNotices
{
    public static void Raise(Plant plant, Assessment assessment, Journal journal)
    {
        var now = assessment.Now;
        string[] outages = [.. now?.Steps.Where(step => step.Do == StepKind.Restore).Select(step => step.Id) ?? []];
        var left = outages.Length > 0 || now?.Bypasses.Count > 0 ? now?.TimeLeft : null;
        var becomesLow = journal.Begins(EventTypes.AllowedTimeLow, left is TimeLeft.Little or TimeLeft.None);
        var runsOut = journal.Begins(EventTypes.AllowedTimeUp, left is TimeLeft.None);
        if (!becomesLow && !runsOut)
        {
            return;
        }

        var subject = now!.LimitedBy ?? plant.Id;
        var state = Figures.List([.. outages.Union(now.Bypasses.Select(bypass => bypass.Id))]);
        var limit = plant.Hazards.Find(subject) is null
            ? $"the max_bypass of {subject}"
            : $"the target of {subject} over the past year";
        if (runsOut)
        {
            journal.Add(
                EventTypes.AllowedTimeUp,
                subject,
                $"No allowed time is left with {state} out: {limit} is reached"
            );
        }
        else
        {
            var hours = Figures.Hours(now.AllowedHours ?? 0);
            journal.Add(
                EventTypes.AllowedTimeLow,
                subject,
                $"A quarter or less of the allowed time is left with {state} out: {limit} is reached in {hours}"
            );
        }
    }
}
