using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

public static class WhatIf
{
    private const int MostListed = 8;

    /// <summary>Answers "may I bypass S3 for 8 hours?" and the like. Cancelling only cuts the search for advice short.</summary>
    /// <exception cref="BadInputException">An id is unknown, or a change cannot be made to the plant as it stands.</exception>
    public static WhatIfAnswer Ask(
        Plant plant,
        Evidence evidence,
        WhatIfQuestion question,
        CancellationToken cancel = default
    )
    {
        var hours = question.Duration?.TotalHours;
        var changed = Ageing.Later(plant, Apply(plant, evidence, question), hours ?? 0);
        var (now, unchanged, then) = (
            new RiskModel(plant, evidence),
            new RiskModel(plant, Ageing.Later(plant, evidence, hours ?? 0)),
            new RiskModel(plant, changed)
        );
        var worst = then.CreditWithout(evidence.Unknown);
        WhatIfHazard[] hazards =
        [
            .. plant.Hazards.Select(
                (hazard, h) =>
                {
                    var (current, during, years) = (now.Frequency(h), then.Frequency(h), hours / Rate.HoursPerYear);
                    var average = years < 1 ? current + ((during - current) * years) : null;
                    return new WhatIfHazard(
                        hazard.Id,
                        now.Target(h),
                        current,
                        during,
                        average,
                        (during - unchanged.Frequency(h)) * years
                    );
                }
            ),
        ];

        var advice = new Advisor().Advise(plant, changed, new() { Live = !evidence.Stale.IsEmpty }, cancel);
        List<string> objections =
        [
            .. hazards
                .Where(h => !Tolerance.Meets(h.Changed, h.Target))
                .OrderByDescending(h => h.Changed / h.Target)
                .Take(MostListed)
                .Select(Objection),
        ];
        objections.AddRange(TooLong(plant, changed));
        string[] unsure =
        [
            .. hazards
                .Where((hazard, h) => !Tolerance.Meets(then.Frequency(h, worst), hazard.Target))
                .Select(hazard => hazard.Id),
        ];
        if (objections.Count == 0 && unsure.Length > 0)
        {
            objections.Add(
                $"The state of {Figures.List(evidence.Unknown)} is unknown; if out of service, {Figures.List(unsure)} would be over target."
            );
        }

        List<string> verdict =
            objections.Count == 0 ? ["Yes: every hazard would meet its target."] : ["No.", .. objections];
        if (objections.Count == 0)
        {
            verdict.AddRange(Provisos(plant, question, advice));
        }

        string[] stranded =
        [
            .. plant
                .Measures.Where(
                    (_, m) => then.States[m] == MeasureState.Disabled && now.States[m] != MeasureState.Disabled
                )
                .Select(m => m.Id),
        ];
        if (stranded.Length > 0)
        {
            verdict.Add(
                $"{Figures.List(stranded)} would get no credit, for want of a measure or equipment that is out or not installed."
            );
        }

        if (
            advice.Add.Count + advice.Test.Count > 0
            || advice.Status != Optimization.SolveStatus.Optimal
            || !evidence.Stale.IsEmpty
        )
        {
            verdict.Add("The advice would be: " + advice.Summary);
        }

        return new(objections.Count == 0, verdict, hazards, advice);
    }

    private static string Objection(WhatIfHazard hazard) =>
        $"{hazard.Id} would be at {Figures.Beside(hazard.Changed, hazard.Target)}/y, {Figures.Beside(hazard.Changed / hazard.Target, 1)} times its target"
        + (
            hazard.YearAverage is { } average
                ? $"; averaged over a year that is {Figures.Beside(average, hazard.Target)}/y, {(Tolerance.Meets(average, hazard.Target) ? "within" : "also over")} the target."
                : "."
        );

    /// <summary>What a yes does not cover.</summary>
    private static IEnumerable<string> Provisos(Plant plant, WhatIfQuestion question, Advice advice)
    {
        foreach (var id in question.Duration is null ? question.Bypass?.Distinct() ?? [] : [])
        {
            if (plant.Measures.Find(id)?.MaxBypass is { } allowed)
            {
                yield return $"{id} may be bypassed for {Figures.Hours(allowed.TotalHours)} at most.";
            }
        }

        foreach (var warning in advice.Warnings.Take(MostListed))
        {
            yield return $"Warning: {warning}.";
        }
    }

    private static IEnumerable<string> TooLong(Plant plant, Evidence changed) =>
        from measure in plant.Measures
        where changed.Of(measure).InstalledOption(measure) is not null
        let total = FollowUps.CurrentBypass(changed.Of(measure), changed)
        where !Tolerance.Meets(total ?? 0, measure.MaxBypass?.TotalHours ?? double.MaxValue)
        select $"{measure.Id} may be bypassed for {Figures.Hours(measure.MaxBypass!.Value.TotalHours)} at most, and this would make it {Figures.Hours(total!.Value)}.";

    /// <summary>Each change is the record that would make it, so a what-if and the real thing cannot differ.</summary>
    private static Evidence Apply(Plant plant, Evidence evidence, WhatIfQuestion question)
    {
        var journal = new Journal(plant, evidence, lastSequence: 0);
        var recorder = new Recorder(plant, journal, () => evidence with { Tallies = journal.Tallies }, () => []);
        void Record(string type, string subject) =>
            recorder.Record(new(Type: type, Subject: subject, By: "what-if"), "what-if");

        foreach (var id in question.Restore?.Distinct() ?? [])
        {
            var (measure, equipment) = (plant.Measures.Find(id), plant.Equipment.Find(id));
            if (measure is null && equipment is null)
            {
                throw Recorder.Unknown(id, "measure or equipment", [.. plant.Measures, .. plant.Equipment]);
            }

            Record(EventTypes.Repair, id);

            // In a real plant the signals would follow the repair.
            journal.Add(
                new()
                {
                    Type = EventTypes.FaultCleared,
                    Subject = id,
                    Equipment = measure is null,
                }
            );
            journal.Add(new() { Type = EventTypes.BypassEnded, Subject = id });
            journal.Add(
                new()
                {
                    Type = EventTypes.BypassEnded,
                    Subject = id,
                    By = "what-if",
                }
            );
        }

        recorder.InstallTogether(question.Add ?? [], id =>
        {
            // What is bought is new, even where a unit of its kind was removed before.
            Record(EventTypes.Installed, id);
            Record(EventTypes.Replacement, MeasureReference.Parse(id).Measure);
        });
        foreach (var id in question.Test ?? [])
        {
            Record(EventTypes.TestPassed, id);
        }

        foreach (var id in question.Fail ?? [])
        {
            Record(EventTypes.Failure, id);
        }

        foreach (
            var id in (question.Bypass ?? []).Where(id =>
                journal.Tallies.Measures.GetValueOrDefault(id) is not { Bypassed.Holds: true }
            )
        )
        {
            Record(EventTypes.BypassStarted, id);
        }

        return evidence with
        {
            Tallies = journal.Tallies,
        };
    }
}
