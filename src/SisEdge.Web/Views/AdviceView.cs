using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>One thing that the advice asks for.</summary>
/// <param name="Choice">As "S2:redundant".</param>
internal sealed record AdviceStep(string Verb, string Choice, string? Name, string Why, double? Cost);

internal static class AdviceView
{
    /// <summary>The urgent ones first.</summary>
    public static List<AdviceStep> Steps(PlantView view)
    {
        var needs = view.Advice.Needs.ToLookup(need => need.Measure, need => need.Hazards);
        string Need(string choice) =>
            needs[choice].FirstOrDefault() is { Count: > 0 } hazards ? $"for {Figures.List(hazards, 4)}" : "";
        IEnumerable<AdviceStep> Each(string verb, IEnumerable<string> choices) =>
            from choice in choices
            let reference = MeasureReference.Parse(choice)
            let measure = view.Plant.Measures.Find(reference.Measure)
            where measure is not null
            select new AdviceStep(
                verb,
                choice,
                measure.Name,
                verb == "Restore" ? Trouble(view, measure) : Need(choice),
                verb == "Add" ? Price(view.Plant, measure, reference) : null
            );
        var supplies =
            from choice in view.Advice.Unavailable
            let measure = view.Plant.Measures.Find(MeasureReference.Parse(choice).Measure)
            where measure is not null
            from id in FailedSupplies(view, measure)
            group measure.Id by id into needed
            select new AdviceStep(
                "Restore",
                needed.Key,
                view.Plant.Equipment[needed.Key].Name,
                $"failed; needed by {Figures.List([.. needed], 4)}",
                null
            );
        return
        [
            .. supplies,
            .. Each("Restore", view.Advice.Unavailable),
            .. Each("Test", view.Advice.Test),
            .. Each("Add", view.Advice.Add),
        ];
    }

    public static Html StepTable(IEnumerable<AdviceStep> steps, string? currency) =>
        Table
            .Of(steps)
            .Cell("Do", step => $"<b>{step.Verb}</b>")
            .Cell("Measure", step => $"<b>{step.Choice}</b> {step.Name}")
            .Text("Why", step => step.Why)
            .Figure("Cost", step => step.Cost is { } cost ? Figures.Cost(cost, currency) : null)
            .Draw("steps");

    public static Html Proof(Advice advice, string? currency) =>
        advice.Status switch
        {
            SolveStatus.Optimal => Html.Of($"<p class='quiet'>Optimal: it is proved that no safe set costs less.</p>"),
            SolveStatus.Feasible => Html.Of(
                $"""
                <p>{Badges.Warning("feasible")}Safe once done, but not proved the cheapest.
                {Html.If(
                    advice.LowerBound > 0,
                    $"No safe set costs less than {Figures.Cost(advice.LowerBound, currency)}."
                )}</p>
                """
            ),
            SolveStatus.Infeasible => Html.Of(
                $"<p>{Badges.Bad("infeasible")}It is proved that no set of the measures on offer meets every target.</p>"
            ),
            _ => Html.Of(
                $"<p>{Badges.Unsure("unknown")}The search has found neither a safe set nor a proof that there is none.</p>"
            ),
        };

    public static Html Bullets(IEnumerable<string> sentences) =>
        $"<ul>{Html.Each(sentences, sentence => $"<li>{Unbroken(sentence)}</li>")}</ul>";

    // A browser would end a line inside 1.9e-5, after the minus.
    private static Html Unbroken(string sentence) =>
        Html.Each(sentence.Split(' ').Index(), word =>
            $"{(word.Index > 0 ? " " : "")}{(word.Item is [>= '0' and <= '9', ..] ? Html.Of($"<span class='whole'>{word.Item}</span>") : Html.Of($"{word.Item}"))}"
        );

    private static string Trouble(PlantView view, Measure measure) =>
        view.Measure(measure.Id).State switch
        {
            MeasureState.Bypassed => "bypassed",
            MeasureState.Failed => "failed",
            _ => FailedSupplies(view, measure) is { Length: > 0 } failed
                ? $"needs {Figures.List(failed)}"
                : "a measure that it needs is out",
        };

    private static string[] FailedSupplies(PlantView view, Measure measure) =>
        [.. measure.DependsOn.Where(id => view.Equipment(id).Failed)];

    private static double? Price(Plant plant, Measure measure, MeasureReference choice) =>
        measure.IndexOfOption(choice.Option) is >= 0 and var index ? measure.Options[index].Price(plant.Horizon) : null;
}
