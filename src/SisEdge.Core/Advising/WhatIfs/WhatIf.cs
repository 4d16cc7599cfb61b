using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

/// <summary>The plant without and with the changes of a what-if, at their start and at their end.</summary>
internal sealed record WhatIfModels(
    RiskModel Present,
    RiskModel PresentAtEnd,
    RiskModel Changed,
    RiskModel ChangedAtEnd
);

public static class WhatIf
{
    /// <summary>
    /// Answers "may I bypass S3 for 8 hours?" and the like. Cancelling only cuts the search for advice short.
    /// </summary>
    /// <exception cref="BadInputException">
    /// An id is unknown, or a change cannot be made to the plant as it stands.
    /// </exception>
    public static WhatIfAnswer Ask(
        Plant plant,
        Evidence evidence,
        WhatIfQuestion question,
        CancellationToken cancel = default
    )
    {
        var hours = question.Duration?.TotalHours;
        var edited = TrialFigures.Edit(plant, evidence, question);
        var changed = TrialRecords.Apply(edited, TrialFigures.Adopt(edited, evidence, question), question);
        var atEnd = Ageing.Later(edited, changed, hours ?? 0);
        var models = new WhatIfModels(
            new(plant, evidence),
            new(plant, Ageing.Later(plant, evidence, hours ?? 0)),
            new(edited, changed),
            new(edited, atEnd)
        );
        WhatIfHazard[] hazards = [.. plant.Hazards.Select((_, index) => Compare(models, index, question))];

        var past = new PastYear(models.Changed);
        var advice = new Advisor().Advise(edited, atEnd, new() { Live = !evidence.Stale.IsEmpty }, cancel);
        advice = CountedFromStart(advice, new NowWriter(models.Changed, past).Write([]), plant.Currency);
        var limit = TimeAllowed(new(models.Changed, past), hazards, question);
        var wording = new WhatIfWording(models, question, hazards, advice);
        return new(wording.Tolerable, wording.Sentences(limit), hazards, advice)
        {
            AllowedHours = limit?.Hours,
            LimitedBy = limit?.Id,
            Steps = advice.Now!.Steps,
            Enough = advice.Now.Enough,
            CostPerDay = advice.Now.CostPerDay,
        };
    }

    private static WhatIfHazard Compare(WhatIfModels models, int hazard, WhatIfQuestion question)
    {
        var current = models.Present.Frequency(hazard);
        var during = models.ChangedAtEnd.Frequency(hazard);
        var otherwise = models.PresentAtEnd.Frequency(hazard);
        var targetBefore = models.Present.Target(hazard);
        var target = models.Changed.Target(hazard);
        var years = question.Duration?.TotalHours / Rate.HoursPerYear;

        // Every hazard creeps up with time, which is the change's doing only where time is all that was asked about.
        var onlyTime = !question.HasChanges();
        return new(
            models.Present.Plant.Hazards[hazard].Id,
            target,
            current,
            during,
            years < 1 ? current + ((during - current) * years) : null,
            (during - otherwise) * years
        )
        {
            TargetBefore = target == targetBefore ? null : targetBefore,
            Worse = !Tolerance.Meets(during / target, (onlyTime ? current : otherwise) / targetBefore),
            AlreadyOver = !Tolerance.Meets(current, targetBefore),
        };
    }

    /// <summary>The asker stands at the start of the changes, so that is where the time allowed counts from.</summary>
    private static Advice CountedFromStart(Advice advice, NowAdvice atStart, string? currency)
    {
        static bool Restores(NowStep step) => step.Do == StepKind.Restore;
        var now = advice.Now! with
        {
            Steps = [.. atStart.Steps.Where(Restores), .. advice.Now.Steps.Where(step => !Restores(step))],
            AllowedHours = atStart.AllowedHours,
            LimitedBy = atStart.LimitedBy,
            TimeLeft = atStart.TimeLeft,
            Bypasses = atStart.Bypasses,
        };
        advice = advice with { Now = now };
        return advice with { Summary = Summary.Of(advice, currency) };
    }

    /// <summary>
    /// The limit that the changes themselves bring: other hazards and bypasses have theirs either way.
    /// </summary>
    private static TimeLimit? TimeAllowed(TimeLimits limits, WhatIfHazard[] hazards, WhatIfQuestion question) =>
        TimeLimits.Shortest(
            limits
                .Bypasses.Where(bypass => question.Bypass?.Contains(bypass.Id) == true)
                .Select(limits.OfMaxBypass)
                .Concat(
                    hazards
                        .Select((hazard, index) => hazard.Worse ? limits.OfHazard(index) : null)
                        .Where(limit => limit?.Elapsed is not null)
                )
        );
}
