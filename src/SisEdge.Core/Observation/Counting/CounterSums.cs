namespace SisEdge.Core.Observation.Counting;

/// <summary>Adds up hours that were observed at different times.</summary>
internal static class CounterSums
{
    /// <summary>Periods this many hours apart, or less, are one.</summary>
    public const double LeastGap = 1.0 / 3600;

    public static IngestedHours? Sum(IEnumerable<IngestedHours> batches)
    {
        DateTimeOffset? hourZero = null;
        List<HourSpan> periods = [];
        Dictionary<string, EquipmentCounter> equipment = [];
        Dictionary<string, double> causes = [];
        Dictionary<string, double> unwatched = [];
        foreach (var batch in batches)
        {
            hourZero ??= batch.HourZero;
            periods.AddRange(batch.Periods);
            foreach (var (id, counter) in batch.Equipment)
            {
                equipment[id] = equipment.TryGetValue(id, out var earlier) ? Sum(earlier, counter) : counter;
            }

            foreach (var (id, hours) in batch.Causes)
            {
                causes[id] = causes.GetValueOrDefault(id) + hours;
                if (batch.Unwatched?.GetValueOrDefault(id) is > 0 and var unseen)
                {
                    unwatched[id] = unwatched.GetValueOrDefault(id) + unseen;
                }
            }
        }

        return periods.Count == 0
            ? null
            : new(Join(periods), equipment, causes)
            {
                HourZero = hourZero,
                Unwatched = unwatched.Count > 0 ? unwatched : null,
            };
    }

    /// <summary>The hour meter is that of the first.</summary>
    public static EquipmentCounter Sum(EquipmentCounter first, EquipmentCounter second) =>
        first with
        {
            Since = Math.Min(first.Since, second.Since),
            Observed = first.Observed + second.Observed,
            Operating = first.Operating + second.Operating,
            Starts = first.Starts + second.Starts,
            Recent = RecentUse.Sum(first.Recent, second.Recent),
        };

    public static CauseCounter Sum(CauseCounter first, CauseCounter second) =>
        new(Math.Min(first.Since, second.Since), first.Operating + second.Operating)
        {
            Unwatched = first.Unwatched + second.Unwatched,
        };

    /// <summary>
    /// The counters of a ledger that had begun with its earliest batch, and had seen all of them live.
    /// </summary>
    public static Counters WithIngested(Counters live, IngestedHours? ingested, double now)
    {
        if (ingested is null)
        {
            return live;
        }

        var start = ingested.Periods[0].From;
        Dictionary<string, double>? Earlier(IReadOnlyDictionary<string, double>? since) =>
            since?.ToDictionary(pair => pair.Key, pair => Math.Min(pair.Value, start));

        EquipmentCounter WithHours(string id, EquipmentCounter counter)
        {
            var sum = ingested.Equipment.TryGetValue(id, out var more) ? Sum(counter, more) : counter;
            return sum with { IngestedAge = sum.Aged(now) - counter.Aged(now) };
        }

        CauseCounter IngestedOf(string cause) =>
            new(start, ingested.Causes.GetValueOrDefault(cause))
            {
                Unwatched = ingested.Unwatched?.GetValueOrDefault(cause) ?? 0,
            };

        return live with
        {
            Equipment = live.Equipment.ToDictionary(pair => pair.Key, pair => WithHours(pair.Key, pair.Value)),
            Causes = live.Causes.ToDictionary(pair => pair.Key, pair => Sum(pair.Value, IngestedOf(pair.Key))),
            MeasuresSince = Earlier(live.MeasuresSince)!,
            InstrumentsSince = Earlier(live.InstrumentsSince),
            Periods = Join([.. live.Periods ?? [], .. ingested.Periods]),
        };
    }

    /// <summary>The same time as periods that are in order and apart.</summary>
    public static List<HourSpan> Join(IEnumerable<HourSpan> periods)
    {
        List<HourSpan> joined = [];
        foreach (var period in periods.OrderBy(period => period.From))
        {
            if (joined is [.., var last] && period.From - last.To <= LeastGap)
            {
                joined[^1] = last with { To = Math.Max(last.To, period.To) };
            }
            else
            {
                joined.Add(period);
            }
        }

        return joined;
    }
}
