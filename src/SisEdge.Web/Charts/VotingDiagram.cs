using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Charts;

/// <summary>A function as a block diagram: its subsystems in series, and the channels of each side by side.</summary>
internal static class VotingDiagram
{
    /// <param name="withState">Whether instruments that are out are marked.</param>
    public static Html Draw(PlantView view, MeasureAssessment measure, bool withState)
    {
        var rows = FunctionTables.Subsystems(view, [measure], named: false).Rows;
        string? VotingNow(Subsystem part) =>
            withState ? view.Measure(measure.Id).Subsystems.FirstOrDefault(one => one.Id == part.Id)?.VotingNow : null;
        var stages = Html.Each(rows, row =>
            Stage(view, row.Model, row.Figures with { VotingNow = VotingNow(row.Model) }, withState)
        );
        return $"<div class='voting' role='group' aria-label='The channels and voting of {measure.Id}'>{stages}</div>";
    }

    private static Html Stage(PlantView view, Subsystem part, SubsystemPfd figures, bool withState)
    {
        Html untagged = $"<span class='device'>{view.Id(view.Plant.DeviceTypes[part.Type])}</span>";
        var devices =
            part.Channels.Count > 0
                ? part.Channels.Select(tags => Html.Each(tags, tag => Tagged(view, tag, withState)))
                : Enumerable.Repeat(untagged, part.Voting.Channels);
        var channels = Html.Each(devices, inSeries => $"<div class='channel'>{inSeries}</div>");
        var meaning = $"It acts while {part.Voting.Needed} of {Figures.Count(part.Voting.Channels, "channel")} work";
        return $"""
            <div class='stage' data-subsystem='{part.Id}'><b>{part.Id}</b> {Badges.Of(Marks.Voting(figures))}
            <div class='wiring'><div class='channels'>{channels}</div>
            <span class='vote' title='{meaning}'>{figures.Voting}</span></div>
            <svg class='share' width='100%' height='8' aria-hidden='true'><rect class='ground' width='100%' height='8'/>
            <rect class='bar' width='{figures.Share * 100}%' height='8'/></svg>
            <small>PFD {Figures.Number(figures.Pfd)}, {Figures.Percent(figures.Share)} of the whole</small></div>
            """;
    }

    private static Html Tagged(PlantView view, string tag, bool withState)
    {
        var instrument = view.Plant.Instruments[tag];
        CellPart.Mark[] marks = withState
            ? [.. Marks.State(view.Instrument(tag)).Where(mark => mark.Tone > Tone.Normal)]
            : [];
        return $"""
            <span class='device {(marks.Length > 0 ? "out" : "")}'><b>{view.Id(instrument)}</b>
            <small>{instrument.Type}</small>{Html.Each(marks, Badges.Of)}</span>
            """;
    }
}
