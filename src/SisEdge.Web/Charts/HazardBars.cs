using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Charts;

/// <summary>
/// Hazards on a log scale. Every target stands on the same line, so that a bar which crosses it is seen at a glance.
/// </summary>
internal static class HazardBars
{
    private const int FewestDecades = 2;
    private const int MostDecades = 6;

    public static Html Draw(PlantView view, IReadOnlyList<HazardAssessment> hazards)
    {
        double[] decades =
        [
            .. hazards.SelectMany(h =>
                new[] { h.Current, h.WorstCase, view.AfterPlan(h) }.Select(f => Math.Log10(f / h.Target))
            ),
            0,
        ];
        var low = (int)Math.Clamp(Math.Floor(decades.Min() - 0.1), -MostDecades, -FewestDecades);
        var high = (int)Math.Clamp(Math.Ceiling(decades.Max() + 0.1), FewestDecades, MostDecades);
        return Html.Each(hazards, hazard => Row(view, hazard, low, high));
    }

    private static Html Row(PlantView view, HazardAssessment hazard, int low, int high)
    {
        var planned = view.AfterPlan(hazard);
        var when = view.LastKnown ? "Last known" : "At";
        var showsPastYear =
            hazard.PastYear != hazard.Current
            && hazard.Cautions.Any(caution => caution.Code == CautionCodes.PastYearOver);
        var worst = $"┅ worst case {Figures.PerYear(hazard.WorstCase)}";
        var pastYear = $"◆ past year {Figures.Beside(hazard.PastYear, hazard.Target)}/y";
        return $"""
            <div class='hazard' data-hazard='{hazard.Id}'><div class='hazard-head'>
            <h3>{view.Name(view.Plant.Hazards[hazard.Id])}</h3>{Badges.Hazard(view, hazard)}</div>
            <div class='scale'>{Scale(view, hazard, low, high)}</div><p class='readings'>
            <span>{when} <b>{PlantView.Frequency(hazard)}/y</b>, {PlantView.Ratio(hazard)} × target</span>
            <span>┃ target {Figures.PerYear(hazard.Target)}</span>
            {Html.If(Moves(view, hazard), $"<span class='advised'>● with the advice {Figures.PerYear(planned)}</span>")}
            {Html.If(hazard.WorstCase > hazard.Current, $"<span><b>{worst}</b></span>")}
            {Html.If(showsPastYear, $"<span>{pastYear}</span>")}</p></div>
            """;
    }

    private static bool Moves(PlantView view, HazardAssessment hazard) =>
        Figures.Number(view.AfterPlan(hazard)) != Figures.Number(hazard.Current);

    private static Html Scale(PlantView view, HazardAssessment hazard, int low, int high)
    {
        var axis = new Axis("", hazard.Target * Math.Pow(10, low), hazard.Target * Math.Pow(10, high), IsLog: true, []);
        double X(double frequency) => axis.Place(frequency) * 100;
        Html Tick(int decade)
        {
            var value = hazard.Target * Math.Pow(10, decade);
            var label = decade % ((high - low + 5) / 6) == 0 ? Figures.Number(value) : "";
            return $"""
                <line class='tick' x1='{X(value)}%' x2='{X(value)}%' y1='20' y2='25'/>
                <text x='{X(value)}%' y='37' text-anchor='middle'>{label}</text>
                """;
        }

        var target = X(hazard.Target);
        var description = $"{PlantView.Frequency(hazard)}/y against a target of {Figures.PerYear(hazard.Target)}";
        Html worst = $"<rect class='worst' y='7' width='{X(hazard.WorstCase)}%' height='10'/>";
        Html planned = $"<circle class='dot advised' cx='{X(view.AfterPlan(hazard))}%' cy='12' r='6'/>";
        return $"""
            <svg width='100%' height='40' role='img' aria-label='{description}, on a log scale'>
            <rect class='ground' y='4' width='100%' height='16'/>
            <rect class='beyond' x='{target}%' y='4' width='{100 - target}%' height='16'/>
            {Html.Each(Enumerable.Range(low, high - low + 1), Tick)}{Html.If(hazard.WorstCase > hazard.Current, worst)}
            <rect class='bar {Safety.Word(view.VerdictOf(hazard))}' y='7' width='{Math.Max(
                0.5,
                X(hazard.Current)
            )}%' height='10'/>
            <line class='limit' x1='{target}%' x2='{target}%' y2='26'/>{Html.If(Moves(view, hazard), planned)}</svg>
            """;
    }
}
