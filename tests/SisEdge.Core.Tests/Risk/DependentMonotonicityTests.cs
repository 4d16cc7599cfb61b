using System.Text.RegularExpressions;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tests.Risk.References;
using SisEdge.Files;

namespace SisEdge.Core.Tests.Risk;

/// <summary>On plants with every kind of dependence, a change for the worse never lowers a risk.</summary>
public class DependentMonotonicityTests
{
    private const int Plants = 300;

    private static readonly (DependentPlants Generated, RiskModel Model)[] Samples =
    [
        .. Enumerable
            .Range(0, Plants)
            .Select(seed => new DependentPlants(seed, testedByType: seed % 3 > 0, rate: seed % 2 == 0 ? 1e-7 : 2e-6))
            .Select(generated => (generated, new RiskModel(generated.Plant, Sample.Nothing))),
    ];

    [Fact]
    public void Sharing_an_instrument_never_lowers_a_risk() =>
        NeverLowers(
            (generated, _, random) =>
            {
                var plant = generated.Plant;
                IEnumerable<Instrument> TagsOf(string id) =>
                    plant
                        .Measures[id]
                        .Options[0]
                        .Subsystems.SelectMany(part => part.Tags())
                        .Select(tag => plant.Instruments[tag]);
                var pairs = (
                    from kept in TagsOf("M0").Except(TagsOf("M1"))
                    from replaced in TagsOf("M1").Except(TagsOf("M0"))
                    where
                        kept with
                        {
                            Id = replaced.Id,
                            Was = replaced.Was,
                            TestChoices = replaced.TestChoices,
                        } == replaced
                    select (kept.Id, replaced.Id)
                ).ToArray();
                if (pairs.Length == 0)
                {
                    return null;
                }

                var (tag, other) = pairs[random.Next(pairs.Length)];
                return Frequency(
                    PlantFile.Parse(Regex.Replace(generated.Text, $@"\b{other}\b(?!:)", tag), "shared.yaml").Plant
                );
            }
        );

    [Fact]
    public void Taking_a_channel_out_never_lowers_a_risk_unless_it_then_votes_to_trip() =>
        NeverLowers(
            (_, model, random) =>
                model.Plant.Instruments is [_, ..] instruments
                    ? model.Frequency(0, model.Without([instruments[random.Next(instruments.Count)].Id]))
                    : null
        );

    [Fact]
    public void Lengthening_every_interval_never_lowers_a_risk() =>
        NeverLowers(
            (generated, _, random) =>
            {
                var factor = 1.25 + (0.25 * random.Next(4));
                var longer = TestIntervals
                    .Of(generated.Plant)
                    .ToDictionary(each => each.Id, each => each.Interval * factor);
                return Frequency(generated.Plant.WithIntervals(longer));
            }
        );

    [Fact]
    public void Leaving_tests_undone_never_lowers_a_risk() =>
        NeverLowers(
            (_, model, random) =>
            {
                var later = model.Present.Clone();
                later.SetAhead(random.NextDouble() * 3 * Sample.Year);
                return model.Frequency(0, later);
            }
        );

    [Fact]
    public void Losing_a_layer_never_lowers_a_risk() =>
        NeverLowers((_, model, _) => new Outages(model).Without(0).Min(without => without.Frequency));

    private static double Frequency(Plant plant) => new RiskModel(plant, Sample.Nothing).Frequency(0);

    /// <param name="worsened">The frequency after the change, or null if the plant does not allow it.</param>
    private static void NeverLowers(Func<DependentPlants, RiskModel, Random, double?> worsened)
    {
        var raised = 0;
        List<string> lowered = [];
        for (var seed = 0; seed < Plants; seed++)
        {
            var (generated, model) = Samples[seed];
            var before = model.Frequency(0);
            var after = worsened(generated, model, new(seed)) ?? before;
            raised += after > before * 1.0001 ? 1 : 0;
            if (!Tolerance.Meets(before, after))
            {
                lowered.Add($"Seed {seed} fell to {after / before} of its frequency.");
            }
        }

        Assert.True(lowered.Count == 0, string.Join('\n', lowered));
        Assert.InRange(raised, Plants / 10, Plants);
    }
}
