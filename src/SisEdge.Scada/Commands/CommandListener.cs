using System.Text.Json;
using System.Threading.Channels;
using MQTTnet.Protocol;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Commands;

/// <summary>
/// Hands commands to the service one at a time and publishes their results. A flood costs bounded memory and never
/// holds up the advice.
/// </summary>
internal sealed class CommandListener(string topic, LiveFeed feed, Reconnector link, TimeProvider time)
{
    public const int Burst = 50;
    public const int PerSecond = 5;

    private const int MostWaiting = 200;

    private readonly TokenBucket rateLimit = new(Burst, PerSecond, time);
    private readonly Channel<(byte[] Payload, bool Allowed)> waiting = Channel.CreateBounded<(byte[], bool)>(
        MostWaiting
    );

    public void Take(Message message)
    {
        if (message.Retain)
        {
            // It would come again after every connect, long after its sender meant it.
            link.Warn($"a retained command on {message.Topic} was ignored; clear it, and send commands without retain");
        }
        else if (message.Payload.Length > 0)
        {
            var payload = message.Payload[..Math.Min(message.Payload.Length, CommandParser.MostBytes + 1)];
            if (!waiting.Writer.TryWrite((payload, rateLimit.TryTake())))
            {
                link.Warn($"commands are flooding {message.Topic}, and some got no result; find their sender");
            }
        }
    }

    /// <summary>Subscribes, and returns the task that answers until it is cancelled.</summary>
    public async Task<Task> OpenAsync(Connection connection, PublishWindow window, CancellationToken cancel)
    {
        // What an earlier connection left may be hours old by now. Its sender got no result, and asks again.
        while (waiting.Reader.TryRead(out _)) { }

        if (
            !await connection.SubscribeAsync(
                [topic + Topics.Command],
                MqttQualityOfServiceLevel.AtLeastOnce,
                retainAsPublished: true
            )
        )
        {
            link.Warn(
                $"it does not let us read {topic}{Topics.Command}, so no command can arrive; check its access rules"
            );
        }

        return AnswerAsync(window, cancel);
    }

    private async Task AnswerAsync(PublishWindow window, CancellationToken cancel)
    {
        await foreach (var (payload, allowed) in waiting.Reader.ReadAllAsync(cancel))
        {
            var result =
                !CommandParser.TryParse(payload, out var command, out var refusal) ? refusal
                : !allowed
                    ? new(
                        command.Id,
                        Ok: false,
                        $"Too many commands; the limit is {PerSecond} a second. Send it again shortly."
                    )
                : await SubmitAsync(command, cancel);
            var answer = new Message(
                topic + Topics.CommandResult,
                JsonSerializer.SerializeToUtf8Bytes(result, CoreJson.Compact.CommandResult)
            );
            await window.SendAsync(answer, essential: false, null, cancel);
        }
    }

    private async Task<CommandResult> SubmitAsync(Command command, CancellationToken cancel)
    {
        try
        {
            return await feed.SubmitAsync(command, "mqtt", cancel).WaitAsync(cancel);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            link.Warn($"a command failed with {error.GetType().Name}");
            return new(
                command.Id,
                Ok: false,
                "The gateway could not carry out the command; send it again with the same id."
            );
        }
    }
}
