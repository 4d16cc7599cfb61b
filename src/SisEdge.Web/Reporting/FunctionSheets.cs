using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>One printed sheet for each installed safety function.</summary>
internal static class FunctionSheets
{
    private const int MostTests = 5;

    public static bool HasOne(MeasureAssessment measure) =>
        measure.State != MeasureState.NotInstalled && measure.Instrumented;

    public static Html Write(ReportContent content)
    {
        var tests = ProofTests.ByMeasure(content.Report.State);
        return Html.Each(content.Design.Where(HasOne).OrderBy(measure => measure.Subsystems.Count == 0), measure =>
            Sheet(content, measure, tests[measure.Id])
        );
    }

    private static Html Sheet(ReportContent content, MeasureAssessment measure, IEnumerable<ScheduledTest> tests)
    {
        var view = content.View;
        var model = view.Plant.Measures[measure.Id];
        var sheet = new FunctionSheet(view, measure);
        var design = Html.Each(sheet.Parts(withState: false), part => $"<h3>{part.Title}</h3>{part.Body}");

        // A function that is given as a plain PFD has too little to fill a page.
        var style = measure.Subsystems.Count > 0 ? "sheet" : "brief together";
        var schedule = ProofTests.Table(view, tests);
        return $"""
            <section id='function-{measure.Id}' class='{style}'><h2>Function {model.Id} {model.Name}</h2>
            {sheet.Verification()}{design}
            {ReportDocument.Titled(view, schedule)}{Service(content, measure)}</section>
            """;
    }

    private static Html? Service(ReportContent content, MeasureAssessment measure)
    {
        if (content.Review is not { } review)
        {
            return null;
        }

        var view = content.View;
        var ids = view.OptionOf(measure).Subsystems.SelectMany(part => part.Tags()).Append(measure.Id).ToHashSet();
        var done = ReviewTables.Tests(
            view,
            review.Tests.Where(test => ids.Contains(test.Test.Subject)).TakeLast(MostTests)
        );
        return $"""
            <h3>In service. State today: {Badges.Layer(view, measure)}</h3>{view.Layout(
                    content.Demands([measure])
                ).Draw()}
            {view.Layout(MeasureTables.Bypasses(view, [measure])).Or("The function as a whole has never been bypassed.")}
            {Html.If(done.Count > 0, $"<h3>Its last tests in the period</h3>{view.Layout(done).Draw()}")}
            """;
    }
}
