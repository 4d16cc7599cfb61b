using System.Globalization;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using static SisEdge.Core.Units.Figures;

namespace SisEdge.App.Terminal;

/// <summary>What <c>evaluate</c> prints. Every table starts with what is worst.</summary>
/// <param name="observed">The evidence comes from a ledger, so there is life in service to show.</param>
internal sealed class AssessmentView(Plant plant, Assessment assessment, bool observed)
{
    private readonly HazardAssessment[] hazards =
    [
        .. assessment
            .Hazards.OrderBy(hazard => hazard.Verdict)
            .ThenByDescending(hazard => hazard.Current / hazard.Target),
    ];

    /// <param name="degraded">Some signals are not good, or the evidence is old.</param>
    public void WriteTo(Sheet sheet, string? provenance, bool degraded)
    {
        var judgement = Safety.Of(assessment);
        sheet.Paragraph(
            $"{plant.Name ?? plant.Id}{(degraded ? ", in its last known state" : "")}: {VerdictView.Headline(judgement)}.",
            provenance,
            assessment.Warnings.Count == 0
                ? null
                : $"Read the {Count(assessment.Warnings.Count, "warning")} at the end before relying on these figures."
        );
        VerdictView.WriteCautions(sheet, judgement);
        VerdictView.WriteNow(sheet, plant, assessment.Now);
        WriteHazards(sheet);
        WriteMeasures(sheet);
        WriteRates(sheet);
        if (observed)
        {
            WriteService(sheet);
        }

        sheet.Bullets("Warnings", [.. assessment.Warnings.Select(warning => warning.Message)]);
    }

    private static string Forecast(Crossing? crossing) =>
        crossing switch
        {
            null => $"not within {Outlook.ForecastYears} y",
            { InHours: 0 } => "now",
            _ => $"{Date(crossing.Date)}: {crossing.Why}",
        };

    private static string State(MeasureAssessment measure) =>
        (
            measure.State switch
            {
                MeasureState.NotInstalled => "not installed",
                MeasureState.Working => "working",
                var other => other.ToString().ToUpperInvariant(),
            }
        ) + (measure.StateUnknown ? " (last known)" : "");

    private static string Sil(int sil) => sil == 0 ? "-" : Whole(sil);

    private static string Whole(long count) => count.ToString(CultureInfo.InvariantCulture);

    private static string? Test(TestSchedule? test) =>
        test?.Status switch
        {
            null => null,
            TestStatus.Overdue => $"OVERDUE by {Hours(-test.DueInHours)}",
            _ => Date(test.Due) + (test.Status == TestStatus.Due ? " DUE" : ""),
        };

    private static string Bypasses(BypassRecord bypass) =>
        bypass.Count == 0
            ? "0"
            : $"{bypass.Count} for {Hours(bypass.TotalHours)}"
                + (
                    bypass.CurrentHours is { } current
                        ? $", now {Hours(current)}{(bypass.Expired ? " EXPIRED" : "")}"
                        : ""
                );

    private static string? Stroke(StrokeTrend? stroke) =>
        stroke is null
            ? null
            : $"{Number(stroke.LastSeconds)} s"
                + (stroke.LastSeconds > stroke.LimitSeconds ? " SLOW" : "")
                + (stroke.SecondsPerYear is { } slope ? $", {(slope > 0 ? "+" : "")}{Number(slope)} s/y" : "");

    private void WriteHazards(Sheet sheet)
    {
        sheet.Table(
            null,
            hazards,
            ("Hazard", h => h.Id),
            ("Frequency", h => Beside(h.Current, h.Target) + "/y"),
            ("Target", h => Beside(h.Target, h.Current) + "/y"),
            ("Verdict", h => VerdictView.Word(h.Verdict)),
            ("Past year", h => h.PastYear != h.Current ? AdviceView.Judged(h.PastYear, h.Target) : null),
            ("Worst case", h => h.WorstCase > h.Current ? PerYear(h.WorstCase) : null),
            ("P(really met)", h => h.ProbabilityMet is { } met ? Chance(met) : null),
            ("Goes over", h => Forecast(h.Forecast))
        );
        sheet.Table(
            "Scenarios",
            hazards.SelectMany(hazard => hazard.Scenarios, (hazard, scenario) => (hazard.Id, Of: scenario)),
            ("Hazard", s => s.Id),
            ("Share", s => Percent(s.Of.Share)),
            ("Frequency", s => PerYear(s.Of.Frequency)),
            ("Unmitigated", s => PerYear(s.Of.Unmitigated)),
            ("Cause", s => plant.Causes[s.Of.Cause].Label),
            ("Credited", s => s.Of.Credited.Count == 0 ? "none" : sheet.Ids(s.Of.Credited))
        );
    }

    private void WriteMeasures(Sheet sheet)
    {
        MeasureAssessment[] measures =
        [
            .. assessment
                .Measures.OrderBy(m =>
                    m.State switch
                    {
                        MeasureState.NotInstalled => 2,
                        MeasureState.Working => 1,
                        _ => 0,
                    }
                )
                .ThenByDescending(m => m.FollowUp?.Test?.Status ?? TestStatus.Ok),
        ];
        sheet.Table(
            "Measures",
            measures,
            ("Measure", m => m.Option is null ? m.Id : $"{m.Id}:{m.Option}"),
            ("State", State),
            ("PFD", m => Number(m.Pfd) + (m.Contradicted ? " CONTRADICTED" : "")),
            ("As designed", m => Number(m.DesignPfd) == Number(m.Pfd) ? null : Number(m.DesignPfd)),
            ("Risk reduction", m => m.RiskReduction is { } factor ? Number(factor) : "-"),
            ("SIL", m => Sil(m.Sil) + (m.Sil < m.SilByPfd ? $" (capped; {m.SilByPfd} by PFD)" : "")),
            ("Next test", m => Test(m.FollowUp?.Test)),
            ("Name", m => plant.Measures[m.Id].Name)
        );
        sheet.Table(
            "Options",
            measures.SelectMany(m => m.Options ?? [], (measure, option) => (measure.Id, Of: option)),
            ("Option", o => $"{o.Id}:{o.Of.Id}"),
            ("PFD", o => Number(o.Of.Pfd)),
            ("SIL", o => Sil(o.Of.Sil))
        );
        sheet.Table(
            "Subsystems",
            measures.SelectMany(m => m.Subsystems, (measure, part) => (measure.Id, Of: part)),
            ("Measure", s => s.Id),
            ("Subsystem", s => s.Of.Id),
            ("Type", s => s.Of.Type),
            ("Voting", s => s.Of.Voting),
            ("Tested every", s => Hours(s.Of.TestIntervalHours)),
            ("PFD", s => Number(s.Of.Pfd))
        );
        sheet.Table(
            "Without each measure",
            hazards.SelectMany(
                hazard => hazard.Without,
                (hazard, without) => (Hazard: hazard, without.Measure, without.Frequency)
            ),
            ("Hazard", w => w.Hazard.Id),
            ("Without", w => w.Measure),
            ("Frequency", w => Beside(w.Frequency, w.Hazard.Target) + "/y"),
            ("Verdict", w =>
                Tolerance.Meets(w.Frequency, w.Hazard.Target)
                    ? "met"
                    : $"{Beside(w.Frequency / w.Hazard.Target, 1)} times the target"
            )
        );
    }

    private void WriteRates(Sheet sheet)
    {
        sheet.Table(
            "Rates, per year of operation",
            assessment.Causes.OrderByDescending(c => c.Contradicted).ThenByDescending(c => c.Failures),
            ("Cause", c => c.Id),
            ("Observed", c => Hours(c.OperatingHours)),
            ("Failures", c => Whole(c.Failures)),
            ("Design", c => Number(c.Design) + (c.Contradicted ? " CONTRADICTED" : "")),
            ("Estimate", c => Number(c.Estimate)),
            ("90 % interval", c => $"{Number(c.Lower)} to {Number(c.Upper)}"),
            ("Used", c => Number(c.Used)),
            ("Duty", c => c.Duty < 1 ? Percent(c.Duty) : null)
        );
        sheet.Table(
            "Undetected failures, per device year",
            assessment.DeviceTypes.OrderByDescending(t => t.Contradicted).ThenByDescending(t => t.Failures),
            ("Device type", t => t.Id),
            ("Observed", t => Hours(t.DeviceHours)),
            ("Failures", t => Whole(t.Failures)),
            ("Design", t => Number(t.Design) + (t.Contradicted ? " CONTRADICTED" : "")),
            ("Estimate", t => Number(t.Estimate)),
            ("90 % interval", t => $"{Number(t.Lower)} to {Number(t.Upper)}"),
            ("Used", t => Number(t.Used))
        );
    }

    private void WriteService(Sheet sheet)
    {
        sheet.Table(
            "Equipment",
            assessment.Equipment.OrderByDescending(e => e.Failed).ThenByDescending(e => e.Duty > e.DeclaredDuty),
            ("Equipment", e => e.Id + (e.Failed ? " FAILED" : "")),
            ("Operating", e => Hours(e.OperatingHours)),
            ("Unobserved", e => Hours(e.UnobservedHours)),
            ("Age", e => Hours(e.AgeHours)),
            ("Starts", e => plant.Equipment[e.Id].RunningWhen is null ? null : Whole(e.Starts)),
            ("Duty", e =>
                Percent(e.Duty) + (e.Duty > e.DeclaredDuty ? $", ABOVE the {Percent(e.DeclaredDuty)} declared" : "")
            )
        );
        sheet.Table(
            "In service",
            assessment
                .Measures.Where(m => m.FollowUp is not null)
                .Select(m => (m.Id, Life: m.FollowUp!))
                .OrderByDescending(m => m.Life.Bypass.Expired)
                .ThenByDescending(m => m.Life.Demands.Failed + m.Life.TestsFailed)
                .ThenByDescending(m => m.Life.Demands.Count),
            ("Measure", m => m.Id),
            ("Demands", m =>
                Whole(m.Life.Demands.Count) + (m.Life.Demands.Failed > 0 ? $", {m.Life.Demands.Failed} FAILED" : "")
            ),
            ("Assumed", m => PerYear(m.Life.Demands.DesignRate) + (m.Life.Demands.Contradicted ? " CONTRADICTED" : "")),
            ("Spurious", m => Whole(m.Life.SpuriousTrips)),
            ("Tests passed", m => $"{m.Life.TestsPassed} of {m.Life.TestsPassed + m.Life.TestsFailed}"),
            ("Bypasses", m => Bypasses(m.Life.Bypass)),
            ("Events added", m => m.Life.Bypass.Count == 0 ? null : Number(m.Life.Bypass.AddedEvents)),
            ("Last stroke", m => Stroke(m.Life.Stroke))
        );
    }
}
