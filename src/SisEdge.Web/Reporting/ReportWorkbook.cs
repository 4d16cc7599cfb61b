using SisEdge.Core.Tables;
using SisEdge.Core.Verdicts;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>The sheets of the report's workbook, in their order. Every table is whole.</summary>
internal static class ReportWorkbook
{
    public static IEnumerable<Table> Sheets(ReportContent content)
    {
        var view = content.View;
        var risk = view.Assessment;
        return
        [
            Summary(content),
            HazardTables.Hazards(view, view.WorstFirst),
            HazardTables.Areas(view),
            HazardTables.Cautions(view),
            .. Advice(view),
            FunctionTables.Verification(view, content.Design),
            FunctionTables.Subsystems(view, content.Design, named: true),
            FunctionTables.Devices(view, content.Design),
            FunctionTables.Instruments(view, risk.Instruments),
            MeasureTables.Measures(view, risk.Measures),
            MeasureTables.Justified(view, risk.Measures),
            HazardTables
                .Scenarios(view, view.WorstFirst, named: true)
                .Prose("Reason for the dependence", row => row.Share.DependenceReason),
            ProofTests.Table(view, ProofTests.Of(content.Report.State, planned: false)),
            content.Causes(),
            RateTables.DeviceTypes(view, risk.DeviceTypes),
            .. Period(content),
            Table.Of("Warnings", content.Report.Warnings).Text("Warning", warning => warning),
            Table.Of("Assumptions", Assumptions.Of(view.Plant)).Text("Assumption", assumption => assumption),
        ];
    }

    private static Table<(string Label, Cell Value)> Summary(ReportContent content)
    {
        var report = content.Report;
        (string Label, string Value)[] words =
        [
            ("Report", content.Title),
            .. report.Simulated ? [("SIMULATED", ManagersPage.Simulated)] : Array.Empty<(string, string)>(),
            ("Plant", report.Plant.Id),
            ("Model hash", report.Plant.Hash),
            .. content.Facts,
            ("Verdict", Safety.Word(content.Judgement.Verdict)),
            ("In words", content.Judgement.Headline),
            .. content.Cautions.Select(caution => ("Caution", caution)),
            ("Advice", report.Advice.Summary),
        ];
        var figures = content.Review is { } review ? ReviewTables.Summary(content.View, review).Rows : [];
        var plan = report.Advice.Plan is { } made ? AdviceTables.PlanFigures(content.View, made) : [];
        return Table
            .Of("Summary", words.Select(row => (row.Label, Value: Cell.Plain(row.Value))).Concat(figures).Concat(plan))
            .Text("Item", row => row.Label)
            .Column("Value", row => row.Value);
    }

    private static IEnumerable<Table> Advice(PlantView view)
    {
        if (view.Assessment.Now is { } now)
        {
            yield return AdviceTables.NowSteps(view, now);
        }

        yield return AdviceTables.PlanSteps(view, view.Advice);
        if (view.Advice.Plan is { } plan)
        {
            yield return AdviceTables.BeforeAndAfter(view, plan);
            yield return AdviceTables.PlanCosts(view, plan);
            yield return AdviceTables.Evidence(view, plan);
            yield return AdviceTables.Rejected(view, plan);
        }

        if (view.Advice.Frontier is { } frontier)
        {
            yield return AdviceTables.Frontier(view.Plant.Currency, frontier);
        }
    }

    private static Table[] Period(ReportContent content)
    {
        var view = content.View;
        return content is not { Review: { } review, Past: { } past }
            ? []
            :
            [
                RateTables.Equipment(view, view.Assessment.Equipment),
                ReviewTables.OverTarget(view, review),
                content.Demands(view.Installed),
                ReviewTables.Tests(view, review.Tests),
                ReviewTables.Bypasses(view, review.Bypasses),
                MeasureTables.Bypasses(view, view.Installed),
                ReviewTables.Steps(view, review.Steps),
                content.Events("Changes of the model", review.ModelChanges),
                content.Events("Events", past.Events).Text("Type", e => e.Type).Text("Subject", e => e.Subject),
            ];
    }
}
