using System.Globalization;
using System.IO.Hashing;
using System.Text;
using SisEdge.Core.Conditions;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Files.Plants;

/// <summary>
/// Names a model by what it says, not by how its file is written. Ledgers keep these hashes, so what goes in
/// and its order must not change: every further member goes into <see cref="OptionalKeys"/>, which counts only what is
/// set. A test fails for any member that does not reach the hash. The hash tells
/// versions apart and is no signature; one from OpenSSL would cost every gateway that library's memory.
/// </summary>
internal sealed class PlantHash
{
    private readonly StringBuilder content = new();

    public static string Of(Plant plant)
    {
        var hash = new PlantHash();
        hash.Add(plant.Id, plant.Name, plant.Currency, plant.Rates, plant.Horizon);
        hash.Each(plant.Equipment, e =>
            hash.Add(e.Id, e.Name, e.RunningWhen, e.Duty, e.Age, e.Unavailability, e.FailedWhen, e.HourMeter)
        );
        hash.Each(plant.DeviceTypes, t => hash.Add(t.Id, t.Name, t.LambdaDu, t.LambdaDd, t.PriorWeight));
        hash.Each(plant.Causes, c =>
            hash.Add(
                c.Id,
                c.Name,
                c.Equipment,
                c.Rate,
                c.WearOut?.Shape,
                c.WearOut?.Life,
                c.Floor,
                c.PriorWeight,
                c.History?.Hours,
                c.History?.Failures,
                c.OccursWhen
            )
        );
        hash.Each(plant.Measures, hash.AddMeasure);
        hash.Each(plant.Hazards, hash.AddHazard);
        foreach (var (path, value) in OptionalKeys.Of(plant))
        {
            hash.Add(path, value);
        }

        return Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes(hash.content.ToString())));
    }

    private static string Spell(object? value) =>
        value switch
        {
            Rate rate => Spell(rate.PerYear),
            DateTimeOffset time => Spell(time.UtcTicks),
            Condition condition => string.Join(
                ' ',
                condition.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private void AddMeasure(Measure m)
    {
        Add(m.Id, m.Name, m.Kind, m.Installed, m.PriorWeight, m.BypassedWhen, m.MaxBypass, m.FailedWhen);
        Add(
            m.DemandWhen,
            m.ActedWhen,
            m.ResponseTime,
            m.DemandRate,
            m.TestingWhen,
            m.TestPassedWhen,
            m.TestFailedWhen,
            m.LastTested
        );
        Add(m.Stroke?.CommandedWhen, m.Stroke?.ArrivedWhen, m.Stroke?.Limit);
        Add([.. m.DependsOn]);
        Add([.. m.Requires]);
        Add([.. m.Excludes]);
        Each(m.Options, o =>
        {
            Add(o.Id, o.Name, o.Cost, o.Upkeep, o.Pfd, o.TestInterval);
            Add([.. o.Requires]);
            Add([.. o.Excludes]);
            Each(o.Subsystems, s =>
                Add(
                    s.Id,
                    s.Type,
                    s.Voting,
                    s.Beta,
                    s.BetaD,
                    s.TestInterval,
                    s.Mttr,
                    s.TestCoverage,
                    s.MissionTime,
                    s.DemandIsTest
                )
            );
        });
    }

    private void AddHazard(Hazard hazard)
    {
        Add(hazard.Id, hazard.Name, hazard.Target);
        Each(hazard.Scenarios, scenario =>
        {
            Add([scenario.Cause, .. scenario.Measures]);
            Each(scenario.Modifiers, modifier => Add(modifier.Name, modifier.Probability));
        });
    }

    private void Each<T>(IReadOnlyList<T> items, Action<T> add)
    {
        Add(items.Count);
        foreach (var item in items)
        {
            add(item);
        }
    }

    // Each value goes in with its length, so that no text can pass for two values.
    private void Add(params ReadOnlySpan<object?> values)
    {
        foreach (var value in values)
        {
            var text = Spell(value);
            content.Append(text.Length).Append(':').Append(text);
        }

        content.Append('\n');
    }
}
