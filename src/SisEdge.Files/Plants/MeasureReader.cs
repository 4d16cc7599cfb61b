using SisEdge.Core.Plants;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

internal sealed class MeasureReader(PlantScope scope, SubsystemReader subsystemReader)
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
                    $"unknown option {Problems.Quote(text)}; "
                        + $"{value.Problems.Suggest(text, ids, "name one of this measure's options")}"
                ),
            };
    }

    private static bool ReadTemporary(Fields fields, bool installed)
    {
        if (fields["temporary"]?.Flag() != true)
        {
            fields.Refuse(
                "only a temporary measure has this; add 'temporary: true', or remove it",
                "cost_per_day",
                "applied_when"
            );
            return false;
        }

        fields.Require("cost_per_day", "800");
        fields.Refuse("a temporary measure has no options; write one measure for each", "options");
        if (installed)
        {
            fields.Refuse(
                "a temporary measure is never installed; give it 'applied_when', or record it as applied",
                "installed"
            );
        }

        return true;
    }

    // 'justified: false' must not lift the rules, and 'justified: true' leaves an auditor nothing to read.
    private static string? ReadJustification(Value? value) =>
        value?.Text() is not { } text ? null
        : Scalars.ParseFlag(text) is null && !string.IsNullOrWhiteSpace(text) ? text
        : value.Fail<string>("this lifts the credit rules, so it takes the reason in words; give that, or remove it");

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
        var temporary = ReadTemporary(fields, installed is not null);
        if (!scope.HasHorizon)
        {
            fields["trip_cost"]
                ?.Warn("it counts into no cost, since the plant has no horizon; add one, as in 'horizon: 10y'");
        }

        return new Measure
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            Kind = fields["kind"]?.Choice<MeasureKind>(),
            Options = options is null
                ? [ReadBuild(entry, fields, needsCost: installed is null && !temporary)]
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
            Was = scope.Measures.FormerIds(fields["was"]),
            Rearm = fields["rearm"]?.Duration(mayBeZero: true) ?? PlantDefaults.Rearm,
            MaxTest = fields["max_test"]?.Duration() ?? PlantDefaults.MaxTest,
            Responder = fields["responder"]?.Text()?.Trim(),
            Justified = ReadJustification(fields["justified"]),
            Temporary = temporary,
            CostPerDay = fields["cost_per_day"]?.Number(Bounds.Cost, "/d", "/day") ?? 0,
            AppliedWhen = scope.Condition(fields["applied_when"]),
            TripCost = fields["trip_cost"]?.Number(Bounds.Cost) ?? 0,
            LeadTime = fields["lead_time"]?.Duration(mayBeZero: true),
        };
    }

    private MeasureOption ReadOption(string measure, Value entry, int index, bool installed)
    {
        var fields = entry.Fields(PlantKeys.Option);
        return ReadBuild(entry, fields, needsCost: !installed) with
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            Requires = links.Read(fields["requires"], measure, index),
            Excludes = links.Read(fields["excludes"], measure, index),
        };
    }

    private MeasureOption ReadBuild(Value entry, Fields fields, bool needsCost)
    {
        var subsystems = fields["subsystems"]?.Entries();
        if (subsystems is not null)
        {
            fields.Refuse("the PFD is worked out from the subsystems; give either 'pfd' or 'subsystems'", "pfd");
            fields.Refuse("each subsystem states its own test interval; move this into them", PlantKeys.ProofTest);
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

        if (subsystems is null)
        {
            fields.Needs("test_offset", "test_interval");
            fields.Needs("test_choices", "test_interval");
            fields.Needs("test_cost", "test_interval");
        }

        var tests = TestKeys.Read(fields, scope);
        tests.Check(fields, entry);
        return new MeasureOption
        {
            Cost = (needsCost ? fields.Require("cost", "100") : fields["cost"])?.Number(Bounds.Cost) ?? 0,
            Upkeep = fields["upkeep"]?.Number(Bounds.Cost, "/y", "/yr", "/year", "/a", "peryear") ?? 0,
            Pfd = fields["pfd"]?.Number(Bounds.Probability),
            TestInterval = tests.Interval,
            TestOffset = tests.Offset ?? default,
            TestChoices = tests.Choices ?? [],
            TestCost = tests.Cost ?? 0,
            Subsystems = [.. (subsystems ?? []).Select(subsystemReader.Read)],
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
