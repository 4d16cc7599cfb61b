using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

/// <summary>The instrumented functions, their subsystems and their instruments.</summary>
public static class FunctionTables
{
    public static bool IsFunction(MeasureAssessment measure) =>
        measure.Subsystems.Count > 0 || measure.Kind is MeasureKind.Shutdown or MeasureKind.Interlock;

    public static Table<MeasureAssessment> Verification(
        PlantFigures figures,
        IEnumerable<MeasureAssessment> measures
    ) =>
        Table
            .Of("SIL verification", measures.Where(IsFunction))
            .Link("Function", measure => figures.Plant.Measures[measure.Id])
            .Number("Design PFD", measure => measure.DesignPfd)
            .Number("PFD achieved", measure => measure.Pfd)
            .Whole("Fault tolerance", measure => measure.FaultTolerance)
            .Whole("SIL achieved", measure => measure.Sil);

    /// <param name="named">Whether each row names its measure.</param>
    public static Table<(MeasureAssessment Measure, SubsystemPfd Figures, Subsystem Model)> Subsystems(
        PlantFigures figures,
        IEnumerable<MeasureAssessment> measures,
        bool named
    )
    {
        var rows =
            from measure in measures
            from part in measure.Subsystems
            let model = figures.OptionOf(measure).Subsystems.First(one => one.Id == part.Id)
            select (Measure: measure, Figures: part, Model: model);
        return Table
            .Of("Subsystems", rows)
            .When(named, table => table.Link("Measure", row => figures.Plant.Measures[row.Measure.Id]))
            .Text("Subsystem", row => row.Model.Id)
            .Text("Voting", row => row.Figures.Voting)
            .Share("Beta", row => row.Model.Voting.FaultTolerance > 0 ? row.Model.Beta : null, AsGiven)
            .Share("Beta D", row => row.Model.Voting.FaultTolerance > 0 ? row.Model.BetaD : null, AsGiven)
            .Number("Beta factor", row => row.Model.BetaFactor)
            .WithDevice(figures, row => row.Model.Channels.Count == 0 ? row.Model : null)
            .Hours("Tested every", row => row.Figures.TestIntervalHours)
            .Number("PFD", row => row.Figures.Pfd);
    }

    public static Table<Instrument> Instruments(PlantFigures figures, IEnumerable<Instrument> instruments) =>
        Table
            .Of("Instruments", instruments)
            .Link("Instrument", instrument => instrument)
            .Marks("State", instrument => State(figures, instrument))
            .WithDevice(figures, instrument => instrument)
            .Hours("Tested every", instrument => instrument.TestInterval.TotalHours);

    public static IEnumerable<CellPart.Mark> State(PlantFigures figures, Instrument instrument) =>
        figures.Assessment.Now?.Bypasses.Any(bypass => bypass.Id == instrument.Id) == true
            ? Marks.State(MeasureState.Bypassed, unknown: false, bypassExpired: false)
            : [];

    /// <summary>The inputs of the formulas, for the rows that are one kind of device.</summary>
    private static Table<T> WithDevice<T>(this Table<T> table, PlantFigures figures, Func<T, ITestedDevice?> deviceOf)
    {
        DeviceType? TypeOf(T row) => figures.Plant.DeviceTypes.Find(deviceOf(row)?.Type);
        return table
            .Prose("Type", row => deviceOf(row)?.Type)
            .Number("Design λDU /h", row => TypeOf(row)?.LambdaDu.PerHour)
            .Number("λDD /h", row => TypeOf(row)?.LambdaDd.PerHour is > 0 and var rate ? rate : null)
            .Share("Test coverage", row => deviceOf(row)?.TestCoverage is < 1 and var share ? share : null, AsGiven)
            .Hours("Mission time", row => deviceOf(row)?.MissionTime?.TotalHours)
            .Hours("Partial test", row => deviceOf(row)?.PartialTest?.Interval.TotalHours)
            .Share("Its coverage", row => deviceOf(row)?.PartialTest?.Coverage, AsGiven)
            .Hours("Test offset", row => deviceOf(row)?.TestOffset.TotalHours is > 0 and var hours ? hours : null)
            .Hours("MTTR", row => deviceOf(row)?.Mttr.TotalHours);
    }

    /// <summary>An input, so with the digits that it was given: 2.5 %, not 3 %.</summary>
    private static string AsGiven(double share) => Figures.Number(share * 100) + " %";
}
