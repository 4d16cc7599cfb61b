using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

/// <summary>
/// What the engineer at a desk needs first: what the last save changed, and what looks wrong in the file.
/// </summary>
internal static class StudyPanel
{
    private const int Warnings = 5;

    public static Html Write(PageRequest request, StudyStatus study)
    {
        var view = request.View;
        var changes = study.Changes is { } made
            ? Html.Of($"<h2>What the last save changed</h2>{view.Bullets(made)}")
            : Html.Of(
                $"""
                <h2>Design study</h2><p>These figures come from <b>{study.File}</b> alone, and not from a running plant.
                Edit the file and save it: this page follows, and says what changed.</p>
                """
            );
        string[] all = [.. study.Warnings, .. view.Assessment.Warnings.Select(warning => warning.Message)];
        var (shown, links) = request.Page(all, Warnings, "warnings");
        var warnings = Html.If(
            all.Length > 0,
            $"""
            <section id='warnings' class='heed'><h2>{Figures.Count(all.Length, "warning")}</h2>
            {view.Bullets(shown)}{links}</section>
            """
        );
        return $"<section id='changes' class='supposed'>{changes}</section><div>{warnings}</div>";
    }
}
