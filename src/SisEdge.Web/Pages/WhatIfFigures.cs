using System.Globalization;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

/// <summary>
/// The figures that a what-if changes. Each is a parameter of the address, such as interval=TRIP/valve=6mo.
/// </summary>
internal sealed class WhatIfFigures(PageRequest request)
{
    private static readonly (string Name, string Label)[] Kinds =
    [
        ("interval", "test interval"),
        ("rate", "rate"),
        ("pfd", "PFD"),
        ("target", "target"),
    ];

    /// <summary>Each change in words.</summary>
    public IEnumerable<string> Worded => All.Select(Word);

    private IEnumerable<ChangedFigure> All =>
        from kind in Kinds
        from text in request.Query[kind.Name]
        let sides = (text ?? "").Split('=', 2, StringSplitOptions.TrimEntries)
        select new ChangedFigure(kind.Name, kind.Label, sides[0], sides.ElementAtOrDefault(1) ?? "", text ?? "");

    /// <exception cref="BadInputException">A PFD is not a number.</exception>
    public Command AddTo(Command command) =>
        command with
        {
            Intervals = ById("interval"),
            Rates = ById("rate"),
            Targets = ById("target"),
            Pfds = ById("pfd")?.ToDictionary(pair => pair.Key, pair => Pfd(pair.Value)),
        };

    public Html Draw()
    {
        Html Row(ChangedFigure figure) =>
            $"""
                <li><span>{request.View.Prose(Word(figure))}</span><span><button data-change='{figure.Kind}'
                data-id='{figure.Text}' aria-label='Take back the {figure.Label} of {figure.Id}'>Take back</button></span></li>
                """;

        // The browser keeps the form that it has, so a refresh need not list the ids again.
        var ids = request.IsRefresh ? null : Html.Each(Present(), one => Html.Option(one.Id, one.Now, selected: false));
        return $"""
            <section id='figures'><h2>Change a figure</h2><form id='figure' class='inline' data-keep='figure'>
            <label>Figure<select name='kind'>{Html.Each(Kinds, kind =>
                Html.Option(kind.Name, kind.Label, selected: false)
            )}</select></label>
            <label>Of<input name='of' list='figure-ids' autocomplete='off' required></label>
            <label>Becomes<input name='value' placeholder='6mo or 0.2/y' autocomplete='off' required></label>
            <datalist id='figure-ids'>{ids}</datalist><button>Try it</button></form>
            <ul class='rows'>{Html.Each(All, Row)}</ul></section>
            """;
    }

    private static string Word(ChangedFigure figure) => $"set the {figure.Label} of {figure.Id} to {figure.Value}";

    private static double Pfd(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var pfd) && double.IsFinite(pfd)
            ? pfd
            : throw new BadInputException($"'{text}' is not a PFD; write a number such as 0.01 or 1e-3.");

    private Dictionary<string, string>? ById(string kind)
    {
        var values = All.Where(figure => figure.Kind == kind).GroupBy(figure => figure.Id, figure => figure.Value);
        return values.Any() ? values.ToDictionary(same => same.Key, same => same.Last()) : null;
    }

    /// <summary>What can be changed, with its figure in the plant file.</summary>
    private IEnumerable<(string Id, string Now)> Present()
    {
        var plant = request.State.Plant;
        var pfds =
            from measure in plant.Measures
            from option in measure.Options.Index()
            where option.Item.Pfd is not null
            select (measure.ChoiceId(option.Index), $"PFD {Figures.Number(option.Item.Pfd!.Value)}");
        return
        [
            .. TestIntervals
                .Of(plant)
                .Select(one => (one.Id, $"tested every {Figures.Hours(one.Interval.TotalHours)}"))
                .Distinct(),
            .. plant.Causes.Select(cause => (cause.Id, $"rate {Figures.PerYear(cause.Rate.PerYear)}")),
            .. plant.DeviceTypes.Select(type => (type.Id, $"rate {Figures.Number(type.LambdaDu.PerHour)}/h")),
            .. pfds,
            .. plant.Hazards.Select(hazard => (hazard.Id, $"target {Figures.PerYear(hazard.Target.PerYear)}")),
        ];
    }

    /// <param name="Text">As it stands in the address.</param>
    private sealed record ChangedFigure(string Kind, string Label, string Id, string Value, string Text);
}
