using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Verdicts;

/// <summary>Finds each hazard's cautions, and with them its verdict.</summary>
internal sealed class Judge
{
    /// <summary>An accepted past year counts as worse once it has grown by this share.</summary>
    private const double Worsening = 0.01;

    private readonly RiskModel model;
    private readonly PastYear past;
    private readonly ActiveCause[] active;
    private readonly ILookup<string, ActiveCause> activeByHazard;
    private readonly SignalCautions signals;
    private readonly Caution[] orphaned;

    private Judge(RiskModel model)
    {
        this.model = model;
        past = new(model);
        active = ActiveCauses.Of(model);
        activeByHazard = active.ToLookup(cause => cause.Hazard);
        signals = new(model, past.Variations);

        // The plant no longer says which hazards an orphan bore on, so it bears on all.
        orphaned =
        [
            .. Orphans
                .Of(model.Plant, model.Evidence)
                .Select(orphan => new Caution(CautionCodes.EvidenceOrphaned, orphan.Id, orphan.Text.TrimEnd('.'))),
        ];
    }

    /// <summary>What an acceptance accepts: the past year, and its outages alone, as multiples of the target.</summary>
    public static (double Whole, double Outages) PastYearRatios(Plant plant, Evidence evidence, string hazard)
    {
        var model = new RiskModel(plant, evidence);
        var index = plant.Hazards.IndexOf(hazard);
        var past = new PastYear(model);
        return (past.Average(index) / model.Target(index), past.InOutages(index) / model.Target(index));
    }

    /// <summary>The assessment with its verdicts, and with the steps for now.</summary>
    public static Assessment AddTo(Assessment assessment, RiskModel model)
    {
        var judge = new Judge(model);
        return assessment with
        {
            Active = ActiveCauses.Ids(model),
            Now = new NowWriter(model, judge.past).Write(judge.active),
            Hazards =
            [
                .. assessment.Hazards.Select(
                    (hazard, index) =>
                        hazard with
                        {
                            PastYear = judge.past.Average(index),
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
            Now = new NowWriter(model, judge.past).Write(judge.active),
            Hazards = hazards,
        };
    }

    private HazardAdvice Judged(HazardAdvice hazard, int index)
    {
        hazard = hazard with { PastYear = past.Average(index), Cautions = Cautions(index) };
        return hazard with { Verdict = Safety.Of(hazard) };
    }

    private Caution[] Cautions(int hazard) =>
        [
            .. activeByHazard[model.Plant.Hazards[hazard].Id].Select(cause => ActiveCauses.Caution(model, cause)),
            .. signals.Of(hazard),
            .. orphaned,
            .. Relaxed(hazard),
            .. PastYearOver(hazard),
        ];

    private IEnumerable<Caution> Relaxed(int index)
    {
        var id = model.Plant.Hazards[index].Id;
        if (
            model.Evidence.Tallies.RelaxedTargets.GetValueOrDefault(id) is { } relaxed
            && relaxed.Relaxation?.IsUndone(model.Plant, model.Plant.Hazards[index]) != true
        )
        {
            yield return new(
                CautionCodes.TargetRelaxed,
                id,
                $"{relaxed.Message} ({Figures.Date(relaxed.Time)}); nobody has recorded that as accepted"
            );
        }
    }

    private IEnumerable<Caution> PastYearOver(int index)
    {
        var hazard = model.Plant.Hazards[index];
        var average = past.Average(index);
        var target = model.Target(index);
        var acceptance = model.Evidence.Tallies.Acceptances.GetValueOrDefault(hazard.Id);
        if (Tolerance.Meets(average, target) || (acceptance is not null && StillCovers(acceptance, index)))
        {
            yield break;
        }

        yield return new(
            CautionCodes.PastYearOver,
            hazard.Id,
            $"{hazard.Label} averaged {Figures.Beside(average, target)}/y across the past year, "
                + $"over its target of {Figures.Beside(target, average)}/y"
                + (
                    acceptance is null
                        ? ""
                        : $", and has got worse since it was accepted on {Figures.Date(acceptance.Time)}"
                )
        );
    }

    /// <summary>
    /// A later outage is worse even if an accepted one has meanwhile left the year and made room for it. So is one
    /// whose paperwork comes late, even if a test or a purchase has made room.
    /// </summary>
    private bool StillCovers(Acceptance acceptance, int hazard) =>
        past.Average(hazard) / model.Target(hazard) <= acceptance.PastYearRatio * (1 + Worsening)
        && past.InOutages(hazard) / model.Target(hazard) <= (acceptance.OutageRatio * (1 + Worsening)) + Worsening
        && past.AddedSince(hazard, acceptance.At) <= model.Target(hazard) * Worsening;
}
