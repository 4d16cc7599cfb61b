using MQTTnet.Protocol;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Scada.Brokers;
using SisEdge.Scada.Sparkplug;
using SisEdge.Scada.Subscribing;

namespace SisEdge.Scada;

/// <summary>A value that was heard on a broker. Its members are the keys with which a signal would read it.</summary>
/// <param name="Value">As it was sent, cut short.</param>
public sealed record HeardValue(string Device, string Value)
{
    public string? Topic { get; init; }

    public string? Json { get; init; }

    /// <summary>Only a retained message was heard, which may be of any age. Null for Sparkplug.</summary>
    public bool? Retained { get; init; }

    public string? Sparkplug { get; init; }

    public string? Metric { get; init; }
}

/// <param name="Signals">What the service would make of each of the device's signals.</param>
/// <param name="Heard">At most 10,000 values.</param>
public sealed record BrokerFindings(
    string Device,
    BrokerCheck Check,
    IReadOnlyList<(BrokerSignal Signal, Reading Reading)> Signals,
    IReadOnlyList<HeardValue> Heard,
    bool Simulated
);

/// <summary>Listens to an MQTT device with the service's own reader, and notes what else is published there.</summary>
public static class BrokerSignalProbe
{
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(100);

    /// <param name="listen">Without it, from 2 s until every signal is good, and at most 10 s.</param>
    public static async Task<BrokerFindings> ListenAsync(
        MqttDevice device,
        IReadOnlyList<BrokerSignal> wanted,
        TimeSpan? listen,
        CancellationToken cancel
    )
    {
        var time = TimeProvider.System;
        var signals = new BrokerSignals(device, wanted, time);
        var survey = new Survey(device.Id);
        var check = new BrokerCheck(true, $"{device.Broker.Url()} takes us.");
        try
        {
            // On a connection of its own, because a broker may deliver a message once for each filter that it matches.
            using var surveying = await OpenAsync(device, "survey", survey.Take, cancel);
            if (!await surveying.SubscribeAsync(["#"], MqttQualityOfServiceLevel.AtMostOnce))
            {
                check = new(true, $"{device.Broker.Url()} takes us, but does not let us list all its topics.");
                await SubscriberSession.SubscribeAsync(surveying, signals.Filters);
            }

            using var reading = await OpenAsync(device, "probe", message => signals.Take(message), cancel);
            signals.Connected();
            await SubscriberSession.SubscribeAsync(reading, signals.Filters);
            var started = time.GetTimestamp();
            while (time.GetElapsedTime(started) < (listen ?? (signals.AllGood ? Shortest : Longest)))
            {
                // A rebirth costs every host on the broker, so strangers are asked only before any signal is wired.
                var strangers = wanted.Count == 0 && device.AsksForRebirth ? survey.TakeUnborn() : [];
                var requests = strangers.Select(node => EdgeNodeWatch.RebirthRequest(node.Group, node.Node, time));
                foreach (var request in signals.TakeRebirthRequests().Concat(requests))
                {
                    await reading.PublishAsync(request, MqttQualityOfServiceLevel.AtMostOnce);
                }

                await Task.Delay(Step, time, cancel);

                // Nobody needs the batches, but a heartbeat is followed as they are taken.
                signals.TakeBatches();
            }

            await reading.CloseAsync();
            await surveying.CloseAsync();
        }
        catch (BrokerException error)
        {
            check = new(false, $"{device.Broker.Url()}: {error.Message}.");
            signals.Disconnected(check.Message);
        }

        return new(device.Id, check, signals.Latest(), survey.Values(), signals.Simulated);
    }

    private static Task<Connection> OpenAsync(
        MqttDevice device,
        string suffix,
        Action<Message> received,
        CancellationToken cancel
    )
    {
        var clientId = device.ClientId is { } id ? $"{id}-{suffix}" : SubscriberSession.NewClientId();
        var login = new Login(device.Broker, clientId)
        {
            Received = received,
            MostPacketBytes = PayloadReader.MostBytes,
        };
        return Connection.OpenAsync(login, TimeProvider.System, cancel);
    }
}
