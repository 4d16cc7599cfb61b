using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

/// <summary>Works out the operator's part of the advice. It needs no plan, and no search for purchases.</summary>
internal sealed class NowWriter(RiskModel model, PastYear past)
{
    private const int MostNamed = 5;

    private readonly Variations variations = past.Variations;

    public NowAdvice Write(IReadOnlyList<ActiveCause> active)
    {
        var limits = new TimeLimits(model, past);
        var covers = new Covers(model, variations);
        var over = Over(model.Present, Enumerable.Range(0, model.Plant.Hazards.Count));

        // A test that is overdue has to be done anyway, so it costs nothing and comes before any cover.
        var design = model.Present.Clone();
        var tests = Tests(design, over);
        var (chosen, proved) = covers.Cheapest(design, Over(design, over));
        Array.ForEach(chosen, cover => variations.Set(design, cover.What, holds: true));

        var stillOver = Over(design, over);
        var spare = covers.NoLongerNeeded();
        var all = limits.All();
        var shortest = TimeLimits.Shortest(all);
        return new()
        {
            Steps =
            [
                .. new Restores(model, variations, limits).Steps(),
                .. tests,
                .. chosen.Select(cover => Answered(Step(covers, design, cover), cover)).OrderBy(step => step.Do),
            ],
            Enough = stillOver.Length == 0,
            CostPerDay = (double)chosen.Sum(cover => (decimal)cover.CostPerDay),
            Proved = proved,
            AllowedHours = shortest?.Hours,
            LimitedBy = shortest?.Id,
            TimeLeft = all.Min(limit => limit.Left),
            StillOver = [.. stillOver.Select(hazard => model.Plant.Hazards[hazard].Id)],
            Bypasses = [.. limits.Bypasses.Select(limits.Describe).OrderBy(b => b.HoursLeft ?? double.MaxValue)],
            Causes = active,
            InForce = [.. covers.InForce.Except(spare).Select(cover => Step(covers, model.Present, cover))],
            NoLongerNeeded = [.. spare.Select(cover => cover.Step() with { Why = "no longer needed" })],
        };
    }

    private static NowStep Step(Covers covers, Design design, Cover cover) =>
        cover.Step() with
        {
            Why = covers.NeededFor(design, cover) is { Length: > 0 } hazards
                ? $"for {Figures.List(hazards, MostNamed)}"
                : "while there is a caution",
        };

    private int[] Over(Design design, IEnumerable<int> among) =>
        [.. among.Where(hazard => !Tolerance.Meets(model.Frequency(hazard, design), model.Target(hazard)))];

    /// <summary>Marks as tested every overdue measure whose test lowers a hazard that is over target.</summary>
    private List<NowStep> Tests(Design design, int[] over)
    {
        List<NowStep> steps = [];
        foreach (var measure in over.SelectMany(variations.MeasuresOf).Distinct().Order())
        {
            if (model.Installed[measure] is not { Overdue: true, NextTest: { } test } installed)
            {
                continue;
            }

            var hazards = model.Layers.HazardsOf[measure].Intersect(over).ToList();
            var before = hazards.Sum(hazard => model.Frequency(hazard, design));
            design.SetTested(measure, true);
            if (hazards.Sum(hazard => model.Frequency(hazard, design)) >= before)
            {
                design.SetTested(measure, false);
                continue;
            }

            var late = test.Since - test.Interval;
            steps.Add(
                new(StepKind.Test, installed.Measure.Id)
                {
                    Why = $"overdue by {Figures.Hours(late)}",
                    Answer = Answers.Since(model.Evidence, installed.Measure.Id, model.Evidence.Hours - late),
                }
            );
        }

        return steps;
    }

    private NowStep Answered(NowStep step, Cover cover)
    {
        var began = variations.HazardsOf(cover.What).SelectMany(past.Standing).Min(span => (double?)span.From);
        return step with { Answer = Answers.Since(model.Evidence, step.Id, began) };
    }
}
