using SisEdge.Core.Conditions;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

/// <summary>The ids that a plant file defines, and the signals that it expects a gateway to define.</summary>
internal sealed class PlantScope(Fields root)
{
    public IdSet Equipment { get; } = new("equipment", "equipment", root["equipment"]);

    public IdSet DeviceTypes { get; } = new("device type", "device_types", root["device_types"]);

    public IdSet Instruments { get; } = new("instrument", "instruments", root["instruments"]);

    public IdSet Causes { get; } = new("cause", "causes", root.Require("causes", "{leak: {rate: 0.01/y}}"));

    public IdSet Measures { get; } = new("measure", "measures", root.Require("measures", "{}"));

    public IdSet Hazards { get; } =
        new("hazard", "hazards", root.Require("hazards", "{fire: {target: 1e-5/y, scenarios: [...]}}"));

    public bool HasHorizon { get; } = root.Has("horizon");

    public List<(string Id, Value Where)> Signals { get; } = [];

    public Dictionary<(string Section, string Id), int> Lines() =>
        Measures
            .Entries.Select(entry => (("measures", entry.Key), entry.Line))
            .Concat(Hazards.Entries.Select(entry => (("hazards", entry.Key), entry.Line)))
            .Concat(Instruments.Entries.Select(entry => (("instruments", entry.Key), entry.Line)))
            .Concat(DeviceTypes.Entries.Select(entry => (("device_types", entry.Key), entry.Line)))
            .ToDictionary();

    public Condition? Condition(Value? value)
    {
        if (value?.Text() is not { } text)
        {
            return null;
        }

        if (!Core.Conditions.Condition.TryParse(text, out var condition, out var problem))
        {
            return value.Fail<Condition>(problem);
        }

        Signals.AddRange(condition.Signals.Select(id => (id, value)));
        return condition;
    }

    public string? Signal(Value? value)
    {
        var id = value?.Id();
        if (id is not null)
        {
            Signals.Add((id, value!));
        }

        return id;
    }
}
