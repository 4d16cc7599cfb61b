using SisEdge.Core.Observation;
using SisEdge.Core.Reviewing;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tables;

/// <summary>What happened in a period.</summary>
public static class ReviewTables
{
    /// <summary>The manager's figures.</summary>
    public static Table<(string Label, Cell Value)> Summary(PlantFigures figures, PeriodReview review)
    {
        static Cell Whole(int count) => Cell.Plain($"{count}") with { Number = count };
        static Cell Hours(double hours) => Cell.Figure(hours, Figures.HourCount);
        var advised = review.Steps.Where(step => step.Verb is not null).ToList();
        (string Label, Cell Value)[] rows =
        [
            ("Hours in the period", Hours(review.Hours)),
            ("Hours over target", Hours(review.HoursOverTarget)),
            ("Bypass hours", Hours(review.BypassHours)),
            ("Demands", Whole(review.Demands)),
            ("Failed demands", Whole(review.FailedDemands)),
            ("Changes of the model", Whole(review.ModelChanges.Count)),
            ("Proof tests done", Whole(review.Tests.Count)),
            ("Tests done on time", Whole(review.Tests.Count(test => test.OnTime))),
            ("Measures overdue at the end", Whole(figures.Installed.Count(IsOverdue))),
            ("Steps advised", Whole(advised.Count)),
            ("Steps done or answered", Whole(advised.Count(step => (step.Answer ?? step.Done) is not null))),
        ];
        return Table.Of("Period", rows).Text("Figure", row => row.Label).Figure("Value", row => row.Value);
    }

    public static Table<(string Hazard, double Hours)> OverTarget(PlantFigures figures, PeriodReview review) =>
        Table
            .Of("Time over target", review.HazardsOver)
            .Column("Hazard", row => figures.Link(row.Hazard))
            .Hours("Over target", row => row.Hours)
            .Share("Share of the period", row => row.Hours / review.Hours);

    /// <summary>Those that have been answered come first, and the newest of each kind.</summary>
    public static Table<AdvisedStep> Steps(PlantFigures figures, IEnumerable<AdvisedStep> steps) =>
        Table
            .Of(
                "Advice and its answers",
                steps.OrderBy(step => step.Answer is null).ThenByDescending(step => step.Since)
            )
            .Date("Advised", step => step.Since)
            .Text("Do", step => step.Verb)
            .Column("What", step => figures.Link(step.Id))
            .Text("Answer", step => Answer(step.Answer) ?? (step.Done is null ? "none" : null))
            .Text("By", step => step.Answer?.By)
            .Text("Why", step => step.Answer?.Note)
            .Date("Done", step => step.Done?.Time);

    public static Table<DoneTest> Tests(PlantFigures figures, IEnumerable<DoneTest> tests) =>
        Table
            .Of("Tests in the period", tests)
            .Time("Time", done => done.Test.Time)
            .Column("Test of", done => figures.Link(done.Test.Subject))
            .Text("Parts", done => done.Test.Parts is { } parts ? string.Join(", ", parts) : null)
            .Marks("Result", done => [Result(done.Test)])
            .Hours("Late by", done => done.OnTime ? null : done.LateHours)
            .Text("By", done => done.Test.By ?? "signal")
            .Text("Work order", done => done.Test.Reference)
            .Text("Note", done => done.Test.Note);

    public static Table<BypassEpisode> Bypasses(PlantFigures figures, IEnumerable<BypassEpisode> bypasses) =>
        Table
            .Of("Bypasses in the period", bypasses)
            .Column("Bypassed", bypass => figures.Link(bypass.Start.Subject))
            .Time("Began", bypass => bypass.Start.Time)
            .Time("Ended", bypass => bypass.End?.Time)
            .Figure("Lasted", Lasted, "h")
            .Text("By", bypass => bypass.Start.By ?? "signal")
            .Text("Work order", bypass => bypass.Start.Reference)
            .Text("Note", bypass => bypass.Start.Note);

    private static bool IsOverdue(Risk.MeasureAssessment measure) =>
        measure.FollowUp?.Test?.Status == Risk.TestStatus.Overdue;

    private static string? Answer(PlantEvent? answer) =>
        answer?.Until is { } until ? $"{answer.Type} until {Figures.Date(until)}" : answer?.Type;

    private static CellPart.Mark Result(PlantEvent test) =>
        test.Type == EventTypes.TestPassed ? new(Tone.Normal, "passed") : new(Tone.Bad, "failed");

    private static Cell Lasted(BypassEpisode bypass) =>
        Cell.Figure(bypass.Hours, Figures.Hours)
            .And(bypass.End is null ? new CellPart.Mark(Tone.Warning, "not ended") : null);
}
