using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.Core.Live;

/// <summary>An event or an advice that is safe in the ledger; one of the two is set.</summary>
/// <param name="Position">Rises in the order in which they were stored.</param>
public sealed record OutboxItem(long Position, PlantEvent? Event, Advice? Advice);

/// <summary>
/// One receiver's queue of stored messages, which lets Scada read the ledger without knowing it. Any thread may call
/// it. It does not throw: while the disk is failing, it goes on from memory.
/// </summary>
public interface IOutbox
{
    /// <summary>How many messages were given up because too many were waiting.</summary>
    long Dropped { get; }

    /// <summary>The oldest messages that have not been acknowledged. Cheap when there are none.</summary>
    IReadOnlyList<OutboxItem> Peek(int most);

    /// <summary>
    /// As <see cref="Peek"/>, for a receiver that has sent up to <paramref name="position"/> without an
    /// acknowledgement.
    /// </summary>
    IReadOnlyList<OutboxItem> PeekAfter(long position, int most) =>
        [.. Peek(int.MaxValue).Where(item => item.Position > position).Take(most)];

    /// <summary>The receiver has everything up to here. After a power cut, the last few may be offered again.</summary>
    void Acknowledge(long position);

    /// <summary>Counts this receiver's connections from 0, across restarts.</summary>
    long NextSession();
}
