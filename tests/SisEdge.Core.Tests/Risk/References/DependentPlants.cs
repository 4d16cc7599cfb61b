using System.Globalization;
using SisEdge.Core.Plants;
using SisEdge.Files;

namespace SisEdge.Core.Tests.Risk.References;

/// <summary>
/// Plant files of one scenario that mix every kind of dependence, each made from a seed. At least two of the layers
/// are functions, and one instrument of a redundant subsystem may be out.
/// </summary>
internal sealed class DependentPlants
{
    private readonly Random random;
    private readonly bool testedByType;
    private readonly string[] regimesByType;
    private readonly List<string> instruments = [];
    private readonly List<(string Text, string FirstTag)> subsystems = [];
    private readonly List<string> spare = [];

    /// <param name="testedByType">Devices with a common cause are tested alike, which a fault tree needs.</param>
    /// <param name="rate">The middle λDU, per hour.</param>
    public DependentPlants(int seed, bool testedByType, double rate)
    {
        random = new(seed);
        this.testedByType = testedByType;
        regimesByType = [Regime(), Regime(), Regime()];
        List<string> measures = [.. Enumerable.Range(0, Pick(2, 2, 3)).Select(Function)];
        measures.AddRange(Enumerable.Range(measures.Count, random.Next(4)).Select(PlainLayer));
        var listed = string.Join(", ", measures.Select((_, index) => $"M{index}"));
        var types = Enumerable
            .Range(0, 3)
            .Select(type =>
                $"T{type}: {{lambda_du: {Number(rate * Pick(0.5, 1, 2))}/h, lambda_dd: {Number(rate * Pick(0, 3))}/h, "
                + $"beta_between: {Pick("0", "0.02", "0.05")}{Pick("", "", ", sil_capability: 2")}}}"
            );
        Text = $$"""
            format: 1
            id: generated
            equipment: {AIR: {unavailability: {{Number(rate * 300)}}} }
            device_types: { {{string.Join(", ", types)}} }
            instruments: { {{string.Join(",\n  ", instruments)}} }
            causes: {C: {rate: 1/y} }
            measures:
              MONITOR: {installed: true, pfd: 0.02{{Pick("", ", test_interval: 1y", ", depends_on: AIR")}} }
              {{string.Join("\n  ", measures)}}
            hazards: {H: {target: 1e-4/y, scenarios: [{cause: C, measures: [{{listed}}]}]} }
            """;
        Plant = PlantFile.Parse(Text, "generated.yaml").Plant;
        Bypassed = spare.Count > 0 && Chance(0.3) ? Pick([.. spare]) : null;
    }

    public string Text { get; }

    public Plant Plant { get; }

    /// <summary>A tag, or null.</summary>
    public string? Bypassed { get; }

    private static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    private T Pick<T>(params T[] items) => items[random.Next(items.Length)];

    private bool Chance(double probability) => random.NextDouble() < probability;

    private string Regime() =>
        $"test_interval: {Pick("6mo", "1y", "1y", "2y")}, test_offset: {Pick("0h", "0h", "2mo", "3mo")}, mttr: "
        + $"{Pick("8h", "48h")}"
        + Pick("", "", ", test_coverage: 0.8, mission_time: 4y")
        + Pick("", "", ", partial_test: {interval: 3mo, coverage: 0.6}");

    private string Function(int index)
    {
        var parts = Enumerable.Range(0, Pick(1, 2)).Select(part => $"s{part}: {{{Subsystem()}}}");
        return $"M{index}: {{installed: true, subsystems: {{{string.Join(", ", parts)}}}"
            + $"{Pick("", "", ", depends_on: AIR")}{Pick("", "", "", ", requires: MONITOR")}}}";
    }

    private string PlainLayer(int index) =>
        $"M{index}: {{installed: true, "
        + Pick(
            "pfd: 0.3",
            $"pfd: 0.3, test_interval: {Pick("6mo", "1y")}, test_offset: {Pick("0h", "3mo")}",
            $"kind: human, pfd: {Pick("0.05", "0.4")}{Pick("", ", responder: guard")}",
            $"kind: control, pfd: {Pick("0.05", "0.5")}{Pick("", "", ", justified: a study")}"
        )
        + "}";

    private string Subsystem()
    {
        if (subsystems.Count > 0 && Chance(0.3))
        {
            var shared = Pick([.. subsystems]);
            return Chance(0.5) ? shared.Text : $"channels: [{shared.FirstTag}]";
        }

        var (needed, count) = Pick((1, 1), (1, 1), (1, 2), (2, 2), (2, 3), (1, 3), (2, 4), (3, 4));
        var type = random.Next(3);
        var voting = $"voting: {needed}oo{count}";
        var beta = $", beta: {Pick("0.05", "0.1")}, beta_d: 0.05{Pick("", ", beta_factor: 1.5")}";
        if (Chance(0.2))
        {
            return $"type: T{type}, {voting}{beta}, {(testedByType ? regimesByType[type] : Regime())}";
        }

        var isDiverse = count == 2 && !testedByType && Chance(0.4);
        var inSeries = !isDiverse && Chance(0.25);
        var firstTag = $"I{instruments.Count}";
        var channels = Enumerable
            .Range(0, count)
            .Select(channel =>
                inSeries
                    ? $"[{Instrument(type)}, {Instrument((type + 1) % 3)}]"
                    : Instrument(isDiverse ? (type + channel) % 3 : type)
            );
        var text =
            $"channels: [{string.Join(", ", channels)}], {voting}{beta}, on_bypass: "
            + $"{Pick("fail", needed > 1 ? "trip" : "fail")}";
        subsystems.Add((text, firstTag));
        if (needed < count)
        {
            spare.Add($"I{instruments.Count - 1}");
        }

        return text;
    }

    private string Instrument(int type)
    {
        instruments.Add($"I{instruments.Count}: {{type: T{type}, {(testedByType ? regimesByType[type] : Regime())}}}");
        return $"I{instruments.Count - 1}";
    }
}
