using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Plants;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.History;

/// <summary>Works stored advice out again, and says where the result differs. Wording is not compared.</summary>
internal sealed class Replayer(LedgerReader ledger)
{
    /// <summary>The maths library of another machine may round the last digits differently.</summary>
    private const double Rounding = 1e-9;

    private readonly Advisor advisor = new();
    private (string? Hash, Plant? Plant) model;

    public (Advice Advice, IReadOnlyList<string> Differences) Replay(StoredAdvice stored)
    {
        var then = stored.Advice;
        if (model.Plant is null || model.Hash != then.Model)
        {
            var text = ledger.Model(then.Model!)
                ?? throw new BadInputException(
                    $"The ledger lacks model {then.Model}, so advice {then.Sequence} cannot be replayed."
                );
            model = (then.Model, PlantFile.Parse(text, $"model {then.Model}").Plant);
        }

        var now = advisor.Replay(model.Plant, stored.Evidence, then) with
        {
            Sequence = then.Sequence,
            Revision = then.Revision,
            Time = then.Time,
            Simulated = then.Simulated,
        };
        (string Name, bool Same)[] parts =
        [
            ("status", now.Status == then.Status),
            ("add", now.Add.SequenceEqual(then.Add)),
            ("test", now.Test.SequenceEqual(then.Test)),
            ("selected", now.Selected.SequenceEqual(then.Selected)),
            ("unavailable", now.Unavailable.SequenceEqual(then.Unavailable)),
            ("cost", Close(now.Cost, then.Cost) && Close(now.TotalCost, then.TotalCost)),
            ("verdict", then.Verdict is null || SameVerdict(now, then)),
            ("now", then.Now is null || Same(now.Now!, then.Now)),
            ("quality", now.Quality == then.Quality),
            (
                "hazards",
                now.Hazards.Count == then.Hazards.Count && now.Hazards.Zip(then.Hazards, Same).All(same => same)
            ),
        ];
        return (now, [.. parts.Where(part => !part.Same).Select(part => part.Name)]);
    }

    private static bool SameVerdict(Advice a, Advice b) =>
        a.Verdict == b.Verdict
        && a.Hazards.Zip(b.Hazards)
            .All(pair =>
                pair.First.Verdict == pair.Second.Verdict && Close(pair.First.PastYear ?? 0, pair.Second.PastYear ?? 0)
            );

    private static bool Same(NowAdvice a, NowAdvice b) =>
        a.Enough == b.Enough
        && a.Steps.Select(step => (step.Do, step.Id)).SequenceEqual(b.Steps.Select(step => (step.Do, step.Id)))
        && Close(a.CostPerDay, b.CostPerDay);

    private static bool Same(HazardAdvice a, HazardAdvice b) =>
        a.Id == b.Id
        && Close(a.Target, b.Target)
        && Close(a.Current, b.Current)
        && Close(a.Advised, b.Advised)
        && Close(a.WorstCase ?? 0, b.WorstCase ?? 0);

    private static bool Close(double a, double b) => Math.Abs(a - b) <= Rounding * Math.Max(a, b);
}
