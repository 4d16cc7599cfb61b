using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Files.Plants;

/// <summary>
/// The keys that go into a plant's hash only where they differ from their defaults, so that a file which uses none
/// of them keeps the hash that its ledger knows.
/// </summary>
internal sealed class OptionalKeys
{
    private readonly List<(string Path, object Value)> found = [];
    private string owner = "";

    public static List<(string Path, object Value)> Of(Plant plant)
    {
        var keys = new OptionalKeys();
        keys.Add("margin", plant.Margin, 0);
        keys.Each("equipment", plant.Equipment, keys.AddEquipment);
        keys.Each("device_types", plant.DeviceTypes, keys.AddDeviceType);
        keys.Each("instruments", plant.Instruments, keys.AddInstrument);
        keys.Each("causes", plant.Causes, keys.AddCause);
        keys.Each("measures", plant.Measures, keys.AddMeasure);
        keys.Each("hazards", plant.Hazards, hazard => keys.Add("area", hazard.Area));
        return keys.found;
    }

    private void AddEquipment(Equipment equipment)
    {
        Add("stop_cost_per_day", equipment.StopCostPerDay);
        Add("stopped_when", equipment.StoppedWhen);
    }

    private void AddDeviceType(DeviceType type)
    {
        Add("lambda_s", type.LambdaS, default(Rate));
        Add("beta_between", type.BetaBetween);
        Add("sil_capability", type.SilCapability);
    }

    private void AddInstrument(Instrument instrument)
    {
        Add("name", instrument.Name);
        Add("type", instrument.Type);
        Add("test_interval", instrument.TestInterval);
        Add("test_coverage", instrument.TestCoverage);
        Add("mission_time", instrument.MissionTime);
        Add("mttr", instrument.Mttr);
        Add("demand_is_test", instrument.DemandIsTest);
        Add("bypassed_when", instrument.BypassedWhen);
        Add("max_bypass", instrument.MaxBypass);
        Add("failed_when", instrument.FailedWhen);
        Add("on_bypass", instrument.OnBypass);
        Add("on_fault", instrument.OnFault);
        Add("test_passed_when", instrument.TestPassedWhen);
        Add("test_failed_when", instrument.TestFailedWhen);
        Add("last_tested", instrument.LastTested);
        AddTests(instrument);
    }

    private void AddCause(Cause cause)
    {
        Add("rearm", cause.Rearm, PlantDefaults.Rearm);
        Add("reported", cause.Reported, false);
    }

    private void AddMeasure(Measure measure)
    {
        Add("rearm", measure.Rearm, PlantDefaults.Rearm);
        Add("max_test", measure.MaxTest, PlantDefaults.MaxTest);
        Add("responder", measure.Responder);
        Add("justified", measure.Justified);
        Add("temporary", measure.Temporary, false);
        Add("cost_per_day", measure.CostPerDay, 0);
        Add("applied_when", measure.AppliedWhen);
        Add("trip_cost", measure.TripCost, 0);
        Add("lead_time", measure.LeadTime);
        foreach (var option in measure.Options)
        {
            owner = $"measures/{measure.Id}:{option.Id}";
            Add("pfd_interval", option.PfdInterval);
            Add("test_offset", option.TestOffset, TimeSpan.Zero);
            AddList("test_choices", option.TestChoices);
            Add("test_cost", option.TestCost, 0);
            foreach (var part in option.Subsystems)
            {
                owner = $"measures/{measure.Id}:{option.Id}/{part.Id}";
                AddSubsystem(part);
            }
        }
    }

    private void AddSubsystem(Subsystem part)
    {
        AddList("channels", part.Channels.Select(tags => string.Join(',', tags)));
        Add("beta_factor", part.BetaFactor);
        Add("on_bypass", part.OnBypass, ChannelVote.Fail);
        Add("on_fault", part.OnFault, ChannelVote.Fail);
        AddTests(part);
    }

    private void AddTests(ITestedDevice device)
    {
        Add("test_offset", device.TestOffset, TimeSpan.Zero);
        Add("partial_test/interval", device.PartialTest?.Interval);
        Add("partial_test/coverage", device.PartialTest?.Coverage);
        AddList("test_choices", device.TestChoices);
        Add("test_cost", device.TestCost, 0);
    }

    private void Each<T>(string section, Section<T> entries, Action<T> add)
        where T : Entry
    {
        foreach (var entry in entries)
        {
            owner = $"{section}/{entry.Id}";
            AddList("was", entry.Was);
            add(entry);
        }
    }

    private void AddList<T>(string key, IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            Add(key, item);
        }
    }

    private void Add<T>(string key, T value, T unset)
    {
        if (!EqualityComparer<T>.Default.Equals(value, unset))
        {
            Add(key, value);
        }
    }

    private void Add(string key, object? value)
    {
        if (value is not null)
        {
            found.Add(($"{owner}/{key}", value));
        }
    }
}
