using System.Threading.Channels;

namespace SisEdge.App.Service;

/// <summary>
/// The one way into the loop: work that is done on it, in order. It is bounded, so a slow loop slows its senders.
/// </summary>
internal sealed class WorkQueue
{
    private const int Capacity = 256;

    private readonly Channel<Action> channel = Channel.CreateBounded<Action>(
        new BoundedChannelOptions(Capacity) { SingleReader = true }
    );

    public ChannelReader<Action> Reader => channel.Reader;

    public ValueTask PostAsync(Action work, CancellationToken cancel) => channel.Writer.WriteAsync(work, cancel);

    /// <summary>Makes the loop go round. If the queue is full, it is about to anyway.</summary>
    public void Wake() => channel.Writer.TryWrite(static () => { });

    public void Close() => channel.Writer.TryComplete();

    /// <summary>A writer whose items are handed to <paramref name="take"/> on the loop.</summary>
    public ChannelWriter<T> WriterFor<T>(Action<T> take) => new Adapter<T>(channel.Writer, take);

    private sealed class Adapter<T>(ChannelWriter<Action> writer, Action<T> take) : ChannelWriter<T>
    {
        public override bool TryWrite(T item) => writer.TryWrite(() => take(item));

        public override ValueTask<bool> WaitToWriteAsync(CancellationToken cancellationToken = default) =>
            writer.WaitToWriteAsync(cancellationToken);
    }
}
