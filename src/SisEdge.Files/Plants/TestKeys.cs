using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

/// <summary>
/// The test and repair keys of an instrument or a subsystem. Null stands for a key that is not given.
/// </summary>
internal sealed record TestKeys(
    TimeSpan? Interval,
    TimeSpan? Offset,
    double? Coverage,
    TimeSpan? MissionTime,
    PartialTest? Partial,
    TimeSpan? Mttr,
    bool? DemandIsTest,
    TimeSpan[]? Choices,
    double? Cost
)
{
    public static TestKeys Read(Fields fields, PlantScope scope)
    {
        foreach (var key in (string[])["test_choices", "test_cost"])
        {
            if (!scope.HasHorizon)
            {
                fields[key]
                    ?.Error("tests are priced over the plant's horizon; add one at the top, as in 'horizon: 10y'");
            }
        }

        return new(
            fields["test_interval"]?.Duration(),
            fields["test_offset"]?.Duration(mayBeZero: true),
            fields["test_coverage"]?.Number(Bounds.Share),
            fields["mission_time"]?.Duration(),
            ReadPartial(fields["partial_test"]?.Fields(PlantKeys.PartialTest)),
            fields["mttr"]?.Duration(mayBeZero: true),
            fields["demand_is_test"]?.Flag(),
            ReadChoices(fields["test_choices"]),
            fields["test_cost"]?.Number(Bounds.Cost)
        );
    }

    /// <summary>
    /// Fills in what an instrument omits. It is one device, so its subsystems must not contradict each other.
    /// </summary>
    public TestKeys Inherit(IReadOnlyList<TestKeys> subsystems, Value instrument)
    {
        T? Agreed<T>(string key, Func<TestKeys, T?> value, IEqualityComparer<T?>? comparer = null)
        {
            if (value(this) is { } own)
            {
                return own;
            }

            var given = subsystems.Select(value).Where(other => other is not null).Distinct(comparer).ToList();
            if (given.Count > 1)
            {
                instrument.Error($"the subsystems that use it differ in '{key}'; state that on the instrument");
            }

            return given.FirstOrDefault();
        }

        var sameChoices = EqualityComparer<TimeSpan[]?>.Create((a, b) => a.SequenceEqual(b), _ => 0);
        return new(
            Agreed("test_interval", keys => keys.Interval),
            Agreed("test_offset", keys => keys.Offset),
            Agreed("test_coverage", keys => keys.Coverage),
            Agreed("mission_time", keys => keys.MissionTime),
            Agreed("partial_test", keys => keys.Partial),
            Agreed("mttr", keys => keys.Mttr),
            Agreed("demand_is_test", keys => keys.DemandIsTest),
            Agreed("test_choices", keys => keys.Choices, sameChoices),
            Agreed("test_cost", keys => keys.Cost)
        );
    }

    /// <summary>Reports figures that do not fit together, at their key if <paramref name="entry"/> has it.</summary>
    public void Check(Fields fields, Value entry)
    {
        Value At(string key) => fields[key] ?? entry;
        if (Coverage < 1 && MissionTime is null && !fields.Has("mission_time"))
        {
            fields.Missing(
                "mission_time",
                "what a test misses stays until renewal, so 'mission_time' is needed; add it, as in 'mission_time: 10y'"
            );
        }

        if (MissionTime < Interval)
        {
            At("mission_time").Error("it is shorter than the test interval; check both, and their units");
        }

        if (Partial?.Interval >= Interval)
        {
            At("partial_test")
                .Error(
                    "a partial test must be more frequent than the proof test; check both intervals, and their units"
                );
        }

        if (Partial?.Coverage > Coverage)
        {
            At("partial_test")
                .Error(
                    "a partial test cannot find more than the proof test, "
                        + $"which finds {Figures.Percent(Coverage!.Value)}; "
                        + "check both coverages"
                );
        }

        if (Choices is not null && Cost is null && !fields.Has("test_cost"))
        {
            At("test_choices").Warn("without 'test_cost' a plan takes these tests to be free; add what one test costs");
        }
    }

    private static PartialTest? ReadPartial(Fields? fields)
    {
        var interval = fields?.Require("interval", "3mo")?.Duration();
        var coverage = fields?.Require("coverage", "0.6")?.Number(Bounds.Share);
        return interval is null || coverage is null ? null : new(interval.Value, coverage.Value);
    }

    private static TimeSpan[]? ReadChoices(Value? list)
    {
        if (list?.Items() is not { } items)
        {
            return null;
        }

        if (items.Count > Limits.TestChoices)
        {
            return list.Fail<TimeSpan[]>($"there are more than the limit of {Limits.TestChoices} choices; list fewer");
        }

        return [.. items.Select(item => item.Duration()).OfType<TimeSpan>().Distinct().Order()];
    }
}
