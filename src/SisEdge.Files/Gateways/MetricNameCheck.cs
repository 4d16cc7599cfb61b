using SisEdge.Core.Gateways;
using SisEdge.Core.Plants;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

/// <summary>Finds ids that would share one tag in the SCADA host, where each would overwrite the other.</summary>
internal static class MetricNameCheck
{
    public static void Run(Value? names, Gateway gateway, Plant plant)
    {
        if (names is null || gateway.Mqtt?.Sparkplug?.Names != SparkplugNames.Ignition)
        {
            return;
        }

        Check(names, "hazards", plant.Hazards.Select(hazard => hazard.Id));
        Check(names, "measures", plant.Measures.Select(measure => measure.Id));
        Check(names, "causes", plant.Causes.Select(cause => cause.Id));
        Check(names, "device types", plant.DeviceTypes.Select(type => type.Id));
        Check(names, "equipment", plant.Equipment.Select(equipment => equipment.Id));
        Check(names, "signals", gateway.Signals.Select(signal => signal.Id));
    }

    // Ignition does not tell capitals from small letters.
    private static void Check(Value names, string kind, IEnumerable<string> ids)
    {
        var tags = ids.GroupBy(id => SparkplugNames.Ignition.Spell(id), StringComparer.OrdinalIgnoreCase);
        foreach (var tag in tags.Where(tag => tag.Count() > 1))
        {
            names.Error(
                $"the {kind} '{string.Join("' and '", tag)}' clash, because Ignition would have one tag '{tag.Key}' "
                    + "for them; rename one"
            );
        }
    }
}
