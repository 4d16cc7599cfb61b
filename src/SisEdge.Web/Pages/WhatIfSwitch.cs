using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>One switch of the what-if page.</summary>
/// <param name="Change">What throwing it does: bypass, restore, add, test, apply or stop.</param>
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
            from instrument in view.Assessment.Instruments
            where instrument.State != MeasureState.NotInstalled
            let change = instrument.State == MeasureState.Working ? "bypass" : "restore"
            let marks = Html.Each(Marks.State(instrument), Badges.Of)
            select new WhatIfSwitch(change, instrument.Id, view.Plant.Instruments[instrument.Id], marks);
        var stops =
            from machine in view.Plant.Equipment
            where machine.StopCostPerDay is not null
            let cost = Figures.CostPerDay(machine.StopCostPerDay!.Value, view.Plant.Currency)
            select new WhatIfSwitch("stop", machine.Id, machine, $"<span class='quiet'>a stop costs {cost}</span>");
        var offered = view.Assessment.Measures.OrderBy(measure => view.Purchase(measure.Id) is null);
        return
        [
            .. equipment,
            .. view.Installed.SelectMany(measure => OfInstalled(view, measure)),
            .. instruments,
            .. stops,
            .. offered.SelectMany(measure => Purchases(view, measure)),
        ];
    }

    public Html Draw(PlantView view, bool thrown) =>
        $"""
            <div class='{(thrown ? "thrown" : "")}'>
            <button role='switch' aria-checked='{thrown != (Change is "bypass" or "stop")}' aria-label='{Id} {Entry.Name}'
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
                yield return new(
                    model.Temporary ? "apply" : "add",
                    model.ChoiceId(index),
                    model,
                    $"{mark}<span class='quiet'>{price}</span>"
                );
            }
        }
    }
}
