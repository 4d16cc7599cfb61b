using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Ledger.Storage;
using SisEdge.Ledger.Tables;
using SisEdge.Ledger.Trends;

namespace SisEdge.Ledger;

/// <summary>
/// Reads a ledger, also while a service writes it, from any thread. A long read is made of short ones, so it holds up
/// no save. What cannot be read throws <see cref="IOException"/>.
/// </summary>
public sealed class LedgerReader : IHistory, IDisposable
{
    private const int EventsPerRead = 1000;

    private readonly LedgerFile file;
    private volatile bool disposed;

    internal LedgerReader(LedgerFile file) => this.file = file;

    /// <summary>As it is now.</summary>
    public SavedState Saved => Read(StateTable.Saved) ?? SavedState.Nothing;

    /// <summary>
    /// Also true of a ledger that is damaged or out of this user's reach, so that <see cref="Open"/> gets to say so.
    /// </summary>
    public static bool Exists(string folder)
    {
        var file = LedgerFile.In(folder);
        try
        {
            return file.IsPresent() || file.HasLog;
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>
    /// Whether a process holds the folder for writing at this moment, as a service does for as long as it runs.
    /// </summary>
    public static bool IsHeld(string folder) => FolderLock.IsHeld(folder);

    /// <exception cref="BadInputException">There is no ledger, or it is damaged, foreign or newer.</exception>
    public static LedgerReader Open(string folder)
    {
        var file = LedgerFile.In(folder);
        return Inspection.Refusing(file, () =>
        {
            if (!Inspection.Finds(file))
            {
                throw new BadInputException($"{file.Path}: there is no ledger yet. 'sisedge run' creates it.");
            }

            return file.Read(database =>
            {
                Inspection.CheckFormat(database, file.Path);
                StateTable.Head(database);
                return new LedgerReader(file);
            });
        });
    }

    public PlantEvent? Event(long sequence) => Read(database => EventTable.WithSequence(database, sequence));

    public PlantEvent? EventWithId(string commandId) => Read(database => EventTable.WithId(database, commandId));

    /// <summary>Oldest first, voided ones included.</summary>
    public IReadOnlyList<PlantEvent> EventsWithId(string commandId) =>
        Read(database => EventTable.AllWithId(database, commandId)) ?? [];

    /// <summary>
    /// The newest with this sequence or a lower one: a heartbeat's sequence finds the advice that it repeated.
    /// </summary>
    public StoredAdvice? AdviceAt(long sequence) =>
        Read(database => AdviceTable.InForce(database, file.Unpacker, sequence));

    /// <summary>The one with the latest time that is not after this.</summary>
    public StoredAdvice? AdviceAt(DateTimeOffset time) =>
        Read(database => AdviceTable.InForce(database, file.Unpacker, time));

    /// <summary>The text of the plant file that had this hash.</summary>
    public string? Model(string hash) => Read(database => ModelTable.Text(database, hash));

    public IReadOnlyList<PlantEvent> Events(HistoryQuery query)
    {
        var wanted = query.Last ?? int.MaxValue;
        var events = new List<PlantEvent>();
        long? next = long.MaxValue;
        while (next is { } upTo && events.Count < wanted)
        {
            var page = Read(database =>
                EventTable.Page(database, query with { Last = wanted - events.Count }, upTo, EventsPerRead)
            );
            events.AddRange(page.Found ?? []);
            next = page.Next;
        }

        events.Reverse();
        return events;
    }

    public IReadOnlyList<Advice> Advice(HistoryQuery query)
    {
        var sequences = Read(database => AdviceTable.Sequences(database, query)) ?? [];
        sequences.Reverse();
        return
        [
            .. sequences.Select(sequence =>
                Read(database =>
                    AdviceTable.WithSequence(database, file.Unpacker, sequence)
                    ?? throw new InvalidDataException("an advice is missing")
                )!
            ),
        ];
    }

    /// <summary>Every advice with its evidence, oldest first, read one at a time.</summary>
    public IEnumerable<StoredAdvice> AllAdvice() =>
        Enumerable
            .Reverse(Read(database => AdviceTable.Sequences(database, new())) ?? [])
            .Select(sequence => AdviceAt(sequence)!);

    public IReadOnlyList<TrendPoint> Trend(DateTimeOffset? from, DateTimeOffset? to, int most)
    {
        var slots = most > 0 ? Read(database => TrendTable.Slots(database, from, to)) ?? [] : [];
        return [.. Thinning.Spread(slots, Math.Max(most, 1)).Select(group => Thinning.Merge(group.Select(PointIn)))];

        TrendPoint PointIn(long slot) => Read(database => TrendTable.Covering(database, slot))!;
    }

    /// <summary>Checks the whole ledger and copies it to a new file, which is checked too.</summary>
    /// <returns>How many events the copy holds.</returns>
    /// <exception cref="BadInputException">The file exists or cannot be written, or the ledger is damaged.</exception>
    public long Backup(string path) => BackupCopy.Make(file, path);

    public void Dispose() => disposed = true;

    /// <summary>The default value while the ledger awaits its creation.</summary>
    private T? Read<T>(Func<Database, T> read)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        try
        {
            return file.AwaitsCreation ? default : file.Read(read);
        }
        catch (Exception error) when (Trouble.IsDamage(error))
        {
            throw new IOException(Trouble.Damaged(file.Path, error), error);
        }
        catch (Exception error) when (Trouble.IsDisk(error))
        {
            throw new IOException($"{file.Path} cannot be read: {Trouble.OfDisk(error)}.", error);
        }
    }
}
