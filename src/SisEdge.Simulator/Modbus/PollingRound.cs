namespace SisEdge.Simulator.Modbus;

/// <summary>
/// Serves all the requests of one client's poll from one image. At speed they are hours apart in plant time, and a pump
/// command from before a stop beside a running contact from after the next start would look like a fault.
/// </summary>
internal sealed class PollingRound(Func<ProcessImage> scan, TimeProvider time)
{
    // For a client that does not poll, but asks now for one thing and later for another.
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    private readonly HashSet<(byte Function, int Address)> asked = [];
    private ProcessImage? image;
    private long lastRequest;

    /// <summary>
    /// A round ends when a request comes again. A pause renews the image but does not end the round: on a busy machine
    /// it may fall in the middle of one, and every later round would then be cut at that place.
    /// </summary>
    public ProcessImage ImageFor(byte function, int address)
    {
        if (asked.Contains((function, address)))
        {
            asked.Clear();
        }

        if (image is null || asked.Count == 0 || time.GetElapsedTime(lastRequest) > LongestPause)
        {
            image = scan();
        }

        asked.Add((function, address));
        lastRequest = time.GetTimestamp();
        return image;
    }
}
