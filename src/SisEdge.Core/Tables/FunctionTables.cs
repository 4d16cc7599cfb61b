using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

/// <summary>The instrumented functions, their subsystems and their instruments.</summary>
public static class FunctionTables
{
    /// <summary>Required against achieved, with the functions that fall short first.</summary>
    /// <param name="measures">As <see cref="Risk.Verification"/> has completed them.</param>
    public static Table<MeasureAssessment> Verification(PlantIndex index, IEnumerable<MeasureAssessment> measures) =>
        Table
            .Of("SIL verification", measures.Where(m => m.Instrumented).OrderByDescending(m => Marks.Verified(m).Tone))
            .Link("Function", measure => index.Plant.Measures[measure.Id])
            .Figure("PFD required", measure =>
                Cell.Figure(measure.RequiredPfd, pfd => pfd >= 1 ? "any" : Figures.Number(pfd))
            )
            .Figure("PFD achieved", measure => Cell.Beside(measure.Pfd, measure.RequiredPfd ?? 1))
            .Number("PFD credited", measure => MeasureTables.IfOther(measure.CreditedPfd, measure.Pfd))
            .Figure("SIL required", measure => Sil(measure.RequiredSil))
            .Figure("SIL achieved", measure => Sil(measure.Sil))
            .Whole("Fault tolerance", measure => measure.FaultTolerance)
            .Text("Limited by", measure => Limit(measure.LimitedBy))
            .Prose("Required by", measure => measure.RequiredPfd < 1 ? measure.RequiredBy : null)
            .Hours("Longest interval", measure => measure.LongestIntervalHours)
            .Marks("Verdict", measure => [Marks.Verified(measure)]);

    /// <summary>Each subsystem's PFD, and its share of its function's.</summary>
    /// <param name="named">Whether each row names its measure.</param>
    public static Table<SubsystemRow> Subsystems(
        PlantFigures figures,
        IEnumerable<MeasureAssessment> measures,
        bool named
    ) =>
        Named("Subsystems", figures, SubsystemsOf(figures, measures), named)
            .Prose("Type", row => row.Figures.Type)
            .Column("Voting", row => Cell.Plain(row.Figures.Voting).And(Marks.Voting(row.Figures)))
            .Share("Beta", row => row.Model.Voting.FaultTolerance > 0 ? row.Model.Beta : null, AsGiven)
            .Share("Beta D", row => row.Model.Voting.FaultTolerance > 0 ? row.Model.BetaD : null, AsGiven)
            .Number("Beta factor", row => row.Model.BetaFactor)
            .Hours("Tested every", row => row.Figures.TestIntervalHours)
            .Number("PFD", row => row.Figures.Pfd)
            .Share("Share", row => row.Figures.Share)
            .Text("Worked out by", row => Method(row.Figures.Method));

    /// <summary>The inputs of the formulas, for each instrument and each subsystem without tags.</summary>
    public static Table<(string Id, ITestedDevice Device)> Devices(
        PlantFigures figures,
        IEnumerable<MeasureAssessment> measures
    )
    {
        var plant = figures.Plant;
        IEnumerable<(string Id, ITestedDevice Device)> DevicesOf(SubsystemRow row) =>
            row.Model.Channels.Count == 0
                ? [(TestIntervals.IdOf(plant.Measures[row.Measure.Id], row.Model), row.Model)]
                : row.Model.Tags().Select(tag => (tag, (ITestedDevice)plant.Instruments[tag]));
        double UsedPerHour(string type) =>
            figures.Assessment.DeviceTypes[plant.DeviceTypes.IndexOf(type)].Used / Rate.HoursPerYear;
        return Table
            .Of("Devices", SubsystemsOf(figures, measures).SelectMany(DevicesOf).DistinctBy(row => row.Id))
            .Prose("Device", row => row.Id)
            .Prose("Type", row => row.Device.Type)
            .Number("Design λDU /h", row => plant.DeviceTypes[row.Device.Type].LambdaDu.PerHour)
            .Number("Used λDU /h", row =>
                MeasureTables.IfOther(UsedPerHour(row.Device.Type), plant.DeviceTypes[row.Device.Type].LambdaDu.PerHour)
            )
            .Number("λDD /h", row => AboveZero(plant.DeviceTypes[row.Device.Type].LambdaDd.PerHour))
            .Share("Test coverage", row => row.Device.TestCoverage, AsGiven)
            .Hours("Mission time", row => row.Device.MissionTime?.TotalHours)
            .Hours("Partial test", row => row.Device.PartialTest?.Interval.TotalHours)
            .Share("Its coverage", row => row.Device.PartialTest?.Coverage, AsGiven)
            .Hours("Test offset", row => AboveZero(row.Device.TestOffset.TotalHours))
            .Hours("MTTR", row => row.Device.Mttr.TotalHours);
    }

    /// <summary>Those that are out come first.</summary>
    public static Table<InstrumentAssessment> Instruments(
        PlantIndex index,
        IEnumerable<InstrumentAssessment> instruments
    ) =>
        Table
            .Of("Instruments", instruments.OrderByDescending(one => Marks.State(one).Max(mark => mark.Tone)))
            .Link("Instrument", instrument => index.Plant.Instruments[instrument.Id])
            .Prose("Type", instrument => instrument.Type)
            .Marks("State", Marks.State)
            .Column("Serves", instrument => Cell.Ids(instrument.Measures))
            .Hours("Tested every", instrument => instrument.Test?.IntervalHours)
            .Date("Next test", instrument => instrument.Test?.Due)
            .Marks("Test", instrument => [Marks.Test(instrument.Test)])
            .Whole("Tests passed", instrument => instrument.TestsPassed > 0 ? instrument.TestsPassed : null)
            .Whole("Failures", instrument => instrument.Failures > 0 ? instrument.Failures : null)
            .Hours("Bypassed in all", instrument => instrument.Bypass.Count > 0 ? instrument.Bypass.TotalHours : null);

    private static IEnumerable<SubsystemRow> SubsystemsOf(
        PlantFigures figures,
        IEnumerable<MeasureAssessment> measures
    ) =>
        from measure in measures
        from part in measure.Subsystems
        select new SubsystemRow(measure, part, figures.OptionOf(measure).Subsystems.First(one => one.Id == part.Id));

    private static Table<SubsystemRow> Named(
        string title,
        PlantIndex index,
        IEnumerable<SubsystemRow> rows,
        bool named
    ) =>
        Table
            .Of(title, rows)
            .When(named, table => table.Link("Measure", row => index.Plant.Measures[row.Measure.Id]))
            .Text("Subsystem", row => row.Model.Id);

    private static Cell Sil(int? band) => Cell.Figure(band, known => known == 0 ? "none" : Figures.Number(known));

    private static string? Limit(SilLimit? limit) =>
        limit switch
        {
            null => null,
            SilLimit.Pfd => "PFD",
            SilLimit.FaultTolerance => "fault tolerance",
            _ => "systematic capability",
        };

    private static string Method(PfdMethod method) =>
        method switch
        {
            PfdMethod.AnnexB => "Annex B",
            PfdMethod.Curve => "its curve",
            _ => "a safe bound",
        };

    private static double? AboveZero(double figure) => figure > 0 ? figure : null;

    /// <summary>An input, so with the digits that it was given: 2.5 %, not 3 %.</summary>
    private static string AsGiven(double share) => Figures.Number(share * 100) + " %";
}

/// <summary>A subsystem as the plant file describes it, and as it has been worked out.</summary>
public sealed record SubsystemRow(MeasureAssessment Measure, SubsystemPfd Figures, Subsystem Model);
