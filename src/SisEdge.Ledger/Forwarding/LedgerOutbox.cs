using SisEdge.Core.Live;
using SisEdge.Ledger.Storage;
using SisEdge.Ledger.Tables;

namespace SisEdge.Ledger.Forwarding;

/// <summary>
/// A cursor over the stored events and advice. Nothing is copied, so a backlog takes neither disk nor memory.
/// </summary>
/// <param name="saveCursors">Writes the cursor now, if the disk allows.</param>
internal sealed class LedgerOutbox(LedgerFile file, Cursor start, int limit, Action saveCursors) : IOutbox
{
    private readonly Lock gate = new();
    private readonly long firstSession = start.Sessions;
    private Cursor cursor = start;
    private long end;

    public Cursor Cursor
    {
        get
        {
            lock (gate)
            {
                return cursor;
            }
        }
    }

    public long Dropped => Cursor.Dropped;

    /// <summary>Everything up to this position is now durable.</summary>
    public void Extend(long position)
    {
        lock (gate)
        {
            end = position;
            cursor = cursor.DroppingUpTo(end - limit);
        }
    }

    public IReadOnlyList<OutboxItem> Peek(int most) => PeekAfter(long.MinValue, most);

    public IReadOnlyList<OutboxItem> PeekAfter(long position, int most)
    {
        long first,
            last;
        lock (gate)
        {
            first = Math.Max(cursor.Acknowledged, position) + 1;
            last = end;
        }

        var items = new List<OutboxItem>();
        try
        {
            for (var next = first; next <= last && items.Count < most; next++)
            {
                if (ItemAt(next) is { } item)
                {
                    items.Add(item);
                }
                else if (items.Count == 0)
                {
                    // A damaged message must not hold up all that came after it.
                    Change(now => now.Acknowledged == next - 1 ? now.DroppingUpTo(next) : now);
                }
                else
                {
                    break;
                }
            }
        }
        catch (Exception error) when (Trouble.IsDisk(error))
        {
            // The rest stays queued until the disk can be read again.
        }

        return items;
    }

    public void Acknowledge(long position) =>
        Change(now => now with { Acknowledged = Math.Max(now.Acknowledged, Math.Min(position, end)) });

    public long NextSession()
    {
        var session = Change(now => now with { Sessions = now.Sessions + 1 }).Sessions - 1;

        // A restart must not reuse a number even after a short life. Retries during an outage wait for the next save.
        if (session == firstSession)
        {
            saveCursors();
        }

        return session;
    }

    private Cursor Change(Func<Cursor, Cursor> change)
    {
        lock (gate)
        {
            return cursor = change(cursor);
        }
    }

    private OutboxItem? ItemAt(long position)
    {
        try
        {
            return file.Read(database =>
                EventTable.AtPosition(database, position) is { } stored ? new OutboxItem(position, stored, null)
                : AdviceTable.AtPosition(database, file.Unpacker, position) is { } advice
                    ? new OutboxItem(position, null, advice)
                : null
            );
        }
        catch (Exception error) when (Trouble.IsDamage(error))
        {
            return null;
        }
    }
}
