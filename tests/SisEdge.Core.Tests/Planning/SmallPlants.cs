using System.Globalization;
using System.Text;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Tests.Planning;

/// <summary>
/// Seeded plants that mix every kind of dependence and rule, and are small enough to try every design of.
/// </summary>
internal sealed class SmallPlants
{
    private static readonly string[] Tags = ["T0", "T1", "V0", "V1"];

    private readonly Random random;
    private readonly int measureCount;
    private int choicesLeft;

    private SmallPlants(int seed, bool withChoices)
    {
        random = new(seed);
        measureCount = random.Next(3, withChoices ? 5 : 7);
        choicesLeft = withChoices ? 3 : 0;
    }

    /// <summary>Its targets are set between the risk as it stands and a small part of that.</summary>
    public static Plant Make(int seed, bool withChoices)
    {
        var maker = new SmallPlants(seed, withChoices);
        var plant = Sample.Plant(maker.Text());
        var present = plant.Assessed().Hazards;
        return plant with
        {
            Hazards =
            [
                .. plant.Hazards.Select(
                    (hazard, h) =>
                        hazard with
                        {
                            Target = Rate.FromPerYear(
                                present[h].Current * Math.Pow(10, 0.5 - (1.7 * maker.random.NextDouble()))
                            ),
                        }
                ),
            ],
        };
    }

    private string Text()
    {
        var text = new StringBuilder($"horizon: 10y\n{Maybe(4, "margin: 20 %\n")}");
        text.Append("equipment: {AIR: {unavailability: 0.002}}\ndevice_types:\n");
        text.Append("  sensor: {lambda_du: 1e-6/h, lambda_s: 2e-6/h, beta_between: 0.05}\n");
        text.Append("  valve: {lambda_du: 3e-6/h, lambda_s: 1e-6/h}\ninstruments:\n");
        foreach (var tag in Tags)
        {
            var type = tag[0] == 'T' ? "sensor" : "valve";
            var partial = Maybe(6, ", partial_test: {interval: 1mo, coverage: 0.6}");
            text.Append(CultureInfo.InvariantCulture, $"  {tag}: {{type: {type}, {Tests()}{partial}}}\n");
        }

        text.Append("causes: {A: {rate: 0.1/y}, B: {rate: 0.03/y}}\nmeasures:\n");
        for (var m = 0; m < measureCount; m++)
        {
            text.Append(CultureInfo.InvariantCulture, $"  M{m}: {{{Measure(m)}}}\n");
        }

        text.Append("  WATCH: {temporary: true, cost_per_day: 1, pfd: 0.1}\nhazards:\n");
        for (var h = random.Next(1, 3); h > 0; h--)
        {
            var scenarios =
                $"{{cause: A, measures: [{Layers()}, WATCH]}}{Maybe(2, $", {{cause: B, measures: [{Layers()}]}}")}";
            text.Append(CultureInfo.InvariantCulture, $"  H{h}: {{target: 1/y, scenarios: [{scenarios}]}}\n");
        }

        return text.ToString();
    }

    private string Measure(int index)
    {
        var hasOptions = random.Next(3) == 0;
        var installed = index == 0 || random.Next(4) == 0;
        var other = $"M{random.Next(Math.Max(1, index))}";
        var kind = Maybe(3, One("kind: human, ", "kind: human, ", "kind: control, "));
        var rule =
            index == 0
                ? ""
                : Maybe(
                    3,
                    installed
                        ? "requires: [M0], "
                        : One($"requires: [{other}], ", other != "M0" ? $"excludes: [{other}], " : "")
                );
        var common =
            kind + rule + Maybe(6, "depends_on: [AIR], ") + Maybe(2, $"trip_cost: {random.Next(1, 30) * 1000}, ");
        return hasOptions
            ? $"{common}{(installed ? "installed: a, " : "")}options: {{a: {{{Option()}}}, b: {{{Option()}}}}}"
            : $"{common}{(installed ? "installed: true, " : "")}{Option()}";
    }

    private string Option()
    {
        var cost = $"cost: {random.Next(1, 40) * 250}{Maybe(4, ", upkeep: 100")}";
        var sensors = One("{channels: [T0]}", "{channels: [T1]}", "{voting: 1oo2, channels: [T0, T1], beta: 0.1}");
        return random.Next(6) switch
        {
            0 => $"{cost}, pfd: {One("0.1", "0.02", "1")}",
            1 => $"{cost}, pfd: 0.03, {Tests()}",
            2 => $"{cost}, subsystems: {{s: {{type: sensor, voting: {One("1oo2", "2oo3")}, beta: 0.05, {Tests()}}}}}",
            _ => $"{cost}, subsystems: {{s: {sensors}, v: {{channels: [{One("V0", "V1")}]}}}}",
        };
    }

    private string Tests()
    {
        var tests = $"test_interval: {One("1y", "1y", "2y")}{Maybe(6, ", test_offset: 2mo")}";
        var cost = $", test_cost: {random.Next(8) * 60}";
        return random.Next(2) == 0 && choicesLeft-- > 0
            ? $"{tests}{cost}, test_choices: [{One("6mo, 2y", "3mo, 3y", "9mo, 1y")}]"
            : tests + Maybe(3, cost);
    }

    private string Layers() =>
        string.Join(
            ", ",
            Enumerable.Range(0, random.Next(2, 6)).Select(_ => $"M{random.Next(measureCount)}").Distinct()
        );

    private string One(params string[] texts) => texts[random.Next(texts.Length)];

    private string Maybe(int oneIn, string text) => random.Next(oneIn) == 0 ? text : "";
}
