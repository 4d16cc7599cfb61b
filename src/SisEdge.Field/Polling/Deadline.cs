namespace SisEdge.Field.Polling;

/// <summary>A token that is cancelled after a time, or with the caller's own.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly CancellationTokenSource source;
    private readonly CancellationTokenRegistration link;

    public Deadline(TimeSpan after, PollClock clock, CancellationToken cancel)
    {
        source = new CancellationTokenSource(after, clock.Time);
        link = cancel.UnsafeRegister(static source => ((CancellationTokenSource)source!).Cancel(), source);
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        link.Dispose();
        source.Dispose();
    }
}
