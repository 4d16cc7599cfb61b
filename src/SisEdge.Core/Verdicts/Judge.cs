using SisEdge.Core.Advising;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Verdicts;

/// <summary>Finds each hazard's cautions, and with them its verdict.</summary>
internal sealed class Judge
{
    private readonly RiskModel model;
    private readonly ILookup<string, ActiveCause> activeByHazard;
    private readonly HashSet<string> stale;
    private readonly Design worst;

    public Judge(RiskModel model)
    {
        this.model = model;
        PastYear = new(model);
        Active = ActiveCauses.Of(model);
        activeByHazard = Active.ToLookup(cause => cause.Hazard);
        stale = [.. model.Evidence.Stale];
        worst = model.CreditWithout(model.Evidence.Unknown);
    }

    public PastYear PastYear { get; }

    public ActiveCause[] Active { get; }

    /// <summary>The assessment with its verdicts, and with the steps for now.</summary>
    public static Assessment AddTo(Assessment assessment, RiskModel model)
    {
        var judge = new Judge(model);
        return assessment with
        {
            Active = ActiveCauses.Ids(model),
            Now = new NowWriter(model, judge).Write(),
            Hazards =
            [
                .. assessment.Hazards.Select(
                    (hazard, index) =>
                        hazard with
                        {
                            PastYear = judge.PastYear.Average(index),
                            Cautions = judge.Cautions(index),
                        }
                ),
            ],
        };
    }

    /// <summary>The advice with its verdicts, and with the steps for now.</summary>
    public static Advice AddTo(Advice advice, RiskModel model)
    {
        var judge = new Judge(model);
        HazardAdvice[] hazards = [.. advice.Hazards.Select(judge.Judged)];
        return advice with
        {
            Verdict = Safety.Worst(hazards.Select(hazard => Safety.Of(hazard))),
            Active = ActiveCauses.Ids(model),
            Now = new NowWriter(model, judge).Write(),
            Hazards = hazards,
        };
    }

    private HazardAdvice Judged(HazardAdvice hazard, int index)
    {
        hazard = hazard with { PastYear = PastYear.Average(index), Cautions = Cautions(index) };
        return hazard with { Verdict = Safety.Of(hazard) };
    }

    private Caution[] Cautions(int hazard) =>
        [
            .. activeByHazard[model.Plant.Hazards[hazard].Id].Select(cause => ActiveCauses.Caution(model, cause)),
            .. SignalsLost(hazard),
            .. PastYearOver(hazard),
        ];

    private IEnumerable<Caution> SignalsLost(int index)
    {
        var hazard = model.Plant.Hazards[index];
        var worstCase = model.Frequency(index, worst);
        if (worstCase > model.Frequency(index) && !Tolerance.Meets(worstCase, model.Target(index)))
        {
            yield return new(
                CautionCodes.SignalsLost,
                hazard.Id,
                $"The state of {Figures.List(model.Evidence.Unknown)} is unknown; if out of service, "
                    + $"{hazard.Id} would be over target"
            );
        }

        var causes = stale.Count == 0 ? [] : hazard.Scenarios.Select(scenario => scenario.Cause).Distinct();
        foreach (var cause in causes.Select(id => model.Plant.Causes[id]))
        {
            if (cause.OccursWhen?.Signals.Where(stale.Contains).ToList() is { Count: > 0 } lost)
            {
                yield return new(
                    CautionCodes.SignalsLost,
                    cause.Id,
                    $"{cause.Label} could be under way unseen, as there is no good reading of {Figures.List(lost)}"
                );
            }
        }
    }

    private IEnumerable<Caution> PastYearOver(int index)
    {
        var hazard = model.Plant.Hazards[index];
        var average = PastYear.Average(index);
        var target = model.Target(index);
        if (!Tolerance.Meets(average, target))
        {
            yield return new(
                CautionCodes.PastYearOver,
                hazard.Id,
                $"{hazard.Label} averaged {Figures.Beside(average, target)}/y across the past year, "
                    + $"over its target of {Figures.Beside(target, average)}/y"
            );
        }
    }
}
