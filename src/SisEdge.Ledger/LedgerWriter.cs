using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Ledger.Forwarding;
using SisEdge.Ledger.Storage;
using SisEdge.Ledger.Tables;

namespace SisEdge.Ledger;

/// <summary>
/// The one writer of a data folder. It outlasts a full or read-only disk: each save simply tries again.
/// </summary>
public sealed class LedgerWriter : IDisposable
{
    private readonly string name = Guid.NewGuid().ToString("N");
    private readonly LedgerFile file;
    private readonly FolderLock folderLock;
    private readonly Head atOpen = Head.Empty;
    private readonly Dictionary<string, Cursor> savedCursors = [];
    private readonly Dictionary<string, LedgerOutbox> outboxes = [];
    private readonly ChangeSet changeSet = new();
    private long end;
    private bool disposed;

    private LedgerWriter(LedgerFile file, FolderLock folderLock)
    {
        this.file = file;
        this.folderLock = folderLock;
        Reader = new LedgerReader(file);
        file.AwaitsCreation = !Inspection.Finds(file);
        if (!file.AwaitsCreation)
        {
            Inspection.CheckHeader(file);
            (Saved, atOpen, savedCursors) = file.Read(database =>
            {
                Inspection.CheckFormat(database, file.Path);
                return (StateTable.Saved(database), StateTable.Head(database), ReceiverTable.Read(database));
            });
        }

        end = atOpen.End;
    }

    /// <summary>As it was when the ledger was opened.</summary>
    public SavedState Saved { get; } = SavedState.Nothing;

    /// <summary>For the service's own use. It finds nothing in a ledger that could not be created yet.</summary>
    public LedgerReader Reader { get; }

    /// <summary>
    /// Creates the folder and the ledger if need be. A disk that cannot be written is left for <see cref="Save"/> to
    /// report.
    /// </summary>
    /// <exception cref="LedgerBusyException">Another instance holds the folder.</exception>
    /// <exception cref="BadInputException">
    /// The ledger is damaged, foreign, newer or unreadable. It is left untouched.
    /// </exception>
    public static LedgerWriter Open(string folder)
    {
        if (File.Exists(folder))
        {
            throw new BadInputException($"{folder} is a file. 'data' must name a folder.");
        }

        var file = LedgerFile.In(folder);
        var folderLock = new FolderLock(Path.GetFullPath(folder));
        try
        {
            folderLock.Take();
        }
        catch (Exception error) when (Trouble.IsDisk(error))
        {
            // Nothing is written without the lock, and every save tries for it again.
        }

        try
        {
            var writer = Inspection.Refusing(file, () => new LedgerWriter(file, folderLock));
            writer.Transact((_, head) => head);
            return writer;
        }
        catch
        {
            folderLock.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Stores the changes in one transaction that survives a power cut. Offering them again is harmless.
    /// </summary>
    /// <returns>Null, or why nothing was stored. It never throws.</returns>
    public string? Save(LedgerChanges changes) =>
        Transact((database, head) => changeSet.Apply(database, head with { Writer = name }, changes));

    /// <summary>
    /// A receiver's queue. A new one starts where the last service left off, so it gets what has been recorded since.
    /// </summary>
    /// <param name="limit">
    /// When more messages than this are waiting, the oldest are dropped from the queue. They stay in the ledger.
    /// </param>
    public IOutbox Outbox(string receiver, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        lock (file.Gate)
        {
            if (!outboxes.TryGetValue(receiver, out var outbox))
            {
                outbox = new LedgerOutbox(
                    file,
                    savedCursors.GetValueOrDefault(receiver) ?? new Cursor(atOpen.Served),
                    limit,
                    SaveCursors
                );
                outbox.Extend(end);
                outboxes.Add(receiver, outbox);
            }

            return outbox;
        }
    }

    public void Dispose()
    {
        lock (file.Gate)
        {
            SaveCursors();
            disposed = true;
            file.Disconnect();
            folderLock.Dispose();
        }
    }

    private void SaveCursors() => Transact((_, head) => head);

    /// <summary>Commits a change together with the cursors that have moved. With neither, nothing is written.</summary>
    private string? Transact(Func<Database, Head, Head> change)
    {
        lock (file.Gate)
        {
            try
            {
                ObjectDisposedException.ThrowIf(disposed, this);
                var database = Connect();
                database.Execute("BEGIN IMMEDIATE");
                var head = change(database, OwnHead(database));
                var moved = outboxes
                    .Select(pair => (Receiver: pair.Key, pair.Value.Cursor))
                    .Where(now => now.Cursor != savedCursors.GetValueOrDefault(now.Receiver))
                    .ToList();
                moved.ForEach(now => ReceiverTable.Write(database, now.Receiver, now.Cursor));
                database.Execute("COMMIT");
                moved.ForEach(now => savedCursors[now.Receiver] = now.Cursor);
                Publish(head.End);
                return null;
            }
            catch (Exception error)
            {
                // Whatever went wrong, advice must go on. A new connection also finds a disk that has become writable.
                file.Disconnect();
                changeSet.Forget();
                return Trouble.IsDamage(error)
                    ? Trouble.Damaged(file.Path, error)
                    : $"{file.Path} cannot be written: {Trouble.OfDisk(error)}.";
            }
        }
    }

    private void Publish(long position)
    {
        end = position;
        foreach (var outbox in outboxes.Values)
        {
            outbox.Extend(end);
        }
    }

    private Database Connect()
    {
        folderLock.Take();
        switch (Inspection.Finds(file), file.AwaitsCreation)
        {
            case (false, true):
                Create();
                break;
            case (true, true):
                throw Replaced();
            case (false, false):
                // An open file can be deleted, and SQLite would go on saving into it.
                throw new IOException("it has been moved or deleted; put it back, or restart the service");
        }

        return file.Connect();
    }

    /// <summary>
    /// Builds it under another name, so that a ledger that is empty or half made can only mean damage.
    /// </summary>
    private void Create()
    {
        var partial = file.Path + "-new";
        File.Delete(partial);
        using (var database = Database.Create(partial))
        {
            Schema.Create(database);
        }

        File.Move(partial, file.Path, overwrite: false);
        file.AwaitsCreation = false;
    }

    /// <summary>
    /// Refuses a ledger that is not the one opened, as when its disk is mounted late: a save would overwrite its
    /// evidence.
    /// </summary>
    private Head OwnHead(Database database)
    {
        Inspection.CheckFormat(database, file.Path);
        var head = StateTable.Head(database);
        return (head.Writer == name || head.Writer == atOpen.Writer) && head.End >= end ? head : throw Replaced();
    }

    private static IOException Replaced() =>
        new("it is not the ledger that this service started with; restart the service");
}
