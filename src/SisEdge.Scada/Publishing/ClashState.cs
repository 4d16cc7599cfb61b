namespace SisEdge.Scada.Publishing;

/// <summary>Whether another gateway has lately been heard under our name. It outlives connections.</summary>
internal sealed class ClashState(TimeProvider time)
{
    /// <summary>How often a gateway in a clash speaks, so that the other goes on hearing it.</summary>
    public static readonly TimeSpan RepeatEvery = TimeSpan.FromSeconds(3);

    /// <summary>Longer than two gateways with one client id take to throw each other out, once each.</summary>
    public static readonly TimeSpan Lasts = TimeSpan.FromSeconds(15);

    private readonly Lock turn = new();
    private long heardAt;
    private TimeSpan lasts;

    public bool Active
    {
        get
        {
            lock (turn)
            {
                return lasts > TimeSpan.Zero && time.GetElapsedTime(heardAt) < lasts;
            }
        }
    }

    /// <param name="until">How soon the other will be heard again if it is still there.</param>
    public void Heard(TimeSpan until)
    {
        lock (turn)
        {
            heardAt = time.GetTimestamp();
            lasts = until;
        }
    }
}
