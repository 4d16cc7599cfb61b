using SisEdge.Core.Signals;
using SisEdge.Scada.Tests.Rig;
using static SisEdge.Scada.Tests.Rig.Listener;

namespace SisEdge.Scada.Tests;

/// <summary>Signals from Eclipse Tahu's edge node, through Mosquitto.</summary>
public sealed class SparkplugSignalTests
{
    [Fact]
    public async Task A_value_holds_from_birth_to_a_gap_or_a_death_and_history_is_not_the_present()
    {
        using var broker = await Mosquitto.StartAsync();
        using var node = await TahuNode.StartAsync(broker);
        await using var service = new Listener(
            broker.Port,
            OnMetric("level", "Tank/Level"),
            OnMetric("up", "Up", null)
        );
        void Births(double level)
        {
            node.NodeBirth("""{"name": "Up", "alias": 1, "type": "Boolean", "value": true}""");
            node.DeviceBirth($$"""{"name": "Tank/Level", "alias": 7, "type": "Float", "value": {{level}}}""");
        }

        void Level(string members) => node.DeviceData($$"""{"alias": 7, "type": "Float", {{members}} }""");

        await node.AskedForRebirth(1);
        Births(41.1);
        await service.Reads("level", 41.1);
        await service.Reads("up", 1);

        Level(""" "value": 99, "isHistorical": true""");
        node.DeviceBirth("""{"name": "Tank/Level", "alias": 8, "type": "Float", "value": 98}""", device: "other");
        Level(""" "value": 42""");
        await service.Reads("level", 42);
        Level(""" "value": null""");
        await service.Doubts("level", Quality.Bad, "no value");
        Level(""" "value": 97, "properties": {"Quality": {"type": "Int32", "value": 500}}""");
        await service.Doubts("level", Quality.Stale, "quality 500");
        Level(
            """ "value": 96, "properties": {"engUnit": {"type": "String", "value": "%"}, "Quality": {"type": "Int32", "value": 0}}"""
        );
        await service.Doubts("level", Quality.Bad, "quality 0");
        Level(""" "value": 43""");
        await service.Reads("level", 43);

        var asked = node.Commands.Length;
        node.SkipSeq();
        Level(""" "value": 95""");
        Level(""" "value": 94""");
        await service.Doubts("level", Quality.Stale, "missing from its sequence");
        await service.Doubts("up", Quality.Stale, "missing from its sequence");
        await node.AskedForRebirth(asked + 1);
        Births(44);
        await service.Reads("level", 44);

        node.DeviceDeath();
        await service.Doubts("level", Quality.Stale, "site/edge1/plc is offline");
        await service.Reads("up", 1);
        Level(""" "value": 93""");
        Births(45);
        await service.Reads("level", 45);

        node.Crash();
        await service.Doubts("level", Quality.Stale, "site/edge1 is offline");
        await service.Doubts("up", Quality.Stale, "site/edge1 is offline");
        Assert.Equal([41.1, 42, 43, 44, 45], service.GoodValues("level"));
        Assert.All(node.Commands, command => Assert.Equal("Node Control/Rebirth=true", command));
    }

    [Fact]
    public async Task Signed_numbers_templates_compression_and_a_wrapping_seq_are_read_until_the_broker_goes()
    {
        using var broker = await Mosquitto.StartAsync();
        using var node = await TahuNode.StartAsync(broker);
        await using var service = new Listener(
            broker.Port,
            OnMetric("cold", "Cold") with
            {
                Scale = 0.1,
            },
            OnMetric("count", "Count"),
            OnMetric("member", "Pump/Running"),
            OnMetric("misspelt", "Cuont")
        );
        static string Pump(string running) =>
            $$$"""{"name": "Pump", "type": "Template", "value": {"templateRef": "Motor", "isDefinition": false, "metrics": [{"name": "Running", "type": "Boolean", "value": {{{running}}} }]}}""";

        await node.AskedForRebirth(1);
        node.NodeBirth();
        node.DeviceBirth(
            """{"name": "Cold", "type": "Int16", "value": -123}, {"name": "Count", "type": "UInt32", "value": 4000000000}, """
                + Pump("true")
        );
        await service.Reads("cold", -12.3);
        await service.Reads("count", 4e9);
        await service.Reads("member", 1);
        await service.Doubts("misspelt", Quality.Bad, "has no metric 'Cuont'");

        node.DeviceData(Pump("false"), options: """{"compress": true}""");
        await service.Reads("member", 0);
        node.DeviceData(Pump("true"), options: """{"compress": true, "algorithm": "GZIP"}""");
        await service.Reads("member", 1);
        for (var count = 1; count <= 300; count++)
        {
            node.DeviceData($$"""{"name": "Count", "type": "UInt32", "value": {{count}} }""");
        }

        await service.Reads("count", 300);
        broker.Kill();
        await service.Doubts("count", Quality.Stale, broker.Url);
    }

    [Fact]
    public async Task The_probe_lists_what_it_hears_and_says_what_the_service_would_read()
    {
        using var broker = await Mosquitto.StartAsync();
        using var node = await TahuNode.StartAsync(broker);
        using var publisher = await Subscriber.StartAsync(broker.Port);
        await publisher.PublishAsync("plant/t1", """{"trip": {"bypassed": true}}""", retain: true);

        var probing = BrokerSignalProbe.ListenAsync(
            Device(broker.Port),
            [OnMetric("level", "Tank/Level")],
            listen: null,
            CancellationToken.None
        );
        await node.AskedForRebirth(1);
        node.NodeBirth();
        node.DeviceBirth(
            """{"name": "Tank/Level", "type": "Double", "value": 4}, {"name": "Other", "type": "Int8", "value": -2}"""
        );
        var found = await probing;

        Assert.Equal(new Reading("level", 4, Quality.Good), Assert.Single(found.Signals).Reading);
        Assert.Equal(
            [
                new HeardValue("scada", "true")
                {
                    Topic = "plant/t1",
                    Json = "trip.bypassed",
                    Retained = true,
                },
                new HeardValue("scada", "-2") { Sparkplug = "site/edge1/plc", Metric = "Other" },
                new HeardValue("scada", "4") { Sparkplug = "site/edge1/plc", Metric = "Tank/Level" },
            ],
            found.Heard
        );
    }
}
