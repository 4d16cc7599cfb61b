using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Risk.Sampling;
using SisEdge.Core.Tests.Risk.References;
using SisEdge.Files;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

/// <summary>
/// With one figure in doubt, and the target set to the frequency at some value of it, the probability of meeting the
/// target is the probability that the figure lies below that value.
/// </summary>
public partial class UncertaintyTests
{
    private const double Accuracy = 0.035;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 16)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Doubt_about_a_device_type_passes_through_every_kind_of_dependence(int seed)
    {
        var text = new DependentPlants(seed, testedByType: seed % 2 == 0, rate: 4e-6).Text;
        var sure = Entry()
            .Replace(text, "$0prior_weight: 1e6, ")
            .Replace("measures: [M0", "modifiers: {near: 0.5}, measures: [M0", StringComparison.Ordinal);
        var rates = Enumerable.Range(0, 3).Select(type => Parsed(sure).DeviceTypes[type].LambdaDu.PerHour).ToList();
        string Varied(int type, double weight, double factor) =>
            Regex.Replace(
                sure,
                $"T{type}: {{prior_weight: 1e6, lambda_du: [^/]*",
                Invariant($"T{type}: {{prior_weight: {weight}, lambda_du: {rates[type] * factor}")
            );
        double FrequencyAt(int type) => Parsed(Varied(type, 1e6, 1.3)).Assessed().Hazards[0].Current;
        var doubted = Enumerable.Range(0, 3).MaxBy(FrequencyAt);

        var plant = Parsed(
            Varied(doubted, 3, 1).Replace("1e-4/y", Invariant($"{FrequencyAt(doubted)}/y"), StringComparison.Ordinal)
        );

        Assert.Equal(Gamma.CDF(3, 3, 1.3), ProbabilityMet(plant, Nothing, seed)[0], Accuracy);
    }

    [Theory]
    [InlineData("test_interval: 1y", "test_interval: 1y", 1)]
    [InlineData("test_interval: 1y", "test_interval: 1y", 3)]
    [InlineData("requires: MONITOR", "name: Other", 3)]
    [InlineData("kind: human", "kind: human", 3)]
    public void Doubt_about_a_plain_pfd_passes_through_its_dependence(string first, string second, double weight)
    {
        Plant Site(double pfd, double trust, double target) =>
            Plant(
                Invariant(
                    $$$"""
                    causes: {C: {rate: 0.1/y, prior_weight: 1e6}}
                    measures:
                      A: {installed: true, pfd: {{{pfd}}}, prior_weight: {{{trust}}}, {{{first}}} }
                      B: {installed: true, pfd: 0.4, prior_weight: 1e6, {{{second}}} }
                      MONITOR: {installed: true, pfd: 0.1, prior_weight: 1e6}
                    hazards: {H: {target: {{{target}}}/y, scenarios: [{cause: C, measures: [A, B]}]}}
                    """
                )
            );

        var plant = Site(0.2, weight, Site(0.25, 1e6, 1).Assessed().Hazards[0].Current);

        Assert.Equal(Beta.CDF(weight, 4 * weight, 0.25), ProbabilityMet(plant, Nothing)[0], Accuracy);
    }

    [Fact]
    public void Each_hazard_is_sampled_from_its_own_causes_and_layers_at_their_duty()
    {
        var plant = Plant(
            """
            equipment: {P: {duty: 0.5}}
            device_types: {valve: {lambda_du: 0.02/y, prior_weight: 1e6}}
            causes: {C: {equipment: P, rate: 0.2/y, prior_weight: 30}, D: {equipment: P, rate: 0.2/y, floor: 0.1/y}}
            measures:
              A: {installed: true, pfd: 0.1, prior_weight: 1e6}
              F: {installed: true, subsystems: {v: {type: valve, test_interval: 1y}}}
            hazards:
              H: {target: 1.1e-3/y, scenarios: [{cause: C, measures: [F]}]}
              K: {target: 1.2e-4/y, scenarios: [{cause: C, measures: [A, F]}]}
              L: {target: 4.9e-3/y, scenarios: [{cause: D, measures: [A]}]}
              N: {target: 6e-3/y, scenarios: [{cause: D, measures: [A]}]}
            """
        );

        Assert.All(
            ProbabilityMet(plant, Nothing)
                .Zip([Gamma.CDF(30, 30, 1.1), Gamma.CDF(30, 30, 1.2), 0, Gamma.CDF(1, 1, 0.6)]),
            pair => Assert.Equal(pair.Second, pair.First, Accuracy)
        );
    }

    [Theory]
    [InlineData(EventTypes.TestFailed, "")]
    [InlineData(EventTypes.Demand, "")]
    [InlineData(EventTypes.Demand, ", test_interval: 1y")]
    public void Evidence_that_has_outvoted_a_trusted_design_leaves_no_chance(string type, string tested)
    {
        var rig = new Rig(
            Plant(
                $$$"""
                device_types: {valve: {lambda_du: 0.02/y, prior_weight: 1e6}}
                causes: {C: {rate: 0.1/y, prior_weight: 1e6}}
                measures:
                  A: {installed: true, pfd: 0.1, prior_weight: 1e6{{{tested}}} }
                  F: {installed: true, subsystems: {v: {type: valve, test_interval: 1y}} }
                hazards: {H: {target: 3e-4/y, scenarios: [{cause: C, measures: [A, F]}]}}
                """
            )
        );
        Assert.Equal(1, ProbabilityMet(rig.Plant, rig.Evidence)[0]);
        for (var month = 0; month < 5; month++)
        {
            rig.After(Year / 12).Record(type, "F");
            rig.Record(EventTypes.Repair, "F");
        }

        Assert.Equal(0, ProbabilityMet(rig.Plant, rig.Evidence)[0]);
    }

    [Theory]
    [InlineData("voting: 1oo2, beta: 0.5, channels: [A, B]")]
    [InlineData("channels: [STROKED]")]
    public void Doubt_reaches_a_diverse_pair_and_a_partial_test_in_every_hazard(string subsystem)
    {
        Plant Site(double rate, double trust, double target) =>
            Plant(
                Invariant(
                    $$$"""
                    device_types: {a: {lambda_du: {{{rate}}}/y, lambda_dd: 5e-4/h, prior_weight: {{{trust}}} }, b: {lambda_du: 0.01/y, prior_weight: 1e6}}
                    instruments:
                      A: {type: a, test_interval: 1y}
                      B: {type: b, test_interval: 1y}
                      STROKED: {type: a, test_interval: 1y, partial_test: {interval: 1mo, coverage: 0.6}}
                    causes: {C: {rate: 0.1/y, prior_weight: 1e6}}
                    measures: {M: {installed: true, justified: a study, subsystems: {v: { {{{subsystem}}} }} }}
                    hazards: {H: &hazard {target: {{{target}}}/y, scenarios: [{cause: C, measures: [M]}]}, K: *hazard}
                    """
                )
            );

        var plant = Site(0.01, 3, Site(0.015, 1e6, 1).Assessed().Hazards[0].Current);

        Assert.All(ProbabilityMet(plant, Nothing), met => Assert.Equal(Gamma.CDF(3, 3, 1.5), met, Accuracy));
    }

    [Theory]
    [InlineData(0.9, 0)]
    [InlineData(1.1, 1)]
    public void A_limit_that_holds_the_figure_above_its_fault_tree_holds_the_samples_too(double share, double met)
    {
        var text = Entry()
            .Replace(new DependentPlants(53, testedByType: true, rate: 1e-6).Text, "$0prior_weight: 1e6, ");
        var target = Invariant($"{share * Parsed(text).Assessed().Hazards[0].Current}/y");

        Assert.Equal(met, ProbabilityMet(Parsed(text.Replace("1e-4/y", target, StringComparison.Ordinal)), Nothing)[0]);
    }

    [Fact]
    public void The_error_of_a_sample_is_as_small_as_is_promised()
    {
        var plant = Single("pfd: 0.01, prior_weight: 1e6", target: Invariant($"{Math.Log(2) * 1e-3}/y"));

        var errors = Enumerable.Range(0, 30).Select(seed => ProbabilityMet(plant, Nothing, seed)[0] - 0.5);

        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0, 0.011);
    }

    [Theory]
    [InlineData(0.3, 2.7)]
    [InlineData(25, 60)]
    [InlineData(1e-6, 3e-6)]
    public void Draws_of_a_pfd_have_the_mean_and_spread_of_its_belief(double failures, double successes)
    {
        var draws = new double[RandomStreams.Length];

        new RandomStreams(seed: 1).Of(new BetaBelief(failures, successes))(0, draws);

        var exact = new Beta(failures, successes);
        Assert.Equal(exact.Mean, draws.Average(), exact.StdDev / 20);
        Near(exact.Variance, draws.Average(draw => Math.Pow(draw - exact.Mean, 2)), relative: 0.1);
    }

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static Plant Parsed(string text) => PlantFile.Parse(text, "generated.yaml").Plant;

    private static double[] ProbabilityMet(Plant plant, Evidence evidence, int seed = 1)
    {
        var sampler = new UncertaintySampler(new RiskModel(plant, evidence), seed);
        return [.. plant.Hazards.Select((_, hazard) => sampler.ProbabilityMet(hazard, CancellationToken.None))];
    }

    [GeneratedRegex(@"\b(T\d|C|M\d|MONITOR): \{")]
    private static partial Regex Entry();
}
