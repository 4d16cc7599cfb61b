namespace SisEdge.Scada.Brokers;

/// <summary>
/// MQTTnet hands over messages on a thread of its own, so the answer to a ping can overtake them. This counts them in
/// and out.
/// </summary>
internal sealed class InboundCounter
{
    private readonly Lock turn = new();
    private readonly Queue<(long Count, TaskCompletionSource Reached)> waiting = new();
    private long read;
    private long handled;

    public void Read() => Interlocked.Increment(ref read);

    public void Handled()
    {
        lock (turn)
        {
            handled++;
            while (waiting.TryPeek(out var first) && first.Count <= handled)
            {
                waiting.Dequeue().Reached.SetResult();
            }
        }
    }

    /// <summary>Done when every message read so far has been handled.</summary>
    public Task CaughtUpAsync()
    {
        lock (turn)
        {
            var count = Interlocked.Read(ref read);
            if (count <= handled)
            {
                return Task.CompletedTask;
            }

            var reached = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            waiting.Enqueue((count, reached));
            return reached.Task;
        }
    }
}
