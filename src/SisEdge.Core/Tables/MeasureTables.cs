using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

/// <summary>The measures, and what the installed ones have done in service.</summary>
public static class MeasureTables
{
    /// <summary>Those that are out come first, and those that are only on offer last.</summary>
    public static Table<MeasureAssessment> Measures(PlantFigures figures, IEnumerable<MeasureAssessment> measures) =>
        Table
            .Of(
                "Measures",
                measures
                    .OrderBy(measure => measure.State == MeasureState.NotInstalled)
                    .ThenBy(measure => measure.State == MeasureState.Working)
                    .ThenByDescending(measure => measure.FollowUp?.Test?.Status ?? TestStatus.Ok)
            )
            .Column("Measure", measure => Cell.Link(figures.Plant.Measures[measure.Id], ChoiceId(measure)))
            .Marks("State", Marks.State)
            .Figure("PFD", measure =>
                Cell.Figure(measure.Pfd, Figures.Number).And(Marks.Contradicted(measure.Contradicted))
            )
            .Number("Credited", measure => IfOther(measure.CreditedPfd, measure.Pfd))
            .Number("As designed", measure => IfOther(measure.DesignPfd, measure.Pfd))
            .Number("Risk reduction", measure => measure.RiskReduction)
            .Whole("SIL", measure => measure.Sil > 0 ? measure.Sil : null)
            .Number("Spurious trips /y", measure => measure.SpuriousTripRate)
            .Hours("Longest interval", measure => measure.Instrumented ? null : measure.LongestIntervalHours)
            .Date("Next test", measure => measure.FollowUp?.Test?.Due)
            .Marks("Test", measure => [Marks.Test(measure.FollowUp?.Test)])
            .Text("Area", measure => figures.AreasOf(figures.Plant.Measures[measure.Id]));

    public static Table<(MeasureAssessment Measure, OptionPfd Option)> Options(
        PlantFigures figures,
        IEnumerable<MeasureAssessment> measures
    )
    {
        double Price(string measure, string option) =>
            figures.Plant.Measures[measure].Options.First(one => one.Id == option).Price(figures.Plant.Horizon);
        return Table
            .Of("Options", measures.SelectMany(m => m.Options ?? [], (m, option) => (Measure: m, Option: option)))
            .Column("Option", row => figures.Link($"{row.Measure.Id}:{row.Option.Id}"))
            .Number("PFD", row => row.Option.Pfd)
            .Number("Credited", row => IfOther(row.Option.CreditedPfd, row.Option.Pfd))
            .Number("Spurious trips /y", row => row.Option.SpuriousTripRate)
            .Whole("SIL", row => row.Option.Sil > 0 ? row.Option.Sil : null)
            .Cost("Cost", figures.Plant.Currency, row => Price(row.Measure.Id, row.Option.Id));
    }

    public static Table<MeasureAssessment> Demands(PlantFigures figures, IEnumerable<MeasureAssessment> measures) =>
        Named(
                "In service",
                figures,
                measures
                    .Where(measure => measure.FollowUp is not null)
                    .OrderByDescending(measure => measure.FollowUp!.Demands.Failed + measure.FollowUp.TestsFailed)
                    .ThenByDescending(measure => measure.FollowUp!.Demands.Count)
            )
            .Hours("Time", measure => measure.FollowUp!.ServiceHours)
            .Whole("Demands", measure => measure.FollowUp!.Demands.Count)
            .Whole("Failed demands", measure => measure.FollowUp!.Demands.Failed)
            .Figure("Assumed /y", measure => Assumed(measure.FollowUp!.Demands))
            .Number("Observed /y", measure => measure.FollowUp!.Demands.ObservedRate)
            .Whole("Spurious trips", measure => measure.FollowUp!.SpuriousTrips)
            .Whole("Tests passed", measure => measure.FollowUp!.TestsPassed)
            .Whole("Tests failed", measure => measure.FollowUp!.TestsFailed)
            .Figure("Last stroke", measure => Stroke(measure.FollowUp!.Stroke), "s")
            .Number("Slowing, s/y", measure => measure.FollowUp!.Stroke?.SecondsPerYear);

    /// <summary>The measures that have ever been bypassed.</summary>
    public static Table<MeasureAssessment> Bypasses(PlantFigures figures, IEnumerable<MeasureAssessment> measures) =>
        Named(
                "Bypasses",
                figures,
                measures.Where(m => m.FollowUp?.Bypass.Count > 0).OrderBy(m => m.FollowUp!.Bypass.CurrentHours is null)
            )
            .Whole("Bypasses", measure => measure.FollowUp!.Bypass.Count)
            .Hours("In all", measure => measure.FollowUp!.Bypass.TotalHours)
            .Figure("Under way for", measure => UnderWay(measure.FollowUp!.Bypass), "h")
            .Hours("Allowed", measure => measure.FollowUp!.Bypass.AllowedHours)
            .Number("Expected events added", measure => measure.FollowUp!.Bypass.AddedEvents);

    /// <summary>The measures for which the plant file lifts the credit rules.</summary>
    public static Table<MeasureAssessment> Justified(PlantFigures figures, IEnumerable<MeasureAssessment> measures) =>
        Named("Justified credit", figures, measures.Where(m => figures.Plant.Measures[m.Id].Justified is not null))
            .Number("PFD", measure => measure.Pfd)
            .Text("Reason", measure => figures.Plant.Measures[measure.Id].Justified);

    internal static double? IfOther(double figure, double shown) =>
        Figures.Number(figure) == Figures.Number(shown) ? null : figure;

    private static Table<MeasureAssessment> Named(
        string title,
        PlantFigures figures,
        IEnumerable<MeasureAssessment> measures
    ) => Table.Of(title, measures).Link("Measure", measure => figures.Plant.Measures[measure.Id]);

    private static string ChoiceId(MeasureAssessment measure) =>
        measure.Option is null ? measure.Id : $"{measure.Id}:{measure.Option}";

    private static Cell Assumed(DemandRecord demands) =>
        Cell.Figure(demands.DesignRate, Figures.Number).And(Marks.Contradicted(demands.Contradicted));

    private static Cell Stroke(StrokeTrend? stroke) =>
        Cell.Figure(stroke?.LastSeconds, seconds => $"{Figures.Number(seconds)} s")
            .And(stroke?.LastSeconds > stroke?.LimitSeconds ? new CellPart.Mark(Tone.Warning, "slow") : null);

    private static Cell UnderWay(BypassRecord bypass) =>
        Cell.Figure(bypass.CurrentHours, Figures.Hours)
            .And(bypass.Expired ? new CellPart.Mark(Tone.Bad, "expired") : null);
}
