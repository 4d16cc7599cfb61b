using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>
/// What to buy or test with the plant as it stands, as the optimizer's problem, and the way back from its answers.
/// </summary>
/// <param name="start">The plant as it stands, perhaps with a plan's test intervals.</param>
internal sealed class Choices(RiskModel model, Design start, CancellationToken cancel = default)
{
    public Choices(RiskModel model)
        : this(model, model.Present) { }

    public Offers Offers { get; } = new(model, start, Rejections.In(model.Evidence), isLasting: false);

    public Problem Problem => field ??= Write();

    /// <summary>What someone has to do: the purchases and the tests.</summary>
    public int[] Steps(int[] chosen) => Array.FindAll(chosen, c => !Offers.IsRevival(c));

    public string[] Purchases(int[] chosen) =>
        Array.ConvertAll(Array.FindAll(chosen, Offers.IsPurchase), Offers.NameOf);

    public string[] Tests(int[] chosen) => Array.ConvertAll(Array.FindAll(chosen, Offers.IsTest), Offers.NameOf);

    /// <summary>The candidates that an earlier advice chose, as far as they are still on offer.</summary>
    public int[] Find(Advice advice) => [.. Offers.Find(advice.Add, advice.Test)];

    /// <summary>Each lasting measure that the plant has in the design, in the option that it has.</summary>
    public (string[] Ids, double Cost) Selection(Design design)
    {
        List<string> ids = [];
        var cost = 0.0;
        for (var index = 0; index < model.Plant.Measures.Count; index++)
        {
            var measure = model.Plant.Measures[index];
            if (design.OptionOf(index) is >= 0 and var option && !measure.Temporary)
            {
                ids.Add(measure.ChoiceId(option));
                cost += measure.Options[option].Price(model.Plant.Horizon);
            }
        }

        return ([.. ids], cost);
    }

    private Problem Write()
    {
        var rules = new OfferRules(model.Plant, Offers);
        var terms = new HazardTerms(model, Offers, new(model, Offers, [], cancel));
        return new(Offers.BasePfd, [.. Offers.Candidates], terms.Limits(shareOfTarget: 1))
        {
            Requirements = [.. rules.Requirements],
            Conflicts = [.. rules.Conflicts],
        };
    }
}
