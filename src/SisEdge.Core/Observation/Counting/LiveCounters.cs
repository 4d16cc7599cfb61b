using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Counting;

/// <summary>The hours that the gateway measures itself, while they grow.</summary>
internal sealed class LiveCounters
{
    /// <summary>
    /// Beyond this many periods the shortest gap counts as observed, which only keeps a file from filling it.
    /// </summary>
    private const int MostPeriods = 200;

    private readonly Dictionary<string, double> measuresSince;
    private readonly Dictionary<string, double> instrumentsSince;
    private readonly List<HourSpan> periods;
    private readonly bool isOfFirstRelease;

    /// <summary>Each counter as it stood when its hours were last put into months.</summary>
    private readonly Dictionary<string, EquipmentCounter> sorted;

    private double sortedAt;

    public LiveCounters(Evidence start)
    {
        var counters = start.LiveCounters ?? start.Counters;
        Equipment = counters.Equipment.ToDictionary(pair => pair.Key, pair => WithMonths(pair.Value, start.Hours));
        Causes = new(counters.Causes);
        Episodes = [.. start.Counters.Episodes];
        measuresSince = new(counters.MeasuresSince);
        instrumentsSince = counters.InstrumentsSince?.ToDictionary() ?? [];
        sorted = new(Equipment);
        sortedAt = start.Hours;
        isOfFirstRelease = counters.Periods is null;

        // The first release did not say when it was in touch, so all of its time counts as seen.
        var hasSeen = Causes.Values.Any(cause => cause.Operating > 0) || Equipment.Values.Any(use => use.Observed > 0);
        periods = [.. counters.Periods ?? (hasSeen ? [new(0, start.Hours)] : [])];
    }

    public Dictionary<string, EquipmentCounter> Equipment { get; }

    public Dictionary<string, CauseCounter> Causes { get; }

    /// <summary>Conditions that are true and notices that stand.</summary>
    public HashSet<string> Episodes { get; }

    public double? FirstInTouch => periods is [var first, ..] ? first.From : null;

    /// <summary>Starts the counters of entries that the ledger has not seen before.</summary>
    public void Admit(Plant plant, double hours)
    {
        foreach (var item in plant.Equipment)
        {
            Equipment.TryAdd(item.Id, new(Since: hours));
        }

        foreach (var cause in plant.Causes)
        {
            Causes.TryAdd(cause.Id, new(Since: hours));
        }

        foreach (var measure in plant.Measures.Where(measure => measure.Installed is not null))
        {
            measuresSince.TryAdd(measure.Id, hours);
            foreach (var tag in measure.Options[measure.Installed!.Value].Subsystems.SelectMany(part => part.Tags()))
            {
                instrumentsSince.TryAdd(tag, hours);
            }
        }
    }

    /// <summary>The first release did not say which hours were watched. None were, of a cause that is not.</summary>
    public void NoteUnwatched(IEnumerable<string> causes)
    {
        foreach (var id in isOfFirstRelease ? causes.Where(Causes.ContainsKey) : [])
        {
            Causes[id] = Causes[id] with { Unwatched = Causes[id].Operating };
        }
    }

    public bool Has(PlantSection section, string id) =>
        section switch
        {
            PlantSection.Equipment => Equipment.ContainsKey(id),
            PlantSection.Cause => Causes.ContainsKey(id),
            PlantSection.Measure => measuresSince.ContainsKey(id),
            PlantSection.Instrument => instrumentsSince.ContainsKey(id),
            _ => false,
        };

    /// <summary>Adds the hours of a former id to those of its successor.</summary>
    public void Rename(PlantSection section, string from, string to)
    {
        void Move<T>(PlantSection owner, Dictionary<string, T> counters, Func<T, T, T> sum)
        {
            if (section == owner && counters.Remove(from, out var old))
            {
                counters[to] = counters.TryGetValue(to, out var present) ? sum(present, old) : old;
            }
        }

        Move(PlantSection.Equipment, Equipment, CounterSums.Sum);
        Move(PlantSection.Equipment, sorted, CounterSums.Sum);
        Move(PlantSection.Cause, Causes, CounterSums.Sum);
        Move(PlantSection.Measure, measuresSince, Math.Min);
        Move(PlantSection.Instrument, instrumentsSince, Math.Min);
        foreach (var episode in Episodes.Where(name => name.EndsWith(":" + from, StringComparison.Ordinal)).ToList())
        {
            Episodes.Remove(episode);
            Episodes.Add(episode[..^from.Length] + to);
        }
    }

    /// <summary>Call it before the clock moves, when every counter is up to the start of the step.</summary>
    public void Step(HourSpan step, bool observed)
    {
        if (RecentUse.MonthOf(step.To) != RecentUse.MonthOf(sortedAt))
        {
            SortIntoMonths(step.From);
        }

        if (!observed || step.To <= step.From)
        {
            return;
        }

        if (periods is [.., var last] && step.From - last.To <= CounterSums.LeastGap)
        {
            periods[^1] = last with { To = step.To };
            return;
        }

        periods.Add(step);
        if (periods.Count > MostPeriods)
        {
            var closest = Enumerable.Range(1, MostPeriods).MinBy(index => periods[index].From - periods[index - 1].To);
            periods[closest - 1] = periods[closest - 1] with { To = periods[closest].To };
            periods.RemoveAt(closest);
        }
    }

    /// <summary>A view that shares its dictionaries, and so must not be kept.</summary>
    public Counters View() => new(Equipment, Causes, measuresSince, []) { InstrumentsSince = instrumentsSince };

    public Counters Copy(double hours)
    {
        SortIntoMonths(hours);
        return new(
            Equipment.ToDictionary(),
            Causes.ToDictionary(),
            measuresSince.ToDictionary(),
            [.. Episodes.Order(StringComparer.Ordinal)]
        )
        {
            InstrumentsSince = instrumentsSince.Count > 0 ? instrumentsSince.ToDictionary() : null,
            Periods = [.. periods],
        };
    }

    /// <summary>The first release kept no months, so its hours are spread evenly.</summary>
    private static EquipmentCounter WithMonths(EquipmentCounter counter, double hours) =>
        counter is { Recent: null, Observed: > 0 }
            ? counter with
            {
                Recent = RecentUse.Spread(new(counter.Since, hours), counter.Observed, counter.Operating),
            }
            : counter;

    private void SortIntoMonths(double hours)
    {
        foreach (var (id, counter) in Equipment.ToArray())
        {
            var before = sorted.GetValueOrDefault(id);
            var observed = counter.Observed - (before?.Observed ?? 0);
            if (observed > 0)
            {
                // An hour meter can vouch for more time than has passed since the last look.
                var span = new HourSpan(Math.Min(sortedAt, hours - observed), hours);
                var added = RecentUse.Spread(span, observed, counter.Operating - (before?.Operating ?? 0));
                Equipment[id] = counter with { Recent = RecentUse.Sum(counter.Recent, added) };
                sorted[id] = counter;
            }
        }

        sortedAt = hours;
    }
}
