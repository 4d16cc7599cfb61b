using SisEdge.Core.Live;
using SisEdge.Core.Observation.Counting;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation.Records;

/// <summary>Adds a batch to the journal. If it throws, or refuses a record, the caller takes everything back.</summary>
/// <param name="past">Every event so far.</param>
internal sealed class BatchRecorder(Journal journal, Recorder recorder, IReadOnlyList<PlantEvent> past)
{
    private readonly List<PlantEvent> standing = PlantEvent.NotVoided(past);
    private readonly DateTimeOffset hourZero = journal.HourZero;

    /// <param name="observed">The periods that the ledger has observed so far.</param>
    public BatchResult Add(Batch batch, string source, IReadOnlyList<HourSpan> observed)
    {
        if (standing.Find(item => item.Type == EventTypes.Ingested && item.Id == batch.Id) is { } earlier)
        {
            return Describe(earlier, standing.Count(item => item.Batch == earlier.Sequence));
        }

        var hours = CounterSums.Sum(batch.Past.Select(HoursOf));
        RefuseOverlap(hours?.Periods ?? [], observed);
        var repeated = FindRepeats(batch.Records);
        List<PlantEvent> seen = [.. batch.Past.SelectMany(period => period.Events)];
        if (hours is null && seen.Count == 0 && repeated.Count == batch.Records.Count)
        {
            return new(Ok: true, $"The ledger has everything in {batch.Title} already.") { Repeated = repeated };
        }

        var head = journal.Add(Head(batch, source, hours, batch.Records.Count - repeated.Count));
        var refused = AddRecords(batch, source, head.Sequence, [.. repeated]);
        AddSeen(seen, head.Sequence);
        var resumptions = new SignalStates(standing, journal.Fresh.Where(item => item.Batch == head.Sequence));
        foreach (var item in resumptions.Corrections(hours?.Periods ?? [], observed))
        {
            journal.Add(item with { Batch = head.Sequence }, hourZero.AddHours(item.Hours), item.Hours);
        }

        return refused.Count > 0
            ? new(Ok: false, $"{Figures.Count(refused.Count, "record")} cannot be made, so nothing was recorded.")
            {
                Refused = refused,
            }
            : Describe(head, (int)(journal.Fresh[^1].Sequence - head.Sequence)) with
            {
                Repeated = repeated,
            };
    }

    /// <summary>A later list may word a row's note anew, or give a work order the time of day that it lacked.</summary>
    private static Command AsFirstListed(Command record, PlantEvent earlier)
    {
        var isSameDay = record.WorkOrder is not null && (record.At - earlier.Time)?.Duration() < TimeSpan.FromDays(1);
        return record with { Note = earlier.Note, At = isSameDay ? earlier.Time : record.At };
    }

    private static double Length(IngestedHours? hours) => hours?.Periods.Sum(period => period.To - period.From) ?? 0;

    private static BatchResult Describe(PlantEvent head, int events) =>
        new(Ok: true, head.Message, head.Sequence, events, Length(head.Observed));

    private static PlantEvent Head(Batch batch, string source, IngestedHours? hours, int records)
    {
        string?[] contents =
        [
            records > 0 ? Figures.Count(records, "record") : null,
            hours is null ? null : $"{Figures.Hours(Length(hours))} of signals",
        ];
        return new()
        {
            Type = EventTypes.Ingested,
            Subject = batch.Title,
            Message =
                $"{batch.Title} was taken in, "
                + $"with {Figures.List([.. contents.OfType<string>().DefaultIfEmpty("no hours")])}",
            By = batch.By,
            Source = source,
            Note = batch.Note,
            Id = batch.Id,
            Observed = hours is null ? null : hours with { UnderWay = batch.Past[^1].End.Counters.Episodes },
        };
    }

    private static void RefuseOverlap(IReadOnlyList<HourSpan> added, IReadOnlyList<HourSpan> observed)
    {
        static bool Overlap(HourSpan a, HourSpan b) =>
            Math.Min(a.To, b.To) - Math.Max(a.From, b.From) > CounterSums.LeastGap;

        if (added.Any(period => observed.Any(other => Overlap(period, other))))
        {
            throw new BadInputException(
                "The ledger has observed a part of that time meanwhile; run the command again."
            );
        }
    }

    private IngestedHours HoursOf(ObservedPast period)
    {
        // Its plant clock may have been set by another reading of the two clocks.
        var end = period.End;
        var shift = (end.Time - hourZero).TotalHours - end.Hours;
        var unwatched = end
            .Counters.Causes.Where(pair => pair.Value.Unwatched > 0)
            .ToDictionary(pair => pair.Key, pair => pair.Value.Unwatched);
        return new(
            [.. (end.Counters.Periods ?? []).Select(span => new HourSpan(span.From + shift, span.To + shift))],
            end.Counters.Equipment.ToDictionary(
                pair => pair.Key,
                pair => NotMetered(pair.Key, pair.Value with { Since = pair.Value.Since + shift })
            ),
            end.Counters.Causes.ToDictionary(pair => pair.Key, pair => pair.Value.Operating)
        )
        {
            HourZero = hourZero,
            Unwatched = unwatched.Count > 0 ? unwatched : null,
        };
    }

    /// <summary>
    /// An hour meter has bridged the gaps that lie between its live readings, and no hour may count twice.
    /// </summary>
    private EquipmentCounter NotMetered(string id, EquipmentCounter counter)
    {
        var live = journal.Counters.Equipment.GetValueOrDefault(id);
        var firstSeen = journal.Counters.FirstInTouch ?? double.PositiveInfinity;
        return live is { Meter: not null } && counter.Since > firstSeen && counter.Since < live.MeterAt
            ? new(counter.Since, Starts: counter.Starts)
            : counter with
            {
                Meter = null,
                MeterAt = 0,
            };
    }

    /// <summary>A list without work orders can still be taken in twice, so here the content is enough.</summary>
    private List<int> FindRepeats(IReadOnlyList<Command> records)
    {
        var made = standing.Where(item => item.By is not null).ToLookup(item => (item.Type, item.Reference));
        HashSet<long> matched = [];
        HashSet<string> listed = [];
        List<int> repeated = [];
        foreach (var (index, record) in records.Index())
        {
            var workOrder = CommandChecks.WorkOrderOf(record);
            var same = made[(CommandChecks.TypeOf(record), workOrder)]
                .Where(item => !matched.Contains(item.Sequence))
                .FirstOrDefault(item => Repeats.HasSameContent(AsFirstListed(record, item), item));
            var isListedTwice =
                workOrder is not null
                && !listed.Add($"{record with { By = null, Parts = null }} {string.Join(',', record.Parts ?? [])}");
            if ((same is not null && matched.Add(same.Sequence)) || isListedTwice)
            {
                repeated.Add(index);
            }
        }

        return repeated;
    }

    private List<RefusedRecord> AddRecords(Batch batch, string source, long head, HashSet<int> repeated)
    {
        // The other records are checked against what was installed at their dates.
        var inOrder = batch
            .Records.Index()
            .Where(entry => !repeated.Contains(entry.Index))
            .OrderBy(entry => CommandChecks.TypeOf(entry.Item) is not (EventTypes.Installed or EventTypes.Removed))
            .ThenBy(entry => entry.Item.At ?? DateTimeOffset.MaxValue);
        List<RefusedRecord> refused = [];
        foreach (var (index, record) in inOrder)
        {
            try
            {
                recorder.Record(record with { By = record.By ?? batch.By }, source, head);
            }
            catch (BadInputException error)
            {
                refused.Add(new(index, error.Message));
            }
        }

        return [.. refused.OrderBy(record => record.Index)];
    }

    private void AddSeen(List<PlantEvent> seen, long head)
    {
        foreach (var item in seen.OrderBy(item => item.Time))
        {
            if (item.Time > journal.Time)
            {
                throw new BadInputException($"{Figures.Time(item.Time)} is in the future; check the file's time zone.");
            }

            journal.Add(item with { Batch = head }, item.Time, (item.Time - hourZero).TotalHours);
        }
    }
}
