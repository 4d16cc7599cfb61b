using MQTTnet.Protocol;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Publishing;

namespace SisEdge.Scada.Fleet;

/// <summary>Follows the status and advice of every gateway at or below a topic. It publishes nothing.</summary>
public sealed class FleetWatcher
{
    /// <summary>"#" would also bring every gateway's signals, so each depth has a filter of its own.</summary>
    private const int MostLevelsBelow = 6;

    private const int MostAdviceBytes = 16 << 20;

    /// <summary>MQTT does not mark the last retained message, so a pause has to.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(300);

    private readonly FleetBoard board = new();
    private readonly TaskCompletionSource firstLook = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly BrokerSettings broker;
    private readonly TimeProvider time;
    private readonly string[] gateways;
    private volatile string? problem = "Not connected yet.";

    /// <param name="topic">Such as "sisedge", "sites/+/safety" or "#".</param>
    /// <exception cref="BadInputException">The topic is not one.</exception>
    public FleetWatcher(BrokerSettings broker, string topic, TimeProvider time)
    {
        this.broker = broker;
        this.time = time;
        var levels = topic.TrimEnd('/').Split('/');
        string[] root = levels[^1] == "#" ? levels[..^1] : levels;
        if (
            topic.Length is 0 or > 1000
            || topic.Any(char.IsControl)
            || root.Any(level => level != "+" && level.AsSpan().ContainsAny('+', '#'))
        )
        {
            throw new BadInputException(
                "This is not an MQTT topic; write one such as sisedge or sites/+/safety, "
                    + "where '+' stands for a whole level."
            );
        }

        gateways =
        [
            .. Enumerable
                .Range(0, MostLevelsBelow + 1)
                .Select(depth => string.Join('/', root.Concat(Enumerable.Repeat("+", depth))))
                .Where(filter => filter != ""),
        ];
    }

    /// <summary>Done once the broker's retained messages are in, or the first attempt to get them has failed.</summary>
    public Task FirstLook => firstLook.Task;

    /// <summary>The fleet as it stands now. Any thread may call it.</summary>
    public FleetView View()
    {
        var now = time.GetUtcNow();
        return new(
            now,
            problem
                ?? (board.Overflowed ? $"Only {FleetBoard.MostPlants} gateways are shown; narrow the topic." : null),
            board.Plants(now)
        );
    }

    /// <summary>Keeps a connection until cancelled, and never throws.</summary>
    public Task RunAsync(CancellationToken cancel)
    {
        var link = new Reconnector("MQTT broker", broker, time, (severity, message) =>
        {
            problem = severity == Severity.Warning ? message : null;
            firstLook.TrySetResult();
        });
        return link.RunAsync(() => new Session(this, link), cancel);
    }

    private sealed class Session(FleetWatcher fleet, Reconnector link) : ISession
    {
        private Connection connection = null!;
        private int retained;

        public Login Login =>
            new(fleet.broker, "sisedgefleet" + Guid.NewGuid().ToString("N")[..11])
            {
                Received = Take,
                MostPacketBytes = MostAdviceBytes,
            };

        public async Task RunAsync(Connection connection, CancellationToken cancel)
        {
            this.connection = connection;
            try
            {
                // At QoS 0 a broker sends all it has retained at once, where its queue for QoS 1 would drop some.
                foreach (var leaf in new[] { Topics.Advice, Topics.Status })
                {
                    if (
                        !await connection.SubscribeAsync(
                            fleet.gateways.Select(filter => filter + leaf),
                            MqttQualityOfServiceLevel.AtMostOnce
                        )
                    )
                    {
                        throw connection.Fail(
                            $"it does not let us read all of {fleet.gateways[0]}{leaf} and below; "
                                + "check its access rules"
                        );
                    }
                }

                int seen;
                do
                {
                    seen = Volatile.Read(ref retained);
                    await connection.PingAsync();
                    await Task.Delay(Quiet, fleet.time, cancel);
                } while (seen != Volatile.Read(ref retained));

                link.Working("watching");
                await Task.Delay(Timeout.InfiniteTimeSpan, fleet.time, cancel);
            }
            finally
            {
                fleet.board.ForgetStatus();
            }
        }

        public Task CloseAsync(CancellationToken cancel) => connection.CloseAsync();

        private void Take(Message message)
        {
            if (connection is { Lost.IsCancellationRequested: false })
            {
                fleet.board.Take(message);
                Interlocked.Add(ref retained, message.Retain ? 1 : 0);
            }
        }
    }
}
