using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>
/// Shows what Core has judged. Colour is kept for the abnormal, and always comes with a sign and a word.
/// </summary>
internal static class Badges
{
    public static Html Of(CellPart.Mark? mark) => mark is null ? Html.None : Of(mark.Tone, mark.Text);

    public static Html Of(Tone tone, string text) =>
        tone switch
        {
            Tone.Bad => Html.Of($"<span class='badge bad'>▲ {text}</span> "),
            Tone.Warning => Html.Of($"<span class='badge warning'>◆ {text}</span> "),
            Tone.Unsure => Html.Of($"<span class='badge warning'>? {text}</span> "),
            Tone.Advised => Html.Of($"<span class='badge advice'>+ {text}</span> "),
            Tone.Normal => Html.Of($"<span class='badge normal'>✓ {text}</span> "),
            _ => Html.Of($"<span class='badge'>{text}</span> "),
        };

    /// <summary>The verdict on the whole plant.</summary>
    public static Html Plant(PlantFigures figures)
    {
        var judgement = Safety.Of(figures.Assessment, figures.Current);
        var hazards = figures.Assessment.Hazards;
        var over = hazards.Count(hazard => hazard.Verdict == Verdict.Over);
        var text = judgement.Verdict switch
        {
            Verdict.Met => "Every hazard within target",
            Verdict.Over => $"{over} of {Figures.Count(hazards.Count, "hazard")} over target",
            _ => judgement.Headline,
        };
        return Of(Marks.Of(judgement.Verdict).Tone, text);
    }

    public static Html Hazard(PlantFigures figures, HazardAssessment hazard) =>
        figures.VerdictOf(hazard) switch
        {
            Verdict.Met => Of(Tone.Normal, "Within target"),
            Verdict.Caution when !Tolerance.Meets(hazard.WorstCase, hazard.Target) => Of(
                Tone.Unsure,
                "May be over target"
            ),
            Verdict.Caution => Of(Tone.Warning, "Caution"),
            _ => Of(Tone.Bad, "Over target"),
        };

    /// <summary>A measure's state, its test if that is overdue, and whether it is advised.</summary>
    public static Html Layer(PlantView view, MeasureAssessment measure)
    {
        var purchase = view.Purchase(measure.Id);
        var isCover = view.Assessment.Now?.Steps.Any(step => step.Id == measure.Id) == true;
        var state =
            measure.State != MeasureState.NotInstalled ? Html.Each(Marks.State(measure), Of)
            : purchase is not null ? Html.None
            : isCover ? Of(Tone.Advised, "advised now")
            : Of(Tone.Quiet, "on offer");
        var overdue = Html.If(measure.FollowUp?.Test?.Status == TestStatus.Overdue, Of(Tone.Warning, "test overdue"));
        var advised = Of(Tone.Advised, purchase?.Option is { } option ? $"advised: {option}" : "advised");
        return $"{state}{overdue}{Html.If(purchase is not null, advised)}";
    }
}
