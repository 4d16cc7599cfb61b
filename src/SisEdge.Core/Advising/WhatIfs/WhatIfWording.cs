using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

/// <summary>The answer to a what-if in sentences: yes or no, why, for how long, and with what cover.</summary>
internal sealed class WhatIfWording
{
    private const int MostListed = 8;

    private readonly WhatIfModels models;
    private readonly WhatIfQuestion question;
    private readonly WhatIfHazard[] hazards;
    private readonly Advice advice;
    private readonly string[] overlong;
    private readonly List<string> objections;

    public WhatIfWording(WhatIfModels models, WhatIfQuestion question, WhatIfHazard[] hazards, Advice advice)
    {
        this.models = models;
        this.question = question;
        this.hazards = hazards;
        this.advice = advice;
        overlong = [.. Overlong()];
        objections = [.. BroughtOver(), .. overlong, .. UnderWay()];
        if (objections.Count == 0)
        {
            objections.AddRange(InDoubt());
        }
    }

    public bool Tolerable => objections.Count == 0 && !Array.Exists(hazards, IsOver);

    public List<string> Sentences(TimeLimit? limit) =>
        [
            Opening(),
            .. objections,
            .. Tolerable ? [] : WorseButMet(),
            .. OverAnyway(),
            .. Time(limit),
            .. Cover(),
            .. Tolerable ? Provisos() : [],
            .. Stranded(),
            .. Advised(),
        ];

    private static bool IsOver(WhatIfHazard hazard) => !Tolerance.Meets(hazard.Changed, hazard.Target);

    private static string Objection(WhatIfHazard hazard) =>
        $"{hazard.Id} would be at {Figures.Beside(hazard.Changed, hazard.Target)}/y, "
        + $"{Figures.Beside(hazard.Changed / hazard.Target, 1)} times its target"
        + (hazard.AlreadyOver ? $", and is over it already at {Figures.PerYear(hazard.Current)}" : "")
        + (
            hazard.YearAverage is { } average
                ? $"; averaged over a year that is {Figures.Beside(average, hazard.Target)}/y, "
                    + $"{(Tolerance.Meets(average, hazard.Target) ? "within" : "also over")} the target."
                : "."
        );

    private string Opening() =>
        !Tolerable ? "No."
        : advice.Verdict == Verdict.Met ? "Yes: every hazard would meet its target."
        : "Yes, with caution: no hazard would be over its target, but this is no all-clear.";

    private IEnumerable<string> BroughtOver()
    {
        var over = hazards
            .Where(hazard => IsOver(hazard) && (hazard.Worse || !hazard.AlreadyOver))
            .OrderByDescending(hazard => hazard.Changed / hazard.Target)
            .ToList();
        var rest = over.Count - MostListed;
        return over.Take(MostListed)
            .Select(Objection)
            .Concat(rest > 0 ? [$"{Figures.Count(rest, "more hazard")} would be over target."] : []);
    }

    private IEnumerable<string> WorseButMet() =>
        hazards
            .Where(hazard => hazard.Worse && !IsOver(hazard))
            .OrderByDescending(hazard => hazard.Changed / hazard.Target)
            .Take(MostListed)
            .Select(hazard =>
                $"{hazard.Id} would go from {Figures.PerYear(hazard.Current)} to {Figures.PerYear(hazard.Changed)}, "
                + $"within its target of {Figures.PerYear(hazard.Target)}."
            );

    private IEnumerable<string> OverAnyway()
    {
        string[] ids = [.. hazards.Where(h => IsOver(h) && h is { AlreadyOver: true, Worse: false }).Select(h => h.Id)];
        return ids.Length == 0 ? [] : [$"Over target already, and not made worse: {Figures.List(ids, MostListed)}."];
    }

    private IEnumerable<string> Overlong()
    {
        var limits = new TimeLimits(models.ChangedAtEnd, new(models.ChangedAtEnd));
        return (
            from bypass in limits.Bypasses
            let most = limits.MaxBypass(bypass)
            let total = models.ChangedAtEnd.Evidence.Hours - bypass.From
            where most is not null && !Tolerance.Meets(total, most.Value)
            select $"{bypass.Id} may be bypassed for {Figures.Hours(most!.Value)} at most, "
                + $"and this would make it {Figures.Hours(total)}."
        );
    }

    /// <summary>A yearly frequency says little about a layer that is being called on at this moment.</summary>
    private IEnumerable<string> UnderWay()
    {
        var before = ActiveCauses.Of(models.Present).ToDictionary(cause => (cause.Id, cause.Hazard));
        return ActiveCauses
            .Of(models.Changed)
            .Where(cause => cause.Standing.Count < before.GetValueOrDefault((cause.Id, cause.Hazard))?.Standing.Count)
            .Take(MostListed)
            .Select(cause => $"With the change: {ActiveCauses.Caution(models.Changed, cause).Text}.");
    }

    private IEnumerable<string> InDoubt()
    {
        var model = models.ChangedAtEnd;
        var worst = model.Without(model.Evidence.Unknown);
        string[] unsure =
        [
            .. hazards
                .Where(
                    (hazard, index) => !IsOver(hazard) && !Tolerance.Meets(model.Frequency(index, worst), hazard.Target)
                )
                .Select(hazard => hazard.Id),
        ];
        if (unsure.Length > 0)
        {
            yield return $"The state of {Figures.List(model.Evidence.Unknown)} is unknown; if out of service, "
                + $"{Figures.List(unsure)} would be over target.";
        }
    }

    private IEnumerable<string> Time(TimeLimit? limit)
    {
        if (limit is null)
        {
            yield break;
        }

        var hours = Figures.Hours(limit.Hours);
        var asked = question.Duration?.TotalHours;
        if (question.Bypass?.Contains(limit.Id) == true)
        {
            if (overlong.Length == 0 && (asked is null || !Tolerable))
            {
                yield return $"{limit.Id} may be bypassed for {hours}{(limit.Elapsed > 0 ? " more" : "")} at most.";
            }
        }
        else if (limit.Hours <= 0)
        {
            yield return $"No time is allowed for it: the average of {limit.Id} across the past year is at or over "
                + "its target already.";
        }
        else
        {
            yield return $"It could stand for {hours} before the average of {limit.Id} across the past year reaches "
                + "its target"
                + (
                    asked is not { } wanted
                        ? "."
                        : $", which is {(wanted <= limit.Hours ? "enough for" : "less than")} "
                            + $"the {Figures.Hours(wanted)} asked for."
                );
        }
    }

    private IEnumerable<string> Cover()
    {
        var now = advice.Now!;
        if (!Array.Exists(hazards, hazard => IsOver(hazard) && (hazard.Worse || !hazard.AlreadyOver)))
        {
            yield break;
        }

        yield return now.Steps.Any(step => step.Do != StepKind.Restore)
            ? $"To cover it, {NowSummary.Cover(now, models.Present.Plant.Currency)}."
            : "No test, temporary measure or stop covers it.";
        if (!now.Enough && advice is { Unavailable.Count: > 0, Add.Count: > 0, Status: SolveStatus.Optimal })
        {
            yield return $"To do without {Figures.List(advice.Unavailable, MostListed)} for good, add "
                + $"{Figures.List(advice.Add)} {Figures.At(advice.Cost, models.Present.Plant.Currency)}.";
        }
    }

    /// <summary>What a yes does not cover.</summary>
    private IEnumerable<string> Provisos()
    {
        string[] raised = [.. hazards.Where(hazard => hazard.Target > hazard.TargetBefore).Select(hazard => hazard.Id)];
        return Safety
            .Of(advice)
            .Cautions.Take(MostListed)
            .Select(caution => $"Caution: {caution.Text}.")
            .Concat(raised.Length == 0 ? [] : [$"This relaxes the target of {Figures.List(raised)}."])
            .Concat(advice.Warnings.Take(MostListed).Select(warning => $"Warning: {warning}."));
    }

    private IEnumerable<string> Stranded()
    {
        string[] stranded =
        [
            .. models
                .Changed.Plant.Measures.Where(
                    (_, index) =>
                        models.Changed.States[index] == MeasureState.Disabled
                        && models.Present.States[index] != MeasureState.Disabled
                )
                .Select(measure => measure.Id),
        ];
        if (stranded.Length > 0)
        {
            yield return $"{Figures.List(stranded)} would get no credit, for want of a measure or equipment that is "
                + "out or not installed.";
        }
    }

    /// <summary>The steps for now have been told, so only a change of the plan, or old evidence, is news.</summary>
    private IEnumerable<string> Advised()
    {
        var currency = models.Present.Plant.Currency;
        if (PlanSummary.Of(advice, currency) is not null || advice.Quality == AdviceQuality.Degraded)
        {
            yield return "The advice would be: " + advice.Summary;
        }
    }
}
