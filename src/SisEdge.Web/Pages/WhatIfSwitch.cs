using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>One switch of the what-if page.</summary>
/// <param name="Change">What throwing it does: bypass, restore, add or test.</param>
internal sealed record WhatIfSwitch(string Change, string Id, Entry Entry, Html Note)
{
    /// <summary>Lost equipment first, then what is installed, what the plan buys, and what is only on offer.</summary>
    public static IEnumerable<WhatIfSwitch> AllOf(PlantView view)
    {
        var equipment =
            from use in view.Assessment.Equipment
            where use.Failed
            select new WhatIfSwitch("restore", use.Id, view.Plant.Equipment[use.Id], Badges.Of(Tone.Bad, "failed"));
        var instruments =
            from instrument in view.Plant.Instruments
            let marks = FunctionTables.State(view, instrument).ToList()
            let change = marks.Exists(mark => mark.Tone >= Tone.Warning) ? "restore" : "bypass"
            select new WhatIfSwitch(change, instrument.Id, instrument, Html.Each(marks, Badges.Of));
        var offered = view.Assessment.Measures.OrderBy(measure => view.Purchase(measure.Id) is null);
        return
        [
            .. equipment,
            .. view.Installed.SelectMany(measure => OfInstalled(view, measure)),
            .. instruments,
            .. offered.SelectMany(measure => Purchases(view, measure)),
        ];
    }

    public Html Draw(PlantView view, bool thrown) =>
        $"""
            <div class='{(thrown ? "thrown" : "")}'>
            <button role='switch' aria-checked='{thrown != (Change == "bypass")}' aria-label='{Id} {Entry.Name}'
            data-change='{Change}' data-id='{Id}'></button>
            <span class='what'>{view.Name(Entry, Id)}{Html.If(
                thrown,
                $" <i>(on paper)</i>"
            )}</span><span>{Note}</span></div>
            """;

    private static IEnumerable<WhatIfSwitch> OfInstalled(PlantView view, MeasureAssessment measure)
    {
        var model = view.Plant.Measures[measure.Id];
        var isOut = measure.State is MeasureState.Bypassed or MeasureState.Failed;
        yield return new(isOut ? "restore" : "bypass", model.Id, model, Badges.Layer(view, measure));
        if (measure.FollowUp?.Test?.Status == TestStatus.Overdue)
        {
            yield return new("test", model.Id, model, $"<span class='quiet'>passes its proof test</span>");
        }
    }

    private static IEnumerable<WhatIfSwitch> Purchases(PlantView view, MeasureAssessment measure)
    {
        var model = view.Plant.Measures[measure.Id];
        foreach (var (index, option) in model.Options.Index())
        {
            if (measure.State == MeasureState.NotInstalled || option.Id != measure.Option)
            {
                var advised = view.Purchase(model.Id) == new MeasureReference(model.Id, option.Id);
                var price = model.Temporary
                    ? Figures.CostPerDay(model.CostPerDay, view.Plant.Currency)
                    : Figures.Cost(option.Price(view.Plant.Horizon), view.Plant.Currency);
                var mark = Html.If(advised, Badges.Of(Tone.Advised, "advised"));
                yield return new("add", model.ChoiceId(index), model, $"{mark}<span class='quiet'>{price}</span>");
            }
        }
    }
}
