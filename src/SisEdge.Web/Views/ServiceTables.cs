using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;

namespace SisEdge.Web.Views;

/// <summary>Design set against what the plant has done. A caller may add columns of its own.</summary>
internal static class ServiceTables
{
    public static IEnumerable<CauseRate> NotableFirst(IEnumerable<CauseRate> causes) =>
        causes.OrderByDescending(cause => cause.Contradicted).ThenByDescending(cause => cause.Failures);

    public static IEnumerable<MeasureAssessment> SoonestFirst(IEnumerable<MeasureAssessment> installed) =>
        installed
            .Where(measure => measure.FollowUp?.Test is not null)
            .OrderBy(measure => measure.FollowUp!.Test!.DueInHours);

    public static Table<CauseRate> Causes(PlantView view, IEnumerable<CauseRate> causes) =>
        Table
            .Of(causes)
            .Cell("Cause", cause =>
                $"{PlantView.Name(view.Plant.Causes[cause.Id])} {Badges.Contradicted(cause.Contradicted)}"
            )
            .Figure("Operating hours", cause => Figures.Number(cause.OperatingHours))
            .Figure("Failures", cause => $"{cause.Failures}")
            .Figure("Design /y", cause => Figures.Number(cause.Design))
            .Figure("Estimate /y", cause => Figures.Number(cause.Estimate))
            .Figure("90 % interval", cause => Interval(cause.Lower, cause.Upper))
            .Figure("Used /y", cause => Figures.Number(cause.Used));

    public static Table<DeviceTypeRate> DeviceTypes(PlantView view, IEnumerable<DeviceTypeRate> types) =>
        Table
            .Of(types)
            .Cell("Device type", type =>
                $"{PlantView.Name(view.Plant.DeviceTypes[type.Id])} {Badges.Contradicted(type.Contradicted)}"
            )
            .Figure("Tested hours", type => Figures.Number(type.DeviceHours))
            .Figure("Hidden failures", type => $"{type.Failures}")
            .Figure("Design λDU /y", type => Figures.Number(type.Design))
            .Figure("Estimate /y", type => Figures.Number(type.Estimate))
            .Figure("90 % interval", type => Interval(type.Lower, type.Upper))
            .Figure("Used /y", type => Figures.Number(type.Used));

    public static Table<EquipmentUse> Equipment(PlantView view, IEnumerable<EquipmentUse> equipment) =>
        Table
            .Of(equipment)
            .Cell("Equipment", use =>
                $"{PlantView.Name(view.Plant.Equipment[use.Id])} {Html.If(use.Failed, Badges.Bad("failed"))}"
            )
            .Figure("Operating hours", use => Figures.Number(use.OperatingHours))
            .Figure("Unobserved hours", use => Figures.Number(use.UnobservedHours))
            .Figure("Age", use => Figures.Hours(use.AgeHours))
            .Figure("Starts", use => $"{use.Starts}")
            .Figure("Declared duty", use => Figures.Percent(use.DeclaredDuty))
            .Figure("Duty used", use => Figures.Percent(use.Duty));

    /// <param name="scheduled">Measures that have a test interval.</param>
    public static Table<MeasureAssessment> Tests(PlantView view, IEnumerable<MeasureAssessment> scheduled) =>
        Named(view, scheduled)
            .Cell("Proof test", measure => measure.FollowUp!.Test! switch
                {
                    { Status: TestStatus.Overdue } test => Badges.Warning(
                        $"overdue by {Figures.Hours(-test.DueInHours)}"
                    ),
                    { Status: TestStatus.Due } test => Badges.Advised($"due in {Figures.Hours(test.DueInHours)}"),
                    var test => Html.Of($"in {Figures.Hours(test.DueInHours)}"),
                })
            .Figure("Due", measure => Figures.Date(measure.FollowUp!.Test!.Due))
            .Figure("Interval", measure => Figures.Hours(measure.FollowUp!.Test!.IntervalHours))
            .Figure("Passed", measure => $"{measure.FollowUp!.TestsPassed}")
            .Figure("Failed", measure => $"{measure.FollowUp!.TestsFailed}")
            .Figure("Design PFD", measure => Figures.Number(measure.DesignPfd))
            .Figure("PFD while working", measure => Figures.Number(measure.Pfd));

    public static Table<MeasureAssessment> Demands(PlantView view, IEnumerable<MeasureAssessment> installed) =>
        Table
            .Of(installed)
            .Cell("Measure", measure =>
                $"{PlantView.Name(view.Plant.Measures[measure.Id])} {Badges.Contradicted(measure.FollowUp!.Demands.Contradicted)}"
            )
            .Figure("In service", measure => Figures.Hours(measure.FollowUp!.ServiceHours))
            .Figure("Demands", measure => $"{measure.FollowUp!.Demands.Count}")
            .Figure("Failed", measure => $"{measure.FollowUp!.Demands.Failed}")
            .Figure("Design /y", measure => Figures.Number(measure.FollowUp!.Demands.DesignRate))
            .Figure("Observed /y", measure =>
                measure.FollowUp!.Demands.ObservedRate is { } rate ? Figures.Number(rate) : null
            )
            .Figure("Spurious trips", measure => $"{measure.FollowUp!.SpuriousTrips}")
            .Figure("Last stroke", measure => measure.FollowUp!.Stroke is { } stroke ? Stroke(stroke) : null);

    public static Table<MeasureAssessment> Bypasses(PlantView view, IEnumerable<MeasureAssessment> installed) =>
        Named(view, installed.Where(measure => measure.FollowUp!.Bypass.Count > 0))
            .Figure("Bypasses", measure => $"{measure.FollowUp!.Bypass.Count}")
            .Figure("In all", measure => Figures.Hours(measure.FollowUp!.Bypass.TotalHours))
            .Cell("Under way", measure => measure.FollowUp!.Bypass switch
                {
                    { Expired: true } bypass => Badges.Bad(
                        $"for {Figures.Hours(bypass.CurrentHours!.Value)}, too long"
                    ),
                    { CurrentHours: { } hours } => Badges.Warning($"for {Figures.Hours(hours)}"),
                    _ => Html.Of($"no"),
                })
            .Figure("Allowed", measure =>
                measure.FollowUp!.Bypass.AllowedHours is { } hours ? Figures.Hours(hours) : null
            )
            .Figure("Expected events added", measure => Figures.Number(measure.FollowUp!.Bypass.AddedEvents));

    public static Table<MeasureAssessment> Named(PlantView view, IEnumerable<MeasureAssessment> measures) =>
        Table
            .Of(measures)
            .Cell("Measure", measure =>
                $"{PlantView.Name(view.Plant.Measures[measure.Id])} {Html.If(measure.Contradicted, Badges.Warning("PFD contradicted"))}"
            );

    private static string Interval(double lower, double upper) => $"{Figures.Number(lower)} to {Figures.Number(upper)}";

    private static string Stroke(StrokeTrend stroke) =>
        $"{Figures.Number(stroke.LastSeconds)} s"
        + (stroke.LastSeconds > stroke.LimitSeconds ? $" ▲ over {Figures.Number(stroke.LimitSeconds!.Value)} s" : "");
}
