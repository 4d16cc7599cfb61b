using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Planning;

/// <summary>
/// For a plant without test choices: finds where testing one measure more often would do instead of a purchase.
/// </summary>
internal sealed class ShorterTests(RiskModel model, PlannedDesign planned)
{
    private const int MostPurchases = 20;
    private const double Month = Rate.HoursPerYear / 12;

    /// <summary>For the dearest purchases, the one measure whose interval needs the least shortening.</summary>
    public List<ShorterInterval> Find()
    {
        List<ShorterInterval> found = [];
        if (model.Intervals.Count == 0)
        {
            return found;
        }

        var offers = planned.Offers;
        foreach (
            var purchase in planned.Purchases.OrderByDescending(c => offers.Candidates[c].Cost).Take(MostPurchases)
        )
        {
            var bought = offers.Bought(purchase).Measure;
            var design = planned.Design.Clone();
            offers.Undo(design, bought);
            var over = Array.FindAll(model.Layers.HazardsOf[bought], hazard => !Meets(hazard, design));
            var best = over.Take(1)
                .SelectMany(hazard => model.Layers.Scenarios[hazard].SelectMany(scenario => scenario.Measures))
                .Distinct()
                .Where(m => design.OptionOf(m) >= 0 && !design.IsNew(m))
                .Select(measure => Shorten(measure, design, over, offers.NameOf(purchase)))
                .OfType<ShorterInterval>()
                .MaxBy(shorter => shorter.ToHours / shorter.FromHours);
            if (best is not null && !IsRequired(bought))
            {
                found.Add(best);
            }
        }

        return found;
    }

    private bool Meets(int hazard, Design design) =>
        Tolerance.Meets(model.Frequency(hazard, design), (1 - model.Plant.Margin) * model.Target(hazard));

    private bool IsRequired(int measure) =>
        model
            .Layers.Links.MayRequire.Index()
            .Any(each => each.Item.Contains(measure) && planned.Design.OptionOf(each.Index) >= 0);

    /// <summary>The most whole months that will do, if no part of the measure goes untested for longer.</summary>
    private ShorterInterval? Shorten(int measure, Design start, int[] over, string purchase)
    {
        var links = model.Layers.Links;
        int[] intervals = [.. links.IntervalsOfOption(measure, start.OptionOf(measure))];
        if (intervals.Length == 0)
        {
            return null;
        }

        var present = intervals.Max(start.Interval);
        int[] hazards =
        [
            .. over.Union(
                intervals
                    .SelectMany(k => model.Intervals[k].UsedBy)
                    .SelectMany(user => model.Layers.HazardsOf[user.Measure])
            ),
        ];
        var design = start.Clone();
        bool WillDo(int months)
        {
            Array.ForEach(intervals, k => design.SetInterval(k, Math.Min(start.Interval(k), months * Month)));
            return Array.TrueForAll(hazards, hazard => Meets(hazard, design));
        }

        var enough = 1;
        var tooLong = (int)Math.Ceiling(present / Month);
        if (tooLong <= enough || !WillDo(enough))
        {
            return null;
        }

        while (tooLong - enough > 1)
        {
            var middle = (enough + tooLong) / 2;
            if (WillDo(middle))
            {
                enough = middle;
            }
            else
            {
                tooLong = middle;
            }
        }

        return new(model.Plant.Measures[measure].Id, present, enough * Month, purchase);
    }
}
