using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;

namespace SisEdge.Scada.Tests.Rig;

internal sealed class MemoryOutbox : IOutbox
{
    private readonly List<OutboxItem> items = [];
    private int acknowledged;
    private long sessions;

    public long Dropped { get; set; }

    public long Sessions
    {
        get => Interlocked.Read(ref sessions);
        set => sessions = value;
    }

    public int Waiting => Peek(int.MaxValue).Count;

    public void Add(PlantEvent? happened, Advice? advice)
    {
        lock (items)
        {
            items.Add(new(items.Count + 1, happened, advice));
        }
    }

    public IReadOnlyList<OutboxItem> Peek(int most)
    {
        lock (items)
        {
            return items.GetRange(acknowledged, Math.Min(most, items.Count - acknowledged));
        }
    }

    public void Acknowledge(long position)
    {
        lock (items)
        {
            acknowledged = Math.Max(acknowledged, (int)position);
        }
    }

    public long NextSession() => Interlocked.Increment(ref sessions) - 1;
}
