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
    public static Html Draw(PlantView view, MeasureAssessment measure)
    {
        var parts = view.OptionOf(measure).Subsystems;
        var whole = measure.Subsystems.Sum(part => part.Pfd);
        var stages = Html.Each(parts, part =>
            Stage(view, part, measure.Subsystems.First(one => one.Id == part.Id), whole)
        );
        return $"<div class='voting' role='group' aria-label='The channels and voting of {measure.Id}'>{stages}</div>";
    }

    private static Html Stage(PlantView view, Subsystem part, SubsystemPfd figures, double whole)
    {
        var channels =
            part.Channels.Count > 0
                ? Html.Each(part.Channels, tags => Channel(Html.Each(tags, tag => Tagged(view, tag))))
                : Html.Each(Enumerable.Range(0, part.Voting.Channels), _ => Channel(Untagged(view, part)));
        var share = whole > 0 ? figures.Pfd / whole : 0;
        return $"""
            <div class='stage' data-subsystem='{part.Id}'><b>{part.Id}</b>
            <div class='wiring'><div class='channels'>{channels}</div>
            <span class='vote' title='It acts while {part.Voting.Needed} of {part.Voting.Channels} channels work'>{part.Voting.ToString()}</span></div>
            <svg class='share' width='100%' height='8' aria-hidden='true'><rect class='ground' width='100%' height='8'/>
            <rect class='bar' width='{share * 100}%' height='8'/></svg>
            <small>PFD {Figures.Number(figures.Pfd)}, {Figures.Percent(share)} of the whole</small></div>
            """;
    }

    private static Html Channel(Html devices) => $"<div class='channel'>{devices}</div>";

    private static Html Untagged(PlantView view, Subsystem part) =>
        $"<span class='device'>{view.Id(view.Plant.DeviceTypes[part.Type])}</span>";

    private static Html Tagged(PlantView view, string tag)
    {
        var instrument = view.Plant.Instruments[tag];
        CellPart.Mark[] marks = [.. FunctionTables.State(view, instrument).Where(mark => mark.Tone > Tone.Normal)];
        return $"""
            <span class='device {(marks.Length > 0 ? "out" : "")}'><b>{view.Id(instrument)}</b>
            <small>{instrument.Type}</small>{Html.Each(marks, Badges.Of)}</span>
            """;
    }
}
