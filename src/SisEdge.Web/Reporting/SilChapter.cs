using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>What each installed measure achieves by design, against what its hazards need of it.</summary>
internal static class SilChapter
{
    public static Html Write(PlantView view, IEnumerable<MeasureAssessment> design) =>
        $"""
            <p class='intro'>This verifies the design, with every bypassed or failed layer taken as restored. The PFD
            required is the highest at which every hazard that the measure guards still meets its target. The next
            chapter shows the state of the day.</p>
            {view.Layout(FunctionTables.Verification(view, design)).Or("No safety function is installed.")}
            {ReportDocument.Titled(view, MeasureTables.Justified(view, view.Assessment.Measures))}
            """;
}
