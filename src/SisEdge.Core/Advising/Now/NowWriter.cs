using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

/// <summary>Works out the operator's part of the advice. It needs no plan, and no search for purchases.</summary>
internal sealed class NowWriter(RiskModel model, Judge judge)
{
    public NowAdvice Write()
    {
        var plant = model.Plant;
        string[] over =
        [
            .. plant.Hazards.Where((_, h) => !Tolerance.Meets(model.Frequency(h), model.Target(h))).Select(h => h.Id),
        ];
        return new()
        {
            Steps =
            [
                .. plant
                    .Measures.Where((_, index) => model.IsUnavailable(index))
                    .Select(measure => new NowStep(StepKind.Restore, measure.Id)),
            ],
            Enough = over.Length == 0,
            CostPerDay = 0,
            StillOver = over,
            Bypasses = [],
            Causes = judge.Active,
            InForce = [],
            NoLongerNeeded = [],
        };
    }
}
