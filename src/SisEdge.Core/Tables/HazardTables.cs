using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Tables;

/// <summary>The hazards, their areas and their scenarios.</summary>
public static class HazardTables
{
    /// <summary>What the hazards without an area are listed under.</summary>
    public const string NoArea = "(no area)";

    public static Table<HazardAssessment> Hazards(PlantFigures figures, IEnumerable<HazardAssessment> hazards) =>
        Table
            .Of("Hazards", hazards)
            .Link("Hazard", hazard => figures.Plant.Hazards[hazard.Id])
            .Figure("Frequency /y", hazard => Cell.Beside(hazard.Current, hazard.Target))
            .Figure("Target /y", hazard => Cell.Beside(hazard.Target, hazard.Current))
            .Marks("Verdict", hazard => [Marks.Of(figures.VerdictOf(hazard))])
            .Figure("Times target", hazard => Cell.Beside(hazard.Current / hazard.Target, 1))
            .Number("Worst case /y", hazard => hazard.WorstCase > hazard.Current ? hazard.WorstCase : null)
            .Figure("Past year /y", hazard => Cell.Judged(PastYearIfOther(hazard), hazard.Target))
            .Share("Probability met", hazard => hazard.ProbabilityMet, Figures.Chance)
            .Prose("Goes over target", Forecast)
            .Text("Area", hazard => figures.Plant.Hazards[hazard.Id].Area);

    /// <summary>One row for each area, the worst first. It has no rows if no hazard has an area.</summary>
    public static Table<IGrouping<string, HazardAssessment>> Areas(PlantFigures figures)
    {
        var named = figures.Plant.Hazards.Any(hazard => hazard.Area is not null);
        var areas = figures.WorstFirst.GroupBy(hazard => figures.Plant.Hazards[hazard.Id].Area ?? NoArea);
        long Count(IEnumerable<HazardAssessment> area, Verdict verdict) =>
            area.Count(hazard => figures.VerdictOf(hazard) == verdict);
        return Table
            .Of("Areas", named ? areas : [])
            .Text("Area", area => area.Key)
            .Marks("Verdict", area => [Marks.Of(figures.VerdictOf(area.First()))])
            .Whole("Hazards", area => area.Count())
            .Whole("Over", area => Count(area, Verdict.Over))
            .Whole("Caution", area => Count(area, Verdict.Caution))
            .Figure("Worst, times target", area => Cell.Beside(area.Max(hazard => hazard.Current / hazard.Target), 1));
    }

    public static Table<Caution> Cautions(PlantFigures figures) =>
        Table
            .Of("Cautions", Safety.Of(figures.Assessment, figures.Current).Cautions)
            .Text("Code", caution => caution.Code)
            .Prose("Caution", caution => caution.Text);

    /// <summary>The worksheet: for each scenario, figures that can be multiplied out by hand.</summary>
    /// <param name="named">Whether each row names its hazard.</param>
    /// <param name="brief">Leaves out what a line of a terminal has no room for.</param>
    public static Table<(Hazard Hazard, ScenarioShare Share)> Scenarios(
        PlantFigures figures,
        IEnumerable<HazardAssessment> hazards,
        bool named,
        bool brief = false
    ) =>
        Table
            .Of(
                "Scenarios",
                hazards.SelectMany(h => h.Scenarios, (h, share) => (Hazard: figures.Plant.Hazards[h.Id], Share: share))
            )
            .When(named, table => table.Link("Hazard", row => row.Hazard))
            .Link("Cause", row => figures.Plant.Causes[row.Share.Cause])
            .When(!brief, table =>
                table
                    .Number("Cause /y", row => figures.Cause(row.Share.Cause).Frequency)
                    .Column("Modifiers", row => Modifiers(row.Hazard.Scenarios[row.Share.Index]))
            )
            .Number("Unmitigated /y", row => row.Share.Unmitigated)
            .Column("Layers credited, PFD", row => Credited(figures, row.Share))
            .When(!brief, table =>
                table.Column("Installed, no credit", row => Uncredited(figures, row.Hazard, row.Share))
            )
            .Number("Plain product /y", row => IsDependent(row.Share) ? row.Share.Product : null)
            .Number("Dependence", row => IsDependent(row.Share) ? row.Share.Dependence : null)
            .Figure("Mitigated /y", row => Mitigated(row.Share))
            .Share("Share", row => row.Share.Share);

    /// <summary>For each scenario that is not the plain product of its layers: why not.</summary>
    /// <param name="named">Whether each row names its hazard.</param>
    public static Table<(Hazard Hazard, ScenarioShare Share)> Dependence(
        PlantFigures figures,
        IEnumerable<HazardAssessment> hazards,
        bool named
    ) =>
        Table
            .Of(
                "Dependence",
                Scenarios(figures, hazards, named).Rows.Where(row => row.Share.DependenceReason is not null)
            )
            .When(named, table => table.Prose("Hazard", row => row.Hazard.Id))
            .Prose("Cause", row => row.Share.Cause)
            .Number("Factor", row => row.Share.Dependence)
            .Prose("Reason", row => row.Share.DependenceReason);

    /// <param name="named">Whether each row names its hazard.</param>
    public static Table<(HazardAssessment Hazard, FrequencyWithout Loss)> Without(
        PlantFigures figures,
        IEnumerable<HazardAssessment> hazards,
        bool named
    ) =>
        Table
            .Of("Without each measure", hazards.SelectMany(h => h.Without, (h, loss) => (Hazard: h, Loss: loss)))
            .When(named, table => table.Link("Hazard", row => figures.Plant.Hazards[row.Hazard.Id]))
            .Link("Without", row => figures.Plant.Measures[row.Loss.Measure])
            .Figure("Frequency /y", row => Cell.Judged(row.Loss.Frequency, row.Hazard.Target))
            .Figure("Times target", row => Cell.Beside(row.Loss.Frequency / row.Hazard.Target, 1));

    private static bool IsDependent(ScenarioShare share) => Figures.Number(share.Dependence) != "1";

    private static Cell Mitigated(ScenarioShare share) =>
        Cell.Figure(share.Frequency, Figures.Number).And(share.IsBound ? new CellPart.Plain("at most") : null);

    private static double? PastYearIfOther(HazardAssessment hazard) =>
        Figures.Beside(hazard.PastYear, hazard.Target) == Figures.Beside(hazard.Current, hazard.Target)
            ? null
            : hazard.PastYear;

    private static string? Forecast(HazardAssessment hazard) =>
        hazard.Forecast switch
        {
            null => hazard.ProbabilityMet is null ? null : $"not within {Outlook.ForecastYears} y",
            { InHours: 0 } => "now",
            var crossing => $"{Figures.Date(crossing.Date)}: {crossing.Why}",
        };

    private static Cell Modifiers(Scenario scenario) =>
        Cell.Of(scenario.Modifiers.Select(m => new CellPart.Plain($"{m.Name} {Figures.Number(m.Probability)}"))) with
        {
            IsList = true,
        };

    private static Cell Credited(PlantFigures figures, ScenarioShare share) =>
        share.Credited.Count == 0
            ? Cell.Plain("none")
            : Cell.Lines(share.Credited.Select(id => $"{id}: {Figures.Number(figures.Measure(id).CreditedPfd)}"));

    private static Cell Uncredited(PlantFigures figures, Hazard hazard, ScenarioShare share) =>
        Cell.Lines(
            from id in hazard.Scenarios[share.Index].Measures.Except(share.Credited)
            let measure = figures.Measure(id)
            where measure.State != MeasureState.NotInstalled
            select $"{id}: {WhyNoCredit(figures.Plant, share, measure)}"
        );

    private static string WhyNoCredit(Plant plant, ScenarioShare share, MeasureAssessment measure) =>
        measure.State switch
        {
            MeasureState.Bypassed => "bypassed",
            MeasureState.Failed => "failed",
            MeasureState.Disabled => "disabled",
            _ when plant.Measures[measure.Id].DependsOn.Contains(plant.Causes[share.Cause].Equipment) =>
                "not independent of the cause",
            _ when measure.CreditedPfd >= 1 => "its PFD is 1",
            _ => "by the credit rules",
        };
}
