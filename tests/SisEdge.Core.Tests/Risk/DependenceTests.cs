using System.Globalization;
using System.Xml.Linq;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

public class DependenceTests
{
    private static readonly Plant Shared = Plant(
        """
        equipment: {AIR: {unavailability: 0.02, failed_when: air < 4}, SIS: {unavailability: 0.005}, LT: {}}
        causes: {C: {rate: 1/y, equipment: LT}}
        measures:
          A: {cost: 1, pfd: 0.1, installed: true, depends_on: [AIR]}
          B: {cost: 1, pfd: 0.01, installed: true, depends_on: [AIR, SIS]}
          D: {cost: 1, pfd: 0.05, installed: true, depends_on: [SIS]}
          ALARM: {cost: 1, pfd: 0.1, installed: true, depends_on: [LT]}
          SAME: {cost: 1, pfd: 1e-4, depends_on: [AIR, SIS]}
          APART: {cost: 5, pfd: 0.1}
        hazards: {H: {target: 5e-5/y, scenarios: [{cause: C, measures: [A, B, D, ALARM, SAME, APART]}]}}
        """
    );

    [Fact]
    public void By_the_first_method_every_frequency_equals_the_sum_over_all_states_of_the_shared_equipment()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var plant = new RandomPlants(seed).Next(measureCount: 9, rules: false);
            var figures = Assessor.Assess(plant, Nothing with { Method = MethodVersion.First });
            foreach (var (hazard, found) in plant.Hazards.Zip(figures.Hazards))
            {
                Near(BruteForce(plant, figures, hazard, without: null), found.Current);
                Near(found.Current, found.Scenarios.Sum(scenario => scenario.Frequency));
                Assert.Equal(found.Scenarios.OrderByDescending(scenario => scenario.Share), found.Scenarios);
                Assert.All(found.Without, lost =>
                    Near(BruteForce(plant, figures, hazard, lost.Measure), lost.Frequency)
                );
            }
        }
    }

    [Fact]
    public async Task Scram_gives_the_same_probability_for_the_fault_tree()
    {
        var scram = Outside.Program("scram", "scram");
        static XElement Named(string kind, string name, params object[] content) =>
            new(kind, new XAttribute("name", name), content);
        static XElement Any(string gate, params string[] events) =>
            Named("define-gate", gate, new XElement("or", events.Select(e => Named("basic-event", e))));
        (string Name, double Probability)[] basic =
        [
            ("A", 0.1),
            ("B", 0.01),
            ("D", 0.05),
            ("AIR", 0.02),
            ("SIS", 0.005),
        ];
        var tree = new XElement(
            "opsa-mef",
            Named(
                "define-fault-tree",
                "tree",
                Named(
                    "define-gate",
                    "top",
                    new XElement("and", Named("gate", "LayerA"), Named("gate", "LayerB"), Named("gate", "LayerD"))
                ),
                Any("LayerA", "A", "AIR"),
                Any("LayerB", "B", "AIR", "SIS"),
                Any("LayerD", "D", "SIS"),
                basic.Select(e =>
                    Named("define-basic-event", e.Name, new XElement("float", new XAttribute("value", e.Probability)))
                )
            )
        );
        using var folder = new TempFolder();

        var (exit, output, error) = await ChildProcess.Run(
            scram,
            "--bdd",
            "--probability",
            "true",
            folder.Write("tree.xml", tree.ToString())
        );

        Assert.True(exit == 0, error);
        var probability = XDocument
            .Parse(output)
            .Descendants("sum-of-products")
            .Single()
            .Attribute("probability")!
            .Value;
        Near(double.Parse(probability, CultureInfo.InvariantCulture), Shared.Assessed().Hazards[0].Current, 1e-5);
    }

    [Fact]
    public void A_layer_that_uses_the_sensor_whose_failure_is_the_cause_gets_no_credit() =>
        Assert.Equal(["A", "B", "D"], Shared.Assessed().Hazards[0].Scenarios[0].Credited);

    [Fact]
    public void The_optimizer_prefers_an_independent_layer_to_a_better_one_on_the_same_equipment()
    {
        var plant = Shared with { Hazards = [Shared.Hazards[0] with { Target = Core.Units.Rate.FromPerYear(2e-4) }] };

        Assert.Equal(["APART"], new Rig(plant).Advice.Add);
    }

    [Fact]
    public void Failed_equipment_takes_out_every_measure_that_depends_on_it_until_it_recovers()
    {
        var rig = new Rig(Shared).Set("air", 2);

        Assert.Equal(["A", "B"], rig.Advice.Unavailable);
        Near(0.005 + (0.995 * 0.05), rig.Figures.Hazards[0].Current);
        Assert.Empty(rig.Set("air", 7).Advice.Unavailable);
        Assert.Equal([EventTypes.Fault, EventTypes.FaultCleared], rig.Types);
    }

    [Fact]
    public void A_measure_loses_its_credit_with_one_that_it_requires()
    {
        var rig = new Rig(
            Plant(
                """
                causes: {C: {rate: 1/y}}
                measures:
                  TRIP: {cost: 1, pfd: 0.01, installed: true, requires: [PANEL]}
                  PANEL: {cost: 1, pfd: 1, installed: true, requires: [POWER]}
                  POWER: {cost: 1, pfd: 1, installed: true, bypassed_when: off}
                hazards: {H: {target: 0.01/y, scenarios: [{cause: C, measures: [TRIP]}]}}
                """
            )
        );
        Assert.Equal((0.01, 1), (rig.Figures.Hazards[0].Current, rig.Figures.Hazards[0].WorstCase));

        rig.Set("off", 1).After(Year / 10);

        Assert.Equal((MeasureState.Disabled, 1), (rig.Figures.Measure("TRIP").State, rig.Figures.Hazards[0].Current));
        Near(0.099, rig.Figures.Measure("POWER").FollowUp!.Bypass.AddedEvents);
        Near(0.099, rig.Set("off", 0).Figures.Measure("POWER").FollowUp!.Bypass.AddedEvents);
    }

    private static double BruteForce(Plant plant, Assessment figures, Hazard hazard, string? without)
    {
        var sum = 0.0;
        foreach (var scenario in hazard.Scenarios)
        {
            for (var state = 0; state < 1 << plant.Equipment.Count; state++)
            {
                bool Down(string id) => (state >> plant.Equipment.IndexOf(id) & 1) == 1;
                var acting = scenario
                    .Measures.Select(id => plant.Measures[id])
                    .Where(m =>
                        m.Installed is not null
                        && m.Id != without
                        && !m.DependsOn.Any(id => Down(id) || id == plant.Causes[scenario.Cause].Equipment)
                    );
                sum += plant
                    .Equipment.Select(e => Down(e.Id) ? e.Unavailability : 1 - e.Unavailability)
                    .Concat(scenario.Modifiers.Select(modifier => modifier.Probability))
                    .Concat(acting.Select(m => figures.Measure(m.Id).Pfd))
                    .Aggregate(figures.Causes.Single(cause => cause.Id == scenario.Cause).Used, (product, factor) =>
                        product * factor
                    );
            }
        }

        return sum;
    }
}
