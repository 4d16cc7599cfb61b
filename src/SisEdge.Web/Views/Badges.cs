using SisEdge.Core.Risk;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>States in a word. Colour is kept for the abnormal, and always comes with a sign and the word.</summary>
internal static class Badges
{
    public static Html Bad(string text) => $"<span class='badge bad'>▲ {text}</span> ";

    public static Html Warning(string text) => $"<span class='badge warning'>◆ {text}</span> ";

    public static Html Unsure(string text) => $"<span class='badge warning'>? {text}</span> ";

    public static Html Advised(string text) => $"<span class='badge advice'>+ {text}</span> ";

    public static Html Normal(string text) => $"<span class='badge normal'>✓ {text}</span> ";

    public static Html Contradicted(bool contradicted) => Html.If(contradicted, Warning("rate contradicted"));

    public static Html Verdict(PlantView view, HazardAssessment hazard) =>
        !hazard.Met ? Bad("Over target")
        : !Tolerance.Meets(hazard.WorstCase, hazard.Target) ? Unsure("May be over target")
        : view.InDoubt ? Unsure("Not confirmed")
        : Normal("Within target");

    public static Html Layer(PlantView view, MeasureAssessment measure)
    {
        var purchase = view.Purchase(measure.Id);
        var state = measure.State switch
        {
            MeasureState.NotInstalled => Html.If(purchase is null, $"<span class='badge'>on offer</span>"),
            MeasureState.Working => Html.If(!measure.StateUnknown, Normal("installed")),
            MeasureState.Bypassed => measure.FollowUp?.Bypass.Expired == true
                ? Bad("bypassed too long")
                : Warning("bypassed"),
            MeasureState.Failed => Bad("failed"),
            _ => Bad("disabled"),
        };
        return $"""
            {state}{Html.If(measure.StateUnknown, Unsure("state unknown"))}{Html.If(
                measure.FollowUp?.Test?.Status == TestStatus.Overdue,
                Warning("test overdue")
            )}
            {Html.If(purchase is not null, Advised(purchase?.Option is { } option ? $"advised: {option}" : "advised"))}
            """;
    }
}
