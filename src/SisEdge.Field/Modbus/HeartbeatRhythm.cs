namespace SisEdge.Field.Modbus;

/// <summary>
/// Learns how many polls a heartbeat usually takes, so that a pause in it shows long before 'within' ends.
/// </summary>
internal sealed class HeartbeatRhythm(TimeSpan poll)
{
    private const int Remembered = 16;

    /// <summary>No PLC stops and starts again within this, so a pause this short is only jitter.</summary>
    private static readonly TimeSpan Jitter = TimeSpan.FromMilliseconds(300);

    private readonly Queue<int> recent = new(Remembered);

    /// <summary>
    /// The most polls from one beat to the next that show no pause. Null until a whole beat has been seen.
    /// </summary>
    public int? MostPolls { get; private set; }

    public void Add(int polls)
    {
        if (recent.Count == Remembered)
        {
            recent.Dequeue();
        }

        recent.Enqueue(polls);

        // The upper quartile: a few pauses do not raise it, and a short pulse with a long rest is measured by its rest.
        var usual = recent.Order().ElementAt((((3 * recent.Count) + 3) / 4) - 1);
        MostPolls = Math.Max(usual + (usual / 2), (int)(Jitter / poll));
    }
}
