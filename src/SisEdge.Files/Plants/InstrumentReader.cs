using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

/// <summary>Reads the instruments, each with what it inherits from the subsystems that use it.</summary>
internal sealed class InstrumentReader(PlantScope scope, ILookup<string, TestKeys> subsystemsByTag)
{
    /// <summary>Stands in for the interval of an instrument that nothing uses, and that no figure depends on.</summary>
    private static readonly TimeSpan Year = TimeSpan.FromHours(Rate.HoursPerYear);

    public Instrument Read(Value entry)
    {
        var fields = entry.Fields(PlantKeys.Instrument);
        var tests = TestKeys.Read(fields, scope).Inherit([.. subsystemsByTag[entry.Key]], entry);
        tests.Check(fields, entry);
        CheckTag(entry);
        if (!subsystemsByTag.Contains(entry.Key))
        {
            entry.Warn("it is in no subsystem, so it counts for nothing; list it under 'channels', or remove it");
        }
        else if (tests.Interval is null && !fields.Has("test_interval"))
        {
            fields.Missing(
                "test_interval",
                "'test_interval' is missing; add it here or to its subsystem, as in 'test_interval: 1y'"
            );
        }

        return new Instrument
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            Was = scope.Instruments.FormerIds(fields["was"]),
            Type = scope.DeviceTypes.Resolve(fields.Require("type", "valve")) ?? "",
            TestInterval = tests.Interval ?? Year,
            TestOffset = tests.Offset ?? default,
            TestCoverage = tests.Coverage ?? 1,
            MissionTime = tests.MissionTime,
            PartialTest = tests.Partial,
            Mttr = tests.Mttr ?? PlantDefaults.Mttr,
            DemandIsTest = tests.DemandIsTest ?? false,
            TestChoices = tests.Choices ?? [],
            TestCost = tests.Cost ?? 0,
            BypassedWhen = scope.Condition(fields["bypassed_when"]),
            MaxBypass = fields["max_bypass"]?.Duration(),
            FailedWhen = scope.Condition(fields["failed_when"]),
            OnBypass = fields["on_bypass"]?.Choice<ChannelVote>(),
            OnFault = fields["on_fault"]?.Choice<ChannelVote>(),
            TestPassedWhen = scope.Condition(fields["test_passed_when"]),
            TestFailedWhen = scope.Condition(fields["test_failed_when"]),
            LastTested = fields["last_tested"]?.Date(),
        };
    }

    // A record names its subject by the id alone.
    private void CheckTag(Value entry)
    {
        var twin =
            scope.Measures.Find(entry.Key) is not null ? "a measure"
            : scope.Equipment.Find(entry.Key) is not null ? "a piece of equipment"
            : scope.Causes.Find(entry.Key) is not null ? "a cause"
            : null;
        if (twin is not null)
        {
            entry.Error($"{twin} has the same id, so a record could mean either; rename one of them");
        }
    }
}
