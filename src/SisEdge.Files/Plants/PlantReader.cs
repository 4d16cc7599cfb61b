using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Plants;

/// <summary>
/// Reads a plant to its end. A faulty value is noted and replaced by a stand-in, so the result counts only if nothing
/// was noted.
/// </summary>
internal sealed class PlantReader
{
    private static readonly Bounds Shape = new(1, 100, "a number from 1 to 100; below 1 the rate would fall with age");
    private static readonly Bounds HistoryHours = new(
        0,
        2.5e8,
        "a number of hours up to 2.5e8, or a duration such as 5y"
    );

    private readonly Value root;
    private readonly Fields fields;

    public PlantReader(Value root)
    {
        this.root = root;
        fields = root.Fields(PlantKeys.Root);
        Scope = new PlantScope(fields);
    }

    public PlantScope Scope { get; }

    public Plant? Read()
    {
        fields.Require("format", "1");
        if (Scope.Measures.Entries.Count > Limits.Measures)
        {
            return fields["measures"]!.Fail<Plant>(
                $"there are more than the limit of {Limits.Measures:N0} measures; split the plant into units"
            );
        }

        if (
            Scope.Hazards.Entries.Sum(hazard => (hazard.Find("scenarios")?.Node as ListNode)?.Items.Count)
            > Limits.Scenarios
        )
        {
            return fields["hazards"]!.Fail<Plant>(
                $"there are more than the limit of {Limits.Scenarios:N0} scenarios; split the plant into units"
            );
        }

        if (Scope.Hazards.Entries.Count == 0)
        {
            fields["hazards"]
                ?.Error("there is no hazard, so nothing could be judged; add one, with its target and scenarios");
        }

        Section<Equipment> equipment = [.. Scope.Equipment.Entries.Select(ReadEquipment)];
        var subsystems = new SubsystemReader(Scope);
        var measures = new MeasureReader(Scope, subsystems).ReadAll();
        Section<Instrument> instruments =
        [
            .. Scope.Instruments.Entries.Select(new InstrumentReader(Scope, subsystems.KeysByTag()).Read),
        ];
        if (instruments.Count > 0)
        {
            measures = [.. measures.Select(measure => SubsystemReader.WithInstruments(measure, instruments))];
        }

        var hazards = new HazardReader(Scope, equipment, measures);
        var plant = new Plant
        {
            Id = fields.Require("id", "tank-farm")?.Id() ?? "",
            Name = fields["name"]?.Label(),
            Currency = fields["currency"]?.Label(),
            Rates = fields["rates"]?.Choice<RatePolicy>() ?? default,
            Horizon = fields["horizon"]?.Duration(),
            Margin = ReadMargin(fields["margin"]),
            Equipment = equipment,
            Instruments = instruments,
            DeviceTypes = [.. Scope.DeviceTypes.Entries.Select(ReadDeviceType)],
            Causes = [.. Scope.Causes.Entries.Select(entry => ReadCause(entry, equipment))],
            Measures = measures,
            Hazards = [.. Scope.Hazards.Entries.Select(hazards.Read)],
        };
        if (root.Problems.ErrorCount > 0)
        {
            return null;
        }

        WarnOfWhatIsNotCounted(plant);
        return plant with { Hash = PlantHash.Of(plant) };
    }

    private static double ReadPriorWeight(Fields fields) => fields["prior_weight"]?.Number(Bounds.AboveZero) ?? 1;

    private static double ReadMargin(Value? value) =>
        value?.Number(Bounds.Share) switch
        {
            1 => value.Fail<double>("no plan can stay 100 % below a target; give a smaller share, such as 20 %"),
            var margin => margin ?? 0,
        };

    private DeviceType ReadDeviceType(Value entry)
    {
        var fields = entry.Fields(PlantKeys.DeviceType);
        var undetected = fields.Require("lambda_du", "2.3e-6/h")?.Rate(mayBeZero: true);
        var detected = fields["lambda_dd"]?.Rate(mayBeZero: true) ?? default;
        if (undetected?.PerYear == 0 && detected.PerYear == 0)
        {
            entry.Error("a device that never fails would give a PFD of zero; give 'lambda_du' a rate above zero");
        }

        return new DeviceType
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            LambdaDu = undetected ?? default,
            LambdaDd = detected,
            LambdaS = fields["lambda_s"]?.Rate(mayBeZero: true) ?? default,
            BetaBetween = fields["beta_between"]?.Number(Bounds.Share),
            SilCapability = fields["sil_capability"]?.Integer(1, 4),
            Was = Scope.DeviceTypes.FormerIds(fields["was"]),
            PriorWeight = ReadPriorWeight(fields),
        };
    }

    private static WearOut? ReadWearOut(Fields? fields) =>
        fields is null
            ? null
            : new(
                fields.Require("shape", "3")?.Number(Shape) ?? 1,
                fields.Require("life", "120000h")?.Duration() ?? default
            );

    private static History? ReadHistory(Fields? fields) =>
        fields is null
            ? null
            : new(
                ReadHours(fields.Require("hours", "20000")) ?? default,
                fields.Require("failures", "0")?.Integer(0, 1_000_000) ?? 0
            );

    // A fleet's pooled hours can pass the limit on durations, so hours are read as a number.
    private static TimeSpan? ReadHours(Value? value) =>
        value?.Node is ScalarNode { Text: [.., var last] } && !char.IsAsciiDigit(last) && !IsInHours(value)
            ? value.Duration(mayBeZero: true)
        : value?.Number(HistoryHours, "h") is { } hours ? TimeSpan.FromHours(hours)
        : null;

    private static bool IsInHours(Value value) => Scalars.TryParseNumber(value.Text()!.TrimEnd('h', 'H'), out _);

    private Equipment ReadEquipment(Value entry)
    {
        var fields = entry.Fields(PlantKeys.Equipment);
        fields.Needs("hour_meter", "running_when");
        return new Equipment
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            RunningWhen = Scope.Condition(fields["running_when"]),
            Duty = fields["duty"]?.Number(Bounds.Probability) ?? 1,
            Age = fields["age"]?.Duration(mayBeZero: true) ?? default,
            Unavailability = fields["unavailability"]?.Number(Bounds.Share) ?? 0,
            FailedWhen = Scope.Condition(fields["failed_when"]),
            HourMeter = Scope.Signal(fields["hour_meter"]),
            StopCostPerDay = fields["stop_cost_per_day"]?.Number(Bounds.Cost, "/d", "/day"),
            StoppedWhen = Scope.Condition(fields["stopped_when"]),
            Was = Scope.Equipment.FormerIds(fields["was"]),
        };
    }

    private Cause ReadCause(Value entry, Section<Equipment> equipment)
    {
        var fields = entry.Fields(PlantKeys.Cause);
        var cause = new Cause
        {
            Id = entry.Key,
            Name = fields["name"]?.Label(),
            Equipment = Scope.Equipment.Resolve(fields["equipment"]),
            Rate = fields.Require("rate", "0.1/y")?.Rate() ?? default,
            WearOut = ReadWearOut(fields["wear_out"]?.Fields(PlantKeys.WearOut)),
            Floor = fields["floor"]?.Rate(mayBeZero: true) ?? default,
            PriorWeight = ReadPriorWeight(fields),
            History = ReadHistory(fields["history"]?.Fields(PlantKeys.History)),
            OccursWhen = Scope.Condition(fields["occurs_when"]),
            Rearm = fields["rearm"]?.Duration(mayBeZero: true) ?? PlantDefaults.Rearm,
            Reported = fields["reported"]?.Flag() ?? false,
            Was = Scope.Causes.FormerIds(fields["was"]),
        };
        var age = equipment.Find(cause.Equipment)?.Age ?? default;
        if (cause is { WearOut: not null, History.Hours: var hours } && hours > age)
        {
            fields["history"]!.Warn(
                $"it covers {Figures.Hours(hours.TotalHours)}, "
                    + $"but wear-out starts from an age of {Figures.Hours(age.TotalHours)}; "
                    + "if these hours are the present equipment's own, give it that 'age'"
            );
        }

        return cause;
    }

    private void WarnOfWhatIsNotCounted(Plant plant)
    {
        var used = plant.Hazards.SelectMany(hazard => hazard.Scenarios).Select(scenario => scenario.Cause).ToHashSet();
        foreach (var cause in Scope.Causes.Entries.Where(cause => !used.Contains(cause.Key)))
        {
            cause.Warn("it is in no scenario, so it adds to no hazard; add a scenario for it, or remove it");
        }

        foreach (var twin in Scope.Equipment.Entries.Where(equipment => plant.Measures.Find(equipment.Key) is not null))
        {
            twin.Warn(
                "a measure has the same id, so a recorded fault or replacement would never reach this equipment; "
                    + "rename one of them"
            );
        }

        if (
            plant.Horizon is null
            && plant.Measures.FirstOrDefault(measure => measure.Options.Any(option => option.Upkeep > 0)) is { } kept
        )
        {
            Scope
                .Measures.Find(kept.Id)!
                .Warn(
                    "upkeep is not counted into any cost, since the plant has no horizon; add one, as in 'horizon: 10y'"
                );
        }
    }
}
