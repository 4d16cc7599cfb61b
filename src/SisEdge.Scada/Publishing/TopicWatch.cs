using System.IO.Hashing;
using MQTTnet.Protocol;
using SisEdge.Core.Gateways;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Publishing;

/// <summary>
/// Listens to the gateway's own topic for messages that it did not send. Two gateways with different client ids hear
/// each other's status. Two with the same id throw each other out, and each then finds the other's retained advice.
/// </summary>
internal sealed class TopicWatch(MqttSettings settings, ClashState clash)
{
    private const int MostRemembered = 1024;

    /// <summary>Enough of an advice to hold its sequence and time, and short of where a long message is cut.</summary>
    private const int ComparedBytes = 32 * 1024;

    private readonly Lock turn = new();
    private readonly Queue<ulong> ownAdvice = new();
    private readonly Dictionary<StatusMessage, int> awaitedEchoes = [];
    private int strangeAdviceInARow;
    private bool overwritten;

    private string StatusTopic => settings.Topic + Topics.Status;

    private string AdviceTopic => settings.Topic + Topics.Advice;

    /// <summary>Call it on each connection, before anything is published.</summary>
    public async Task OpenAsync(Connection connection)
    {
        bool hasPublished;
        lock (turn)
        {
            awaitedEchoes.Clear();
            hasPublished = ownAdvice.Count > 0;
        }

        // A broker that does not let us read leaves us no worse off than one that is not asked.
        await connection.SubscribeAsync([StatusTopic], MqttQualityOfServiceLevel.AtMostOnce);
        if (hasPublished && await connection.SubscribeAsync([AdviceTopic], MqttQualityOfServiceLevel.AtMostOnce))
        {
            await connection.PingAsync();
            await connection.UnsubscribeAsync(AdviceTopic);
        }
    }

    public void Sending(StatusMessage status)
    {
        lock (turn)
        {
            awaitedEchoes[status] = awaitedEchoes.GetValueOrDefault(status) + 1;
        }
    }

    public void SendingRetainedAdvice(byte[] payload)
    {
        lock (turn)
        {
            ownAdvice.Enqueue(Fingerprint(payload));
            if (ownAdvice.Count > MostRemembered)
            {
                ownAdvice.Dequeue();
            }
        }
    }

    /// <summary>Whether someone else has written our status since the last call, as a late will does.</summary>
    public bool TakeOverwritten() => Interlocked.Exchange(ref overwritten, false);

    /// <returns>Whether the message was on one of the topics watched here.</returns>
    public bool Take(Message message)
    {
        lock (turn)
        {
            if (message.Topic == AdviceTopic && message.Retain)
            {
                TakeRetainedAdvice(message.Payload);
            }
            else if (message.Topic == StatusTopic && !message.Retain)
            {
                TakeStatus(StatusMessage.Read(message.Payload));
            }
        }

        return message.Topic == AdviceTopic || message.Topic == StatusTopic;
    }

    private static ulong Fingerprint(byte[] payload) =>
        XxHash3.HashToUInt64(payload.AsSpan(0, Math.Min(payload.Length, ComparedBytes)));

    // Once may be a broker that has restarted with what it saved long ago.
    private void TakeRetainedAdvice(byte[] payload)
    {
        strangeAdviceInARow = ownAdvice.Contains(Fingerprint(payload)) ? 0 : strangeAdviceInARow + 1;
        if (strangeAdviceInARow > 1)
        {
            clash.Heard(ClashState.Lasts);
        }
    }

    private void TakeStatus(StatusMessage? status)
    {
        if (status is not null && awaitedEchoes.GetValueOrDefault(status) > 0)
        {
            awaitedEchoes[status]--;
        }
        else if (status is { Clash: true })
        {
            clash.Heard(ClashState.Lasts);
        }
        else
        {
            if (status is { State: StatusMessage.Online })
            {
                // That gateway has not heard us, so it speaks again only on its heartbeat.
                clash.Heard(ClashState.Lasts + (2 * settings.Heartbeat));
            }

            overwritten = true;
        }
    }
}
