using SisEdge.Core.Gateways;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Sparkplug;

/// <summary>
/// Births and data go at QoS 0, and a broker that denies one or finds it too large drops it without a word. So the node
/// subscribes to its own topics, and takes a message as delivered only once it has come back. This outlives
/// connections.
/// </summary>
internal sealed class DeliveryCheck(SparkplugSettings names, bool enabled, TimeProvider time)
{
    private const int MostAwaited = 1000;

    private readonly Lock turn = new();
    private readonly List<Message> awaited = [];
    private TaskCompletionSource allBack = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool heardAny;

    /// <summary>
    /// Mosquitto passes a message on before it answers a later ping. A clustered broker may take a moment more.
    /// </summary>
    public TimeSpan Grace { get; set; } = TimeSpan.FromSeconds(2);

    public bool Enabled => enabled;

    /// <summary>Not even a death came back, so either nothing may be written or nothing may be read.</summary>
    public bool Deaf { get; set; }

    /// <summary>Whether one of our messages has come back on this connection.</summary>
    public bool HeardAny => heardAny;

    /// <summary>Another node that has sent a birth under our name.</summary>
    public ClashState Clash { get; } = new(time);

    public string AccessRule => $"let this user write and read spBv1.0/{names.Group}/+/{names.Node}";

    public void Reset()
    {
        lock (turn)
        {
            awaited.Clear();
            heardAny = false;
        }
    }

    /// <summary>Call it before the message is sent.</summary>
    public void Await(Message message)
    {
        lock (turn)
        {
            if (awaited.Count == 0)
            {
                allBack = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }
            else if (awaited.Count == MostAwaited)
            {
                awaited.RemoveAt(0);
            }

            awaited.Add(message);
        }
    }

    /// <returns>Whether it is one that we sent.</returns>
    public bool Take(Message heard)
    {
        lock (turn)
        {
            // A long message comes back cut short.
            var at = awaited.FindIndex(sent =>
                sent.Topic == heard.Topic && heard.Payload.Length > 0 && sent.Payload.AsSpan().StartsWith(heard.Payload)
            );
            if (at < 0)
            {
                return false;
            }

            heardAny = true;
            awaited.RemoveAt(at);
            if (awaited.Count == 0)
            {
                allBack.TrySetResult();
            }

            return true;
        }
    }

    /// <summary>Whether the broker has read all that was sent, and every awaited message has come back.</summary>
    public async Task<bool> ConfirmAsync(Connection connection)
    {
        await connection.PingAsync();
        Task back;
        lock (turn)
        {
            back = awaited.Count == 0 ? Task.CompletedTask : allBack.Task;
        }

        await back.WaitAsync(Grace, time, connection.Lost).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        connection.Lost.ThrowIfCancellationRequested();
        return back.IsCompleted;
    }
}
