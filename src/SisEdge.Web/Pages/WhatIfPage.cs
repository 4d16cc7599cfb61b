using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Serving;
using SisEdge.Web.Views;

namespace SisEdge.Web.Pages;

/// <summary>Changes the plant on paper. Each change is a parameter of the address, such as bypass=S3.</summary>
internal static class WhatIfPage
{
    private const int Switches = 20;
    private const int Hazards = 10;
    private static readonly string[] Changes = ["bypass", "restore", "add", "test", "apply", "stop"];

    public static async Task<Html> WriteAsync(PageRequest request)
    {
        var all = WhatIfSwitch.AllOf(request.View).ToList();
        var asked = Changes
            .SelectMany(change => request.Query[change].Select(id => (Change: change, Id: id ?? "")))
            .ToHashSet();
        var thrown = all.FindAll(one => asked.Contains((one.Change, one.Id)));

        // The plant may have changed under an open page or a bookmark.
        string[] moot =
        [
            .. asked.Except(thrown.Select(one => (one.Change, one.Id))).Select(one => $"{one.Change} {one.Id}"),
        ];
        var leftOut = Html.If(
            moot.Length > 0,
            $"<p>{Badges.Of(Tone.Warning, "Left out")}These do not apply to the plant as it stands: {Figures.List(moot)}.</p>"
        );
        var figures = new WhatIfFigures(request);
        var answer = await AnswerAsync(request, thrown, figures);
        var (shown, links) = request.Page(all.Where(one => request.Finds(one.Entry)), Switches);
        var switches = Html.Each(shown, one => one.Draw(request.View, thrown.Contains(one)));
        var lengths = request.Choices(
            "for",
            (null, "For good"),
            ("1h", "1 h"),
            ("8h", "8 h"),
            ("3d", "3 d"),
            ("30d", "30 d")
        );
        return $"""
            <div class='columns'><div>{figures.Draw()}
            <section><div class='title'><h2>Measures and instruments</h2>{request.Search("a measure", all.Count)}</div>
            <div class='switches'>{switches}</div>{links}</section></div>
            <div><section id='answer' class='supposed'>
            <div class='title'><h2>What if: not the real state</h2><a href='/what-if'>Start again</a></div>
            <p>{lengths}</p>{leftOut}{answer}</section></div></div>
            """;
    }

    private static async Task<Html> AnswerAsync(PageRequest request, List<WhatIfSwitch> thrown, WhatIfFigures figures)
    {
        string[] Ids(string change) => [.. thrown.Where(one => one.Change == change).Select(one => one.Id)];
        var question = CommandChecks.ForWhatIf(
            figures.AddTo(
                new Command(
                    Bypass: Ids("bypass"),
                    Restore: Ids("restore"),
                    Add: Ids("add"),
                    Test: Ids("test"),
                    For: request.Query.Text("for")
                )
                {
                    Apply = Ids("apply"),
                    Stop = Ids("stop"),
                }
            )
        );
        string[] changes = [.. thrown.Select(one => $"{one.Change} {one.Id}"), .. figures.Worded];
        if (changes.Length == 0)
        {
            return $"<p>Throw a switch or change a figure. Nothing is recorded, and nothing in the plant changes.</p>";
        }

        var asked = request.Studies.WhatIfAsync(request.State, question, request.Patience);
        var answer = await PageRequest.StudyAsync(asked, worked => Answer(request, worked));
        var verdict =
            asked.IsCompletedSuccessfully && await asked is { Current: true } result
                ? Verdict(request, result.Value)
                : Badges.Of(Tone.Unsure, "No answer yet");
        request.Pinned =
            $"<aside id='supposing'><b>WHAT IF: not the real state.</b> {verdict}<a href='#answer'>Why</a></aside>";
        return $"<p>If you <b>{request.View.Prose(Figures.List(changes))}</b>:</p>{answer}";
    }

    private static Html Verdict(PageRequest request, WhatIfAnswer answer) =>
        !answer.Tolerable ? Badges.Of(Tone.Bad, "Not tolerable")
        : request.View.LastKnown ? Badges.Of(Tone.Unsure, "Tolerable on the last known state")
        : Badges.Of(Tone.Normal, "Tolerable");

    /// <summary>For how long, and with what cover.</summary>
    private static IEnumerable<(string Label, string Value)> Limits(PlantView view, WhatIfAnswer answer)
    {
        if (answer.AllowedHours is { } hours)
        {
            yield return ("For how long", hours > 0 ? Figures.Hours(hours) : "no time");
        }

        if (!answer.Tolerable && answer.Enough && answer.CostPerDay > 0)
        {
            yield return ("Cost of the cover", Figures.CostPerDay(answer.CostPerDay, view.Plant.Currency));
        }
    }

    private static Html Answer(PageRequest request, WhatIfAnswer answer)
    {
        var view = request.View;
        var table = new TableBrowser(request, WhatIfTables.Hazards(view, answer, onlyMoved: true), "hazards")
        {
            Rows = Hazards,
            IsFiltered = true,
        };
        return $"""
            <p id='tolerable'>{Verdict(request, answer)}</p>{Html.KeyFigures(Limits(view, answer))}
            {view.Bullets(answer.Verdict.Where(sentence => sentence != "No."))}{table.Or(
                "No hazard's frequency changes."
            )}
            """;
    }
}
