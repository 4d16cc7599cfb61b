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
            ("quality", now.Quality == then.Quality),
            (
                "hazards",
                now.Hazards.Count == then.Hazards.Count && now.Hazards.Zip(then.Hazards, Same).All(same => same)
            ),
        ];
        return (now, [.. parts.Where(part => !part.Same).Select(part => part.Name)]);
    }

    private static bool Same(HazardAdvice a, HazardAdvice b) =>
        a.Id == b.Id
        && Close(a.Target, b.Target)
        && Close(a.Current, b.Current)
        && Close(a.Advised, b.Advised)
        && Close(a.WorstCase ?? 0, b.WorstCase ?? 0);

    private static bool Close(double a, double b) => Math.Abs(a - b) <= Rounding * Math.Max(a, b);
}
