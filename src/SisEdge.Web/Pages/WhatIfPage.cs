using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Studies;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Switches measures on and off on paper. Each switch that is thrown is a parameter of the address, such as bypass=S3.</summary>
internal static class WhatIfPage
{
    private const int Switches = 20;
    private const int Hazards = 10;
    private static readonly string[] Changes = ["bypass", "restore", "add", "test"];

    public static async Task<Html> WriteAsync(PageRequest request)
    {
        var all = SwitchesOf(request.View).ToList();
        var asked = Changes
            .SelectMany(change => request.Query[change].Select(id => (Change: change, Id: id ?? "")))
            .ToHashSet();
        bool Thrown(Switch one) => asked.Contains((one.Change, one.Id));
        var thrown = all.FindAll(Thrown);
        string[] Ids(string change) => [.. thrown.Where(one => one.Change == change).Select(one => one.Id)];

        // The plant may have changed under an open page or a bookmark.
        string[] moot =
        [
            .. asked.Except(thrown.Select(one => (one.Change, one.Id))).Select(one => $"{one.Change} {one.Id}"),
        ];
        var question = CommandChecks.ForWhatIf(
            new Command(
                Bypass: Ids("bypass"),
                Restore: Ids("restore"),
                Add: Ids("add"),
                Test: Ids("test"),
                For: request.Query.Text("for")
            )
        );
        var answer =
            thrown.Count == 0
                ? Html.Of(
                    $"<p>Switch a measure off or on to see what it would do. Nothing is recorded, and nothing in the plant changes.</p>"
                )
                : await PageRequest.StudyAsync(
                    request.Studies.WhatIfAsync(request.State, question, StudyRunner.PagePatience),
                    worked => Answer(request, worked)
                );
        var (shown, links) = request.Page(all.Where(one => request.Finds(one.Id, one.Entry.Name)), Switches);
        return $"""
            <div class='columns'><div><section><div class='title'><h2>Measures</h2>{request.Search(
                "a measure",
                all.Count
            )}</div>
            <div class='switches'>{Html.Each(shown, one => Row(one, Thrown(one)))}</div>{links}</section></div>
            <div><section id='answer' class='supposed'><div class='title'><h2>What if: not the real state</h2><a href='/what-if'>Start again</a></div>
            <p>{request.Choices(
                "for",
                (null, "For good"),
                ("1h", "1 h"),
                ("8h", "8 h"),
                ("3d", "3 d"),
                ("30d", "30 d")
            )}</p>
            {Html.If(
                thrown.Count > 0,
                $"<p>If you <b>{Figures.List([.. thrown.Select(one => $"{one.Change} {one.Id}")])}</b>:</p>"
            )}
            {Html.If(
                moot.Length > 0,
                $"<p>{Badges.Warning("Left out")}These do not apply to the plant as it stands: {Figures.List(moot)}.</p>"
            )}{answer}</section></div></div>
            """;
    }

    private static IEnumerable<Switch> SwitchesOf(PlantView view)
    {
        foreach (var use in view.Assessment.Equipment.Where(use => use.Failed))
        {
            yield return new("restore", use.Id, view.Plant.Equipment[use.Id], Badges.Bad("failed"));
        }

        foreach (
            var state in view
                .Assessment.Measures.OrderBy(m => m.State == MeasureState.NotInstalled)
                .ThenBy(m => view.Purchase(m.Id) is null)
        )
        {
            var measure = view.Plant.Measures[state.Id];
            var installed = state.State != MeasureState.NotInstalled;
            if (installed)
            {
                yield return new(
                    state.State is MeasureState.Bypassed or MeasureState.Failed ? "restore" : "bypass",
                    measure.Id,
                    measure,
                    Badges.Layer(view, state)
                );
            }

            if (state.FollowUp?.Test?.Status == TestStatus.Overdue)
            {
                yield return new("test", measure.Id, measure, $"<span class='quiet'>passes its proof test</span>");
            }

            foreach (
                var (index, option) in measure.Options.Index().Where(pair => !installed || pair.Item.Id != state.Option)
            )
            {
                var advised = view.Purchase(measure.Id) == new MeasureReference(measure.Id, option.Id);
                yield return new(
                    "add",
                    measure.ChoiceId(index),
                    measure,
                    $"{Html.If(advised, Badges.Advised("advised"))}<span class='quiet'>{Figures.Cost(option.Price(view.Plant.Horizon), view.Plant.Currency)}</span>"
                );
            }
        }
    }

    private static Html Row(Switch one, bool thrown) =>
        $"""
            <div class='{(thrown ? "thrown" : "")}'><button role='switch' aria-checked='{(
                thrown != (one.Change == "bypass") ? "true" : "false"
            )}' data-change='{one.Change}' data-id='{one.Id}'>
            <span><b>{one.Id}</b> {one.Entry.Name}{Html.If(
                thrown,
                $" <i>(changed)</i>"
            )}</span></button><span>{one.Note}</span></div>
            """;

    private static Html Answer(PageRequest request, WhatIfAnswer answer)
    {
        var moved = answer
            .Hazards.OrderBy(h => Figures.Number(h.Changed) == Figures.Number(h.Current))
            .ThenByDescending(h => h.Changed / h.Target);
        var (hazards, links) = request.Page(moved, Hazards, "hazards");
        var table = Table
            .Of(hazards)
            .Cell("Hazard", hazard =>
                $"<b>{hazard.Id}</b> {Html.If(!Tolerance.Meets(hazard.Changed, hazard.Target), Badges.Bad("over"))}"
            )
            .Figure("Target /y", hazard => Figures.Number(hazard.Target))
            .Figure("Now", hazard => Figures.Beside(hazard.Current, hazard.Target))
            .Figure("Then", hazard => Figures.Beside(hazard.Changed, hazard.Target))
            .When(hazards.Exists(hazard => hazard.YearAverage is not null), columns =>
                columns.Figure("Year's average", hazard => Figures.Number(hazard.YearAverage ?? hazard.Changed))
            );
        var verdict =
            !answer.Tolerable ? Badges.Bad("Not tolerable")
            : request.View.InDoubt ? Badges.Unsure("Tolerable on the last known state")
            : Badges.Normal("Tolerable");
        return $"<p id='tolerable'>{verdict}</p>{AdviceView.Bullets(answer.Verdict.Where(sentence => sentence != "No."))}{table.Draw()}{links}";
    }

    /// <param name="Change">What throwing it does.</param>
    private sealed record Switch(string Change, string Id, Entry Entry, Html Note);
}
