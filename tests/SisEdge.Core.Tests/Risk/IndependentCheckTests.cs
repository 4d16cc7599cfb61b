using System.Globalization;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tests.Risk.References;

namespace SisEdge.Core.Tests.Risk;

/// <summary>
/// The dependent figure against two methods that share no code with it. It may be 1 % below and 6 % above.
/// </summary>
public class IndependentCheckTests(ITestOutputHelper output)
{
    private const double CycleHours = 4 * Sample.Year;
    private const int FirstSimulated = 1000;

    public static TheoryData<int> Blocks => [.. Enumerable.Range(0, 30)];

    [Fact]
    public Task Scram_agrees_on_seeded_plants() => AgainstScram(plants: 4);

    [Fact]
    public void A_simulation_agrees_on_seeded_plants_whose_common_causes_are_tested_apart() =>
        AgainstSimulation(plants: 8, cycles: 3000);

    [Fact(Explicit = true)]
    public Task Scram_agrees_on_150_plants() => AgainstScram(plants: 150);

    [Fact(Explicit = true)]
    public void A_simulation_agrees_on_150_plants() => AgainstSimulation(plants: 150, cycles: 20_000);

    /// <summary>
    /// The table holds the figures that passed the two long checks above, so that none can drift unnoticed between
    /// them. Change it only together with a run of both.
    /// </summary>
    [Theory]
    [MemberData(nameof(Blocks))]
    public void The_figures_that_were_checked_still_stand(int block) =>
        Assert.All(
            File.ReadLines(Repository.File("tests/SisEdge.Core.Tests/Risk/References/checked-figures.csv"))
                .Skip(1 + (block * 10))
                .Take(10)
                .Select(row => row.Split(',')),
            row =>
                Sample.Near(
                    double.Parse(row[1], CultureInfo.InvariantCulture),
                    WorkOut(Generated(int.Parse(row[0], CultureInfo.InvariantCulture))).Figure,
                    relative: 1e-7
                )
        );

    private static DependentPlants Generated(int seed) =>
        seed < FirstSimulated ? new(seed, testedByType: true, rate: 1e-6) : new(seed, testedByType: false, rate: 2e-5);

    private static (double Figure, ReferenceModel Reference) WorkOut(DependentPlants generated)
    {
        var rig = new Rig(generated.Plant);
        if (generated.Bypassed is { } tag)
        {
            rig.Record(EventTypes.BypassStarted, tag);
        }

        var figures = rig.Figures;
        Assert.False(figures.Hazards[0].Scenarios[0].IsBound);
        static double Added(MeasureAssessment measure) =>
            (measure.CreditedPfd - measure.Pfd) / (1 - measure.Pfd) is > 0 and var added ? added : 0;
        return (figures.Hazards[0].Current, new(generated.Plant, generated.Bypassed, id => Added(figures.Measure(id))));
    }

    private async Task AgainstScram(int plants)
    {
        List<(int Seed, double Ratio, bool CountsTwice)> results = [];
        for (var seed = 0; seed < plants; seed++)
        {
            var generated = Generated(seed);
            var (figure, reference) = WorkOut(generated);
            var ratio = figure / await new ScramTree(reference).Average(CycleHours);
            results.Add((seed, ratio, generated.Plant.Measures.Any(NamesAnInstrumentTwice)));
        }

        var within = results.Where(result => result.Ratio < 1.06).Select(result => result.Ratio).ToList();
        var above = results.FindAll(result => result.Ratio >= 1.06);
        output.WriteLine($"{within.Count} are from {within.Min():F5} to {within.Max():F5} times SCRAM's figure.");
        output.WriteLine($"Above the tolerance: {string.Join(", ", above)}");
        Assert.All(results, result => Assert.True(result.Ratio > 0.99));
        Assert.All(above, result => Assert.True(result.CountsTwice));
    }

    // A function's own PFD is the sum of its subsystems', so it counts such an instrument twice. The floor that the
    // credit rules put under a scenario rests on that PFD, and can then lie above the fault tree's figure.
    private static bool NamesAnInstrumentTwice(Measure measure) =>
        measure.Options.Any(option =>
            option.Subsystems.SelectMany(part => part.Tags()).CountBy(tag => tag).Any(tag => tag.Value > 1)
        );

    // The rates are far above real ones, and the safest plants are passed over, so that a simulation sees the hazard
    // often.
    private void AgainstSimulation(int plants, int cycles)
    {
        List<(double Ratio, double Error)> results = [];
        for (var seed = FirstSimulated; results.Count < plants; seed++)
        {
            var generated = Generated(seed);
            var (figure, reference) = WorkOut(generated);
            if (figure < 0.005)
            {
                continue;
            }

            var (mean, error) = new EventSimulation(reference, CycleHours, seed).Run(cycles);
            results.Add((figure / mean, error / mean));
            Assert.True(
                figure > (0.99 * mean) - (4 * error) && figure < (1.01 * mean) + (4 * error),
                $"Seed {seed} gives {figure} against {mean} ± {error}:\n{generated.Text}"
            );
        }

        var pooled = results.Sum(r => r.Ratio / (r.Error * r.Error)) / results.Sum(r => 1 / (r.Error * r.Error));
        var median = results.Select(r => r.Error).Order().ElementAt(plants / 2);
        output.WriteLine($"Pooled, {pooled:F4} times the simulated figure. The median standard error is {median:P1}.");
        Assert.InRange(pooled, 0.97, 1.03);
    }
}
