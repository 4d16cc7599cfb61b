using System.Text.Json;
using SisEdge.Core.Advising;
using SisEdge.Core.Gateways;
using SisEdge.Core.Observation;
using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using static SisEdge.Scada.Sparkplug.Metric;

namespace SisEdge.Scada.Sparkplug;

/// <summary>
/// The metrics' names, types, units and quality. Hosts build their tags on these names, so they must not change.
/// </summary>
internal sealed class PlantMetrics(SparkplugNames names)
{
    private const string PerYear = "1/y";
    private const string Hours = "h";

    /// <summary>
    /// While the advice is degraded, whatever rests on the state of the plant is stale. The verdict is not, because it
    /// allows for that. Hosts take a good "met" for an all-clear, so under a caution that is stale as well.
    /// </summary>
    public IEnumerable<Metric> Of(Advice advice, string? currency)
    {
        var degraded = advice.Quality == AdviceQuality.Degraded;
        var judgement = Safety.Of(advice);
        yield return Text("Advice/Verdict", Safety.Word(judgement.Verdict));
        yield return Flag("Advice/All Clear", judgement.AllClear);
        yield return Text("Advice/Headline", judgement.Headline);
        yield return Text("Advice/Cautions", string.Join('\n', judgement.Cautions.Select(caution => caution.Text)));
        yield return Text("Advice/Active", Ids(advice.Active ?? [])).StaleIf(degraded);
        foreach (var metric in Of(advice.Now, currency).Concat(Of(advice.Plan, currency)))
        {
            yield return metric.StaleIf(degraded);
        }

        yield return Text("Plant/Id", advice.Plant);
        yield return Text("Plant/Model", advice.Model);
        yield return Flag("Plant/Simulated", advice.Simulated);
        yield return Flag("Plant/Recording", advice.Recording);
        yield return Count("Advice/Sequence", advice.Sequence);
        yield return Count("Advice/Revision", advice.Revision);
        yield return Time("Advice/Time", advice.Time);
        yield return Text("Advice/Quality", advice.Quality is { } quality ? Word(quality) : null);
        yield return Text("Advice/Stale", Ids(advice.Stale ?? []));
        yield return Flag("Advice/Targets Met", judgement.Verdict != Verdict.Over)
            .StaleIf(degraded || judgement.Verdict == Verdict.Caution);
        yield return Text("Advice/Status", Word(advice.Status)).StaleIf(degraded);
        yield return Text("Advice/Summary", advice.Summary).StaleIf(degraded);
        yield return Text("Advice/Add", Ids(advice.Add)).StaleIf(degraded);
        yield return Text("Advice/Test", Ids(advice.Test)).StaleIf(degraded);
        yield return Text("Advice/Unavailable", Ids(advice.Unavailable)).StaleIf(degraded);
        yield return Text("Advice/Selected", Ids(advice.Selected)).StaleIf(degraded);
        yield return Number("Advice/Cost", advice.Cost, currency).StaleIf(degraded);
        yield return Number("Advice/Total Cost", advice.TotalCost, currency).StaleIf(degraded);
        yield return Text("Advice/Reasons", string.Join('\n', advice.Reasons)).StaleIf(degraded);
        foreach (var hazard in advice.Hazards)
        {
            var folder = $"Hazards/{names.Spell(hazard.Id)}";
            var verdict = Safety.Of(hazard);
            yield return Text($"{folder}/Verdict", Safety.Word(verdict));
            yield return Number($"{folder}/Target", hazard.Target, PerYear);
            yield return Number($"{folder}/Current", hazard.Current, PerYear).StaleIf(degraded);
            yield return Number($"{folder}/Advised", hazard.Advised, PerYear).StaleIf(degraded);
            yield return Number($"{folder}/Worst Case", hazard.WorstCase, PerYear);
            yield return Number($"{folder}/Past Year", hazard.PastYear, PerYear).StaleIf(degraded);
            yield return Flag($"{folder}/Met", hazard.Met).StaleIf(degraded || verdict == Verdict.Caution);
        }
    }

    public IEnumerable<Metric> Of(IReadOnlyList<MeasureAssessment> measures) =>
        measures.SelectMany(measure =>
            new[]
            {
                Text($"Measures/{names.Spell(measure.Id)}/State", Word(measure.State)).StaleIf(measure.StateUnknown),
                Number($"Measures/{names.Spell(measure.Id)}/PFD", measure.Pfd),
                Count($"Measures/{names.Spell(measure.Id)}/SIL", measure.Sil),
            }
        );

    public IEnumerable<Metric> Rates(Assessment assessment) =>
        [
            .. assessment.Causes.SelectMany(cause =>
                Rate(
                        $"Causes/{names.Spell(cause.Id)}",
                        cause.Failures,
                        cause.Design,
                        cause.Estimate,
                        cause.Lower,
                        cause.Upper,
                        cause.Used
                    )
                    .Prepend(Number($"Causes/{names.Spell(cause.Id)}/Operating Hours", cause.OperatingHours, Hours))
            ),
            .. assessment.DeviceTypes.SelectMany(type =>
                Rate(
                        $"Device Types/{names.Spell(type.Id)}",
                        type.Failures,
                        type.Design,
                        type.Estimate,
                        type.Lower,
                        type.Upper,
                        type.Used
                    )
                    .Prepend(Number($"Device Types/{names.Spell(type.Id)}/Device Hours", type.DeviceHours, Hours))
            ),
            .. assessment.Equipment.SelectMany(use =>
                new[]
                {
                    Number($"Equipment/{names.Spell(use.Id)}/Operating Hours", use.OperatingHours, Hours),
                    Count($"Equipment/{names.Spell(use.Id)}/Starts", use.Starts),
                }
            ),
        ];

    public IEnumerable<Metric> Of(IReadOnlyList<SignalState> signals) =>
        signals.Select(signal =>
            Number($"Signals/{names.Spell(signal.Id)}", signal.Value, signal.Units) with
            {
                Quality = signal.Quality switch
                {
                    Quality.Good => MetricQuality.Good,
                    Quality.Stale => MetricQuality.Stale,
                    _ => MetricQuality.Bad,
                },
            }
        );

    /// <summary>All of them go out for each event, changed or not, so that a historian has a whole row.</summary>
    public static Metric[] Of(PlantEvent? happened) =>
        [
            Count("Event/Sequence", happened?.Sequence),
            Time("Event/Time", happened?.Time),
            Text("Event/Type", happened?.Type),
            Text("Event/Subject", happened?.Subject),
            Text("Event/Message", happened?.Message),
            Text("Event/By", happened?.By),
        ];

    public static IEnumerable<Metric> Dropped(long dropped) => [Count("Outbox/Dropped", dropped)];

    public static Metric Clash(bool clash) => Flag("Plant/Clash", clash);

    private static Metric[] Of(NowAdvice? now, string? currency) =>
        [
            Text("Now/Steps", now is null ? null : Ids([.. now.Steps.Select(step => $"{Word(step.Do)} {step.Id}")])),
            Flag("Now/Enough", now?.Enough),
            Number("Now/Cost Per Day", now?.CostPerDay, currency),
            Number("Now/Allowed Hours", now?.AllowedHours, Hours),
            Text("Now/Time Left", now?.TimeLeft is { } left ? Word(left) : null),
        ];

    private static Metric[] Of(Plan? plan, string? currency) =>
        [
            Text("Plan/Summary", plan?.Summary),
            Text("Plan/Status", plan is null ? null : Word(plan.Status)),
            Text("Plan/Add", plan is null ? null : Ids(plan.Add)),
            Text("Plan/Intervals", plan is null ? null : Ids([.. plan.Intervals.Select(Describe)])),
            Number("Plan/Cost", plan?.Cost, currency),
        ];

    private static string Describe(IntervalChange change) =>
        $"{change.Id} from {Figures.Hours(change.FromHours)} to {Figures.Hours(change.ToHours)}";

    private static Metric[] Rate(
        string folder,
        int failures,
        double design,
        double estimate,
        double lower,
        double upper,
        double used
    ) =>
        [
            Count($"{folder}/Failures", failures),
            Number($"{folder}/Design", design, PerYear),
            Number($"{folder}/Estimate", estimate, PerYear),
            Number($"{folder}/Lower", lower, PerYear),
            Number($"{folder}/Upper", upper, PerYear),
            Number($"{folder}/Used", used, PerYear),
        ];

    private static string Ids(IReadOnlyList<string> ids) => string.Join(", ", ids);

    /// <summary>The same word as in the JSON.</summary>
    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
