namespace SisEdge.Core.Live;

/// <summary>How MQTT and the web reach the service: its newest state, and a way to send it commands.</summary>
/// <param name="submit">Takes a command and how it came (cli, mqtt or web).</param>
public sealed class LiveFeed(Func<Command, string, CancellationToken, Task<CommandResult>> submit)
{
    private volatile LiveState? current;
    private TaskCompletionSource changed = NewSignal();

    /// <summary>Null until the first advice.</summary>
    public LiveState? Current => current;

    /// <summary>The one queue for what-ifs, whether they come by MQTT or from the web.</summary>
    public WhatIfRunner WhatIfs { get; init; } = new(TimeProvider.System);

    public void Publish(LiveState state)
    {
        current = state;
        Interlocked.Exchange(ref changed, NewSignal()).SetResult();
    }

    /// <summary>
    /// The newest state, as soon as it is another than <paramref name="seen"/>. States in between are skipped.
    /// </summary>
    public async Task<LiveState> NextAsync(LiveState? seen, CancellationToken cancel)
    {
        while (true)
        {
            var next = Volatile.Read(ref changed).Task;
            if (current is { } state && !ReferenceEquals(state, seen))
            {
                return state;
            }

            await next.WaitAsync(cancel).ConfigureAwait(false);
        }
    }

    /// <summary>A record is answered once it is durable. Bad input is a result, never an exception.</summary>
    public Task<CommandResult> SubmitAsync(Command command, string source, CancellationToken cancel) =>
        submit(command, source, cancel);

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
