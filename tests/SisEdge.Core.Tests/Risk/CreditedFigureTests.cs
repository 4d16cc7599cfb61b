using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

/// <summary>
/// What the credit rules and requirements do to a frequency, and what a function then has to achieve.
/// </summary>
public class CreditedFigureTests
{
    private const string Trip = "subsystems: {s: {type: good, test_interval: 1y}}";

    [Theory]
    [InlineData("kind: human, pfd: 0.01", "pfd: 1", 0.1)]
    [InlineData("kind: human, pfd: 0.01, justified: A task analysis", "pfd: 1", 0.01)]
    [InlineData("kind: human, pfd: 0.2", "kind: human, pfd: 0.1", 0.1)]
    [InlineData("kind: human, pfd: 0.2, responder: Guard", "kind: human, pfd: 0.1, responder: guard", 0.1)]
    [InlineData("kind: human, pfd: 0.2, responder: guard", "kind: human, pfd: 0.1", 0.02)]
    [InlineData("kind: human, pfd: 0.2, justified: A task analysis", "kind: human, pfd: 0.1", 0.02)]
    [InlineData("kind: human, pfd: 0.1, depends_on: AIR", "kind: human, pfd: 0.1", 0.1)]
    [InlineData("kind: control, pfd: 0.01", "kind: control, pfd: 0.1", 0.01)]
    [InlineData(Trip, "pfd: 1", 1e-3)]
    [InlineData(Trip + ", justified: Prior use", "pfd: 1", 4.388e-5)]
    [InlineData("subsystems: {s: {type: weak, test_interval: 1y}}", "pfd: 1", 1e-2)]
    [InlineData("pfd: 0.01, requires: B", "pfd: 0.5", 0.5)]
    [InlineData("pfd: 0.01, requires: B", "pfd: 1", 0.01)]
    [InlineData("pfd: 0.01, requires: B", "pfd: 1, depends_on: AIR", 0.0199)]
    [InlineData("pfd: 0.01, requires: B", "pfd: 1, depends_on: SOURCE", 1)]
    public void The_rules_change_the_figure(string first, string second, double frequency) =>
        Near(frequency, Two(first, second).Assessed().Hazards[0].Current);

    [Fact]
    public void Two_functions_at_their_limits_are_credited_with_no_less_than_the_product_of_those() =>
        Assert.InRange(
            Two(Trip, "subsystems: {s: {type: weak, test_interval: 1y, test_offset: 6mo}}")
                .Assessed()
                .Hazards[0]
                .Current,
            0.999999e-5,
            1.01e-5
        );

    [Theory]
    [InlineData("subsystems: {s: {type: poor, test_interval: 1y}}", 2, SilLimit.Pfd)]
    [InlineData(Trip, 2, SilLimit.FaultTolerance)]
    [InlineData("subsystems: {s: {type: weak, test_interval: 1y}}", 1, SilLimit.SystematicCapability)]
    [InlineData("kind: passive, pfd: 0.001", 0, null)]
    public void A_function_is_told_what_limits_its_sil_and_a_bund_has_none(string keys, int sil, SilLimit? limit)
    {
        var measure = Two(keys, "pfd: 1").Assessed().Measure("A");

        Assert.Equal((sil, limit, limit is not null), (measure.Sil, measure.LimitedBy, measure.Instrumented));
    }

    [Theory]
    [InlineData("pfd: 0.01", 2e-3, 2)]
    [InlineData("pfd: 1", 2e-5, 4)]
    [InlineData("pfd: 1e-5", 1, 0)]
    public void The_required_pfd_is_what_the_other_layers_leave_to_do(string other, double pfd, int sil)
    {
        var measure = Verified(Two(Trip, other)).Measure("A");

        Near(pfd, measure.RequiredPfd!.Value);
        Assert.Equal((sil, "H", pfd >= 1e-3), (measure.RequiredSil, measure.RequiredBy, measure.MeetsRequired));
    }

    [Theory]
    [InlineData("pfd: 0.01, test_interval: 1y", "pfd: 0.001")]
    [InlineData("subsystems: {s: {type: poor, test_interval: 1y}, t: {type: poor, test_interval: 6mo}}", "pfd: 0.002")]
    [InlineData("subsystems: {s: {type: poor, test_interval: 1y, voting: 1oo2, beta: 0.1}}", "pfd: 0.01")]
    public void The_longest_interval_just_meets_the_target(string first, string second)
    {
        var plant = Two(first, second);
        var longest = Verified(plant).Measure("A").LongestIntervalHours!.Value;
        bool MeetsAt(double hours) =>
            plant
                .WithIntervals(TestIntervals.Of(plant).ToDictionary(each => each.Id, _ => TimeSpan.FromHours(hours)))
                .Assessed()
                .Hazards[0]
                .Met;

        Assert.Equal((true, false), (MeetsAt(longest), MeetsAt(longest + 2)));
    }

    [Fact]
    public void No_interval_is_short_enough_for_a_function_at_the_limit_of_its_architecture() =>
        Assert.Null(Verified(Two(Trip, "pfd: 1")).Measure("A").LongestIntervalHours);

    [Fact]
    public void A_curve_falls_at_every_test_and_averages_to_the_pfd()
    {
        var keys = "subsystems: {s: {type: poor, test_interval: 1y, partial_test: {interval: 3mo, coverage: 0.6}}}";
        var measure = Verified(Two(keys, "pfd: 1")).Measure("A");
        var steps = measure.Curve!.Zip(measure.Curve!.Skip(1)).ToArray();

        Assert.Equal(
            [2190, 4380, 6570],
            steps.Where(step => step.Second.Pfd < step.First.Pfd).Select(step => step.First.Hours)
        );
        Near(
            measure.Pfd,
            steps.Sum(step => (step.First.Pfd + step.Second.Pfd) / 2 * (step.Second.Hours - step.First.Hours)) / Year,
            1e-3
        );
    }

    private static Assessment Verified(Plant plant) => Verification.AddTo(plant.Assessed(), plant, Nothing);

    private static Plant Two(string first, string second) =>
        Plant(
            $$$"""
            equipment: {AIR: {unavailability: 0.01}, SOURCE: {}}
            device_types: {good: {lambda_du: 1e-8/h}, weak: {lambda_du: 1e-8/h, sil_capability: 1}, poor: {lambda_du: 2e-6/h}}
            causes: {C: {rate: 1/y, equipment: SOURCE}}
            measures: {A: {installed: true, {{{first}}} }, B: {installed: true, {{{second}}} }}
            hazards: {H: {target: 2e-5/y, scenarios: [{cause: C, measures: [A, B]}]}}
            """
        );
}
