using MQTTnet.Protocol;

namespace SisEdge.Scada.Brokers;

/// <summary>
/// Sends at QoS 1 without waiting for each acknowledgement, and settles the messages in the order in which they left.
/// </summary>
/// <param name="refused">Hears why the broker refused a message that the connection can go on without.</param>
internal sealed class PublishWindow(Connection connection, RateLimit limit, Action<string> refused)
{
    private readonly Queue<Task> inFlight = new();
    private readonly Lock turn = new();
    private Task last = Task.CompletedTask;

    /// <summary>Returns once the message is on its way.</summary>
    /// <param name="essential">A refusal ends the connection, and nothing after it is settled.</param>
    /// <param name="settled">Called once the broker has answered this message and all before it.</param>
    public async Task SendAsync(Message message, bool essential, Action? settled, CancellationToken cancel)
    {
        await limit.WaitAsync(message, cancel);
        while (TrySend(message, essential, settled) is { } oldest)
        {
            await oldest.WaitAsync(cancel);
        }
    }

    public Task FlushAsync(CancellationToken cancel) => Volatile.Read(ref last).WaitAsync(cancel);

    /// <returns>Null if it was sent; else what to wait for.</returns>
    private Task? TrySend(Message message, bool essential, Action? settled)
    {
        lock (turn)
        {
            while (inFlight.TryPeek(out var oldest) && oldest.IsCompletedSuccessfully)
            {
                _ = inFlight.Dequeue();
            }

            if (inFlight.Count >= connection.Window)
            {
                return inFlight.Peek();
            }

            last = SettleAsync(
                last,
                connection.BeginPublish(message, MqttQualityOfServiceLevel.AtLeastOnce),
                message.Topic,
                essential,
                settled
            );
            inFlight.Enqueue(last);
            return null;
        }
    }

    // The deadline runs from the acknowledgement before, so a slow link that keeps moving is not cut.
    private async Task SettleAsync(Task before, Task<string?> answer, string topic, bool essential, Action? settled)
    {
        await before.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        if (await connection.AwaitAsync(() => answer, $"acknowledge a message on {topic}") is { } refusal)
        {
            if (essential)
            {
                throw connection.Fail(refusal);
            }

            refused(refusal);
        }

        settled?.Invoke();
    }
}
