using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

internal sealed class HazardReader(PlantScope scope, Section<Equipment> equipment, Section<Measure> measures)
{
    // One more than the limit is enough to tell that a scenario is over it.
    private readonly Dictionary<string, string[]> uncertainSupport = measures.ToDictionary(
        measure => measure.Id,
        measure =>
            measure
                .DependsOn.Where(id => equipment[id].Unavailability > 0)
                .Take(Scenario.MaxSharedEquipment + 1)
                .ToArray()
    );

    public Hazard Read(Value entry)
    {
        var fields = entry.Fields(PlantKeys.Hazard);
        var scenarios = fields.Require("scenarios", "[{cause: leak, measures: [D1]}]");
        if (scenarios is { IsEmpty: true } or { Node: ListNode { Items.Count: 0 } })
        {
            scenarios.Error("without a scenario the hazard would always look safe; add one, or remove the hazard");
        }

        var target = fields.Require("target", "1e-5/y")?.Rate() ?? default;
        if (target.PerYear > 1)
        {
            fields["target"]!.Warn(
                $"it tolerates the hazard {Figures.Number(target.PerYear)} times a year; "
                    + "check the exponent's sign and the unit"
            );
        }

        return new Hazard
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            Area = fields["area"]?.Label(),
            Target = target,
            Scenarios = [.. (scenarios?.Items() ?? []).Select(ReadScenario)],
        };
    }

    private static Modifier ReadModifier(Value member) => new(member.Key, member.Number(Bounds.Probability) ?? 1);

    private Scenario ReadScenario(Value item)
    {
        var fields = item.Fields(PlantKeys.Scenario);
        var cause = scope.Causes.Resolve(fields.Require("cause", "leak"));
        var layers = scope.Measures.ResolveAll(fields["measures"]);
        if (layers.SelectMany(id => uncertainSupport[id]).Distinct().Count() > Scenario.MaxSharedEquipment)
        {
            item.Error(
                $"its measures depend on more than {Scenario.MaxSharedEquipment} pieces of equipment with an "
                    + "unavailability; "
                    + "count equipment that serves only one measure into that measure's PFD"
            );
        }

        return new Scenario(cause ?? "", layers)
        {
            Modifiers = [.. (fields["modifiers"]?.Members() ?? []).Select(ReadModifier)],
        };
    }
}
