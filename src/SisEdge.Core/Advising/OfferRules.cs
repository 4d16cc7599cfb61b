using SisEdge.Core.Plants;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>A plant's <c>requires</c> and <c>excludes</c>, as rules on the candidates.</summary>
internal sealed class OfferRules
{
    private readonly Plant plant;
    private readonly Offers offers;

    public OfferRules(Plant plant, Offers offers)
    {
        this.plant = plant;
        this.offers = offers;
        for (var index = 0; index < plant.Measures.Count; index++)
        {
            if (HasRules(plant.Measures[index]))
            {
                ConstrainCandidates(index);
                ProtectInstalled(index);
            }
        }
    }

    public List<Requirement> Requirements { get; } = [];

    public List<Conflict> Conflicts { get; } = [];

    private static bool HasRules(Measure measure) =>
        measure.Requires.Count + measure.Excludes.Count > 0
        || measure.Options.Any(option => option.Requires.Count + option.Excludes.Count > 0);

    private static IEnumerable<MeasureReference> Needed(Measure measure, int option) =>
        measure.Requires.Concat(measure.Options[option].Requires);

    private static IEnumerable<MeasureReference> Barred(Measure measure, int option) =>
        measure.Excludes.Concat(measure.Options[option].Excludes);

    private void ConstrainCandidates(int index)
    {
        var measure = plant.Measures[index];
        foreach (var candidate in offers.Of(index))
        {
            if (offers.IsRevival(candidate))
            {
                var lacking = Needed(measure, offers.Start.OptionOf(index)).Where(needed => !IsWorking(needed));
                Requirements.AddRange(lacking.Select(needed => new Requirement(candidate, Providing(needed))));
            }
            else if (offers.IsPurchase(candidate))
            {
                ConstrainPurchase(candidate, measure, offers.Bought(candidate).Option);
            }
        }
    }

    private void ConstrainPurchase(int candidate, Measure measure, int option)
    {
        foreach (var needed in Needed(measure, option))
        {
            if (IsWorking(needed))
            {
                Conflicts.AddRange(Buying(needed, matching: false).Select(other => new Conflict(candidate, other)));
            }
            else
            {
                Requirements.Add(new(candidate, Providing(needed)));
            }
        }

        foreach (var barred in Barred(measure, option))
        {
            Conflicts.AddRange(Buying(barred, matching: true).Select(other => new Conflict(candidate, other)));
            if (IsInstalled(barred))
            {
                Requirements.Add(new(candidate, Buying(barred, matching: false)));
            }
        }
    }

    /// <summary>What would break the installed option's rules can only come with a move to another option.</summary>
    private void ProtectInstalled(int index)
    {
        var measure = plant.Measures[index];
        if (offers.Start.OptionOf(index) is >= 0 and var option)
        {
            var moves = Buying(new(measure.Id), matching: true);
            var breakers = Needed(measure, option)
                .Where(IsInstalled)
                .SelectMany(needed => Buying(needed, matching: false))
                .Concat(Barred(measure, option).SelectMany(barred => Buying(barred, matching: true)));
            Requirements.AddRange(breakers.Select(breaker => new Requirement(breaker, moves)));
        }
    }

    private bool IsInstalled(MeasureReference reference)
    {
        var index = plant.Measures.IndexOf(reference.Measure);
        return offers.Start.OptionOf(index) is >= 0 and var option && Matches(reference, option);
    }

    private bool IsWorking(MeasureReference reference) =>
        IsInstalled(reference) && !offers.IsUnavailable(plant.Measures.IndexOf(reference.Measure));

    private bool Matches(MeasureReference reference, int option) =>
        reference.Option is null || reference.Option == plant.Measures[reference.Measure].Options[option].Id;

    /// <summary>The ways to get a measure to work that is missing or out.</summary>
    private int[] Providing(MeasureReference reference)
    {
        int[] revivals = [.. offers.Of(plant.Measures.IndexOf(reference.Measure)).Where(offers.IsRevival)];
        return IsInstalled(reference) && revivals.Length > 0 ? revivals : Buying(reference, matching: true);
    }

    /// <summary>The purchases of the referenced measure that are, or are not, in the referenced option.</summary>
    private int[] Buying(MeasureReference reference, bool matching) =>
        [
            .. offers
                .Of(plant.Measures.IndexOf(reference.Measure))
                .Where(c => offers.IsPurchase(c) && Matches(reference, offers.Bought(c).Option) == matching),
        ];
}
