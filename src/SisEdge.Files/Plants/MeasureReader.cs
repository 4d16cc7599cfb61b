using SisEdge.Core.Plants;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

internal sealed class MeasureReader(PlantScope scope)
{
    private readonly MeasureLinks links = new(scope.Measures);

    public Section<Measure> ReadAll()
    {
        Section<Measure> measures = [.. scope.Measures.Entries.Select(Read)];
        links.Check(measures);
        return measures;
    }

    private static int? ReadInstalled(Value? value, List<Value>? options)
    {
        if (options is null)
        {
            return value?.Flag() == true ? 0 : null;
        }

        if (value?.Text() is not { } text)
        {
            return null;
        }

        var index = options.FindIndex(option => option.Key == text);
        var ids = options.Select(option => option.Key);
        return index >= 0
            ? index
            : Scalars.ParseFlag(text) switch
            {
                false => null,
                true when options.Count == 1 => 0,
                true => value.Fail<int?>(
                    $"the measure has options; name the installed one: {string.Join(", ", ids.Take(12))}"
                ),
                null => value.Fail<int?>(
                    $"unknown option {Problems.Quote(text)}; {value.Problems.Suggest(text, ids, "name one of this measure's options")}"
                ),
            };
    }

    private Measure Read(Value entry)
    {
        var fields = entry.Fields(PlantKeys.Measure);
        var options = fields["options"]?.Entries();
        var installed = ReadInstalled(fields["installed"], options);
        if (options is not null)
        {
            fields.Refuse("the measure has options, and each states its own; move this into them", PlantKeys.Build);
        }

        if (options is [])
        {
            fields["options"]!.Error("there is no option; add one, as in 'single: {cost: 90, pfd: 0.01}'");
        }

        fields.Needs("demand_when", "acted_when");
        fields.Needs("demand_when", "response_time");
        fields.Needs("response_time", "demand_when");
        return new Measure
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            Kind = fields["kind"]?.Choice<MeasureKind>(),
            Options = options is null
                ? [ReadBuild(fields, installed is not null)]
                : [.. options.Select((option, index) => ReadOption(entry.Key, option, index, index == installed))],
            Installed = installed,
            DependsOn = scope.Equipment.ResolveAll(fields["depends_on"]),
            Requires = links.Read(fields["requires"], entry.Key, option: null),
            Excludes = links.Read(fields["excludes"], entry.Key, option: null),
            PriorWeight = fields["prior_weight"]?.Number(Bounds.AboveZero) ?? 1,
            BypassedWhen = scope.Condition(fields["bypassed_when"]),
            MaxBypass = fields["max_bypass"]?.Duration(),
            FailedWhen = scope.Condition(fields["failed_when"]),
            DemandWhen = scope.Condition(fields["demand_when"]),
            ActedWhen = scope.Condition(fields["acted_when"]),
            ResponseTime = fields["response_time"]?.Duration(),
            DemandRate = fields["demand_rate"]?.Rate(),
            TestingWhen = scope.Condition(fields["testing_when"]),
            TestPassedWhen = scope.Condition(fields["test_passed_when"]),
            TestFailedWhen = scope.Condition(fields["test_failed_when"]),
            LastTested = fields["last_tested"]?.Date(),
            Stroke = ReadStroke(fields["stroke"]?.Fields(PlantKeys.Stroke)),
        };
    }

    private MeasureOption ReadOption(string measure, Value entry, int index, bool installed)
    {
        var fields = entry.Fields(PlantKeys.Option);
        return ReadBuild(fields, installed) with
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            Requires = links.Read(fields["requires"], measure, index),
            Excludes = links.Read(fields["excludes"], measure, index),
        };
    }

    private MeasureOption ReadBuild(Fields fields, bool installed)
    {
        var subsystems = fields["subsystems"]?.Entries();
        if (subsystems is not null)
        {
            fields.Refuse("the PFD is worked out from the subsystems; give either 'pfd' or 'subsystems'", "pfd");
            fields.Refuse("each subsystem states its own test interval; move this into them", "test_interval");
        }
        else if (!fields.Has("pfd"))
        {
            fields.Missing("pfd", "it has no PFD; add 'pfd', as in 'pfd: 0.01', or 'subsystems'");
        }

        if (subsystems is [])
        {
            fields["subsystems"]!.Error(
                "there is no subsystem; add one, as in 'valve: {type: valve, test_interval: 1y}'"
            );
        }

        return new MeasureOption
        {
            Cost = (installed ? fields["cost"] : fields.Require("cost", "100"))?.Number(Bounds.Cost) ?? 0,
            Upkeep = fields["upkeep"]?.Number(Bounds.Cost, "/y", "/yr", "/year", "/a", "peryear") ?? 0,
            Pfd = fields["pfd"]?.Number(Bounds.Probability),
            TestInterval = fields["test_interval"]?.Duration(),
            Subsystems = [.. (subsystems ?? []).Select(ReadSubsystem)],
        };
    }

    private Subsystem ReadSubsystem(Value entry)
    {
        var fields = entry.Fields(PlantKeys.Subsystem);
        var voting = Voting.All[fields["voting"]?.Choice([.. Voting.All.Select(v => v.ToString())]) ?? 0];
        if (voting.FaultTolerance > 0 && !fields.Has("beta"))
        {
            fields.Missing(
                "beta",
                $"{voting} needs 'beta', the share of failures with a common cause; add it, as in 'beta: 0.1'"
            );
        }

        var beta = fields["beta"]?.Number(Bounds.Share) ?? 0;
        var subsystem = new Subsystem
        {
            Id = entry.Key,
            Type = scope.DeviceTypes.Resolve(fields.Require("type", "valve")) ?? "",
            Voting = voting,
            Beta = beta,
            BetaD = fields["beta_d"]?.Number(Bounds.Share) ?? beta,
            TestInterval = fields.Require("test_interval", "1y")?.Duration() ?? default,
            TestCoverage = fields["test_coverage"]?.Number(Bounds.Share) ?? 1,
            MissionTime = fields["mission_time"]?.Duration(),
            DemandIsTest = fields["demand_is_test"]?.Flag() ?? false,
        };
        if (subsystem.TestCoverage < 1 && !fields.Has("mission_time"))
        {
            fields.Missing(
                "mission_time",
                "what a test misses stays until renewal, so 'mission_time' is needed; add it, as in 'mission_time: 10y'"
            );
        }

        if (subsystem.MissionTime < subsystem.TestInterval)
        {
            fields["mission_time"]!.Error("it is shorter than the test interval; check both, and their units");
        }

        return subsystem with
        {
            Mttr = fields["mttr"]?.Duration(mayBeZero: true) ?? subsystem.Mttr,
        };
    }

    private StrokeCheck? ReadStroke(Fields? fields)
    {
        var commanded = scope.Condition(fields?.Require("commanded_when", "close_command"));
        var arrived = scope.Condition(fields?.Require("arrived_when", "valve_closed"));
        var limit = fields?.Require("limit", "30s")?.Duration();
        return commanded is null || arrived is null || limit is null ? null : new(commanded, arrived, limit.Value);
    }
}
