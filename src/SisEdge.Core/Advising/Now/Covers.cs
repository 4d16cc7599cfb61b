using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

/// <summary>A temporary measure that can be applied, or equipment that can be stopped.</summary>
internal sealed record Cover(Circumstance What, double CostPerDay)
{
    public NowStep Step() =>
        new(What.Kind == SpanKind.Stopped ? StepKind.Stop : StepKind.Apply, What.Id) { CostPerDay = CostPerDay };
}

/// <summary>The temporary measures and stops of a plant: those in force, and the cheapest ones to add.</summary>
internal sealed class Covers(RiskModel model, Variations variations)
{
    private readonly Plant plant = model.Plant;

    public Cover[] InForce { get; } =
    [
        .. variations
            .OpenSpans.Select(Circumstance.Of)
            .Where(item => !item.IsOutage)
            .Select(item => new Cover(
                item,
                item.Kind == SpanKind.Stopped
                    ? model.Plant.Equipment[item.Id].StopCostPerDay ?? 0
                    : model.Plant.Measures[item.Id].CostPerDay
            )),
    ];

    /// <summary>The cheapest covers that bring these hazards under target, from the given design on.</summary>
    public (Cover[] Covers, bool Proved) Cheapest(Design start, IReadOnlyList<int> over)
    {
        Cover[] offers = over.Count == 0 ? [] : [.. OnOffer().OrderBy(offer => offer.CostPerDay)];
        var offersOf = offers
            .Index()
            .SelectMany(offer => variations.HazardsOf(offer.Item.What), (offer, hazard) => (offer.Index, hazard))
            .ToLookup(pair => pair.hazard, pair => pair.Index);
        var needs = over.Select(hazard => Need(start, hazard, offers, offersOf[hazard])).ToList();
        var excluded = offers
            .Index()
            .SelectMany(offer => Excluded(offer.Item), (offer, id) => (offer.Index, id))
            .ToHashSet();
        bool Excludes(int one, int other) =>
            offers[other].What.Kind == SpanKind.Applied && excluded.Contains((one, offers[other].What.Id));
        var (chosen, proved) = CoverSearch.Cheapest(
            Array.ConvertAll(offers, offer => offer.CostPerDay),
            needs,
            (one, other) => excluded.Count > 0 && (Excludes(one, other) || Excludes(other, one))
        );
        var allWeighed = over.All(hazard => offersOf[hazard].Count() <= CoverNeed.MostSteps);
        return (Array.ConvertAll(chosen, index => offers[index]), proved && allWeighed);
    }

    /// <summary>
    /// Those in force that can be lifted together, the dearest first, with every hazard that they bear on met.
    /// </summary>
    public List<Cover> NoLongerNeeded()
    {
        List<Cover> spare = [];

        // What cannot be seen may be out, and is no ground for lifting anything.
        var design = InForce.Length == 0 ? model.Present : model.Without(model.Evidence.Unknown);
        var active = ActiveCauses.Ids(model);
        foreach (var cover in InForce.OrderByDescending(cover => cover.CostPerDay))
        {
            var lifted = Lifted(design, cover);
            var hazards = variations.HazardsOf(cover.What);
            if (
                hazards.All(hazard => Tolerance.Meets(model.Frequency(hazard, lifted), model.Target(hazard)))
                && !hazards.Any(hazard => plant.Hazards[hazard].Scenarios.Any(way => active.Contains(way.Cause)))
            )
            {
                spare.Add(cover);
                design = lifted;
            }
        }

        return spare;
    }

    /// <summary>The hazards that are over target in a design without this cover.</summary>
    public string[] NeededFor(Design design, Cover cover)
    {
        var lifted = Lifted(design, cover);
        return
        [
            .. from hazard in variations.HazardsOf(cover.What)
            let without = model.Frequency(hazard, lifted)
            where !Tolerance.Meets(without, model.Target(hazard)) && without > model.Frequency(hazard, design)
            select plant.Hazards[hazard].Id,
        ];
    }

    private Design Lifted(Design design, Cover cover)
    {
        var lifted = design.Clone();
        variations.Set(lifted, cover.What, holds: false);
        return lifted;
    }

    private CoverNeed Need(Design start, int hazard, Cover[] offers, IEnumerable<int> bearing)
    {
        int[] steps = [.. bearing.Take(CoverNeed.MostSteps)];
        Circumstance[] Taken(ulong bits) =>
            [.. steps.Where((_, bit) => (bits & (1UL << bit)) != 0).Select(step => offers[step].What)];
        return new(model.Target(hazard), steps, bits => variations.Frequency(hazard, start, Taken(bits)));
    }

    private IEnumerable<Cover> OnOffer()
    {
        var barred = model
            .Installed.SelectMany(installed => installed?.Measure.Excludes.Concat(installed.Option.Excludes) ?? [])
            .Select(reference => reference.Measure)
            .ToHashSet();
        var measures = plant
            .Measures.Where(
                (measure, index) =>
                    measure.Temporary
                    && model.Installed[index] is null
                    && model.Evidence.Of(measure) is { Failed.Holds: false, Bypassed.Holds: false }
                    && !barred.Contains(measure.Id)
                    && !measure.Excludes.Concat(measure.Options[0].Excludes).Any(model.IsInstalled)
            )
            .Select(measure => new Cover(new(SpanKind.Applied, PlantSection.Measure, measure.Id), measure.CostPerDay));
        var stops = plant
            .Equipment.Where(equipment => equipment.StopCostPerDay is not null && !model.Evidence.IsStopped(equipment))
            .Select(item => new Cover(
                new(SpanKind.Stopped, PlantSection.Equipment, item.Id),
                item.StopCostPerDay!.Value
            ));
        return measures.Concat(stops).Where(offer => !Answers.IsRejected(model.Evidence, offer.What.Id));
    }

    private IEnumerable<string> Excluded(Cover offer) =>
        offer.What.Kind == SpanKind.Applied && plant.Measures[offer.What.Id] is var measure
            ? measure.Excludes.Concat(measure.Options[0].Excludes).Select(reference => reference.Measure)
            : [];
}
