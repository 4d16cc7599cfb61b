using SisEdge.Core.Gateways;
using SisEdge.Core.Live;

namespace SisEdge.Scada.Brokers;

/// <summary>What a client does with one connection.</summary>
internal interface ISession
{
    Login Login { get; }

    /// <summary>Works until it is cancelled, or until it wants a new connection.</summary>
    Task RunAsync(Connection connection, CancellationToken cancel);

    /// <summary>Takes leave on a connection that still stands, after <see cref="RunAsync"/> has ended.</summary>
    Task CloseAsync(CancellationToken cancel);
}

/// <summary>
/// The one loop that owns a client's connections, so that two attempts never overlap. It logs a trouble once.
/// </summary>
/// <param name="name">Starts each line of the log.</param>
internal sealed class Reconnector(string name, BrokerSettings broker, TimeProvider time, Log log)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// A shorter connection keeps the pause growing, so that a broker that throws us out is not hammered.
    /// </summary>
    private static readonly TimeSpan Steady = TimeSpan.FromSeconds(10);

    /// <summary>The longest that a silent broker holds up a stop.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(5);

    private readonly HashSet<string> logged = [];
    private bool working;

    public TimeSpan LongestPause { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>Hears, as a sentence, why each connection ended or could not be made.</summary>
    public Action<string>? Failed { get; init; }

    /// <summary>Returns when cancelled.</summary>
    public async Task RunAsync(Func<ISession> newSession, CancellationToken cancel)
    {
        await Task.Yield();
        var pause = TimeSpan.Zero;
        while (!cancel.IsCancellationRequested)
        {
            long? connected = null;
            try
            {
                var session = newSession();
                using var connection = await Connection.OpenAsync(session.Login, time, cancel);
                connected = time.GetTimestamp();
                await ServeAsync(session, connection, cancel);
            }
            catch (OperationCanceledException) when (cancel.IsCancellationRequested)
            {
                return;
            }
            catch (Exception error)
            {
                // Whatever goes wrong on this side, the service must go on watching the plant.
                var problem =
                    error is BrokerException
                        ? error.Message
                        : $"unexpected {error.GetType().Name}: {error.Message.TrimEnd('.')}";
                Trouble(problem);
                Failed?.Invoke($"{name} {broker.Url()}: {problem}.");
            }

            var steady = connected is { } since && time.GetElapsedTime(since) >= Steady;
            pause = TimeSpan.FromTicks(
                Math.Min(steady || pause == TimeSpan.Zero ? FirstPause.Ticks : pause.Ticks * 2, LongestPause.Ticks)
            );
            await Task.Delay(pause, time, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>A session calls this when it does its job, which is more than being connected.</summary>
    public void Working(string doing)
    {
        lock (logged)
        {
            if (!working)
            {
                working = true;
                logged.Clear();
                log(Severity.Info, $"{name} {broker.Url()}: {doing}.");
            }
        }
    }

    /// <summary>Logs a line, unless it has been logged since the client last began to work.</summary>
    public void Warn(string problem)
    {
        lock (logged)
        {
            if (logged.Add(problem))
            {
                log(Severity.Warning, $"{name} {broker.Url()}: {problem}.");
            }
        }
    }

    /// <summary>As <see cref="Warn"/>, for what stops the client from working.</summary>
    public void Trouble(string problem)
    {
        lock (logged)
        {
            working = false;
            Warn(problem);
        }
    }

    private async Task ServeAsync(ISession session, Connection connection, CancellationToken cancel)
    {
        using var farewell = new CancellationTokenSource(Timeout.InfiniteTimeSpan, time);
        using var hurry = cancel.Register(() => farewell.CancelAfter(Farewell));
        using var giveUp = farewell.Token.Register(() =>
            connection.Fail("it did not answer while we were stopping; what it missed is sent after the next start")
        );
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancel, connection.Lost);
        try
        {
            try
            {
                await session.RunAsync(connection, either.Token);
            }
            catch (OperationCanceledException) when (cancel.IsCancellationRequested)
            {
                // A stop, which the broker is told of.
            }

            await session.CloseAsync(connection.Lost);
        }
        catch (OperationCanceledException) when (connection.Lost.IsCancellationRequested)
        {
            throw connection.Failure();
        }
    }
}
