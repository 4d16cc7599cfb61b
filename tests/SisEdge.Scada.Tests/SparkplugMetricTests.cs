using System.Text.Json;
using CsCheck;
using Microsoft.Extensions.Time.Testing;
using SisEdge.Core.Advising;
using SisEdge.Core.Signals;
using SisEdge.Scada.Sparkplug;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

public sealed class SparkplugMetricTests
{
    [Fact]
    public async Task The_birth_declares_every_metric_with_type_value_time_units_and_quality()
    {
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port).StartSparkplug();
        await host.Gets("NBIRTH/node");

        var birth = Assert.Single(await Tahu.Decode(host));

        Assert.Equal(("spBv1.0/site/NBIRTH/node", 0, 0), (birth.Message.Topic, birth.Message.Qos, birth.Seq));
        var sent = birth.Payload.GetProperty("timestamp").GetInt64();
        Assert.InRange(
            sent,
            service.Feed.Current!.Time.ToUnixTimeMilliseconds(),
            DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()
        );
        Assert.All(birth.Metrics, metric => Assert.Equal(sent, metric.GetProperty("timestamp").GetInt64()));
        Assert.Distinct(birth.Names);
        (string Name, string Type, string Value)[] expected =
        [
            ("bdSeq", "Int64", "0"),
            ("Node Control/Rebirth", "Boolean", "false"),
            ("Hazards/fire/Current", "Double", "0.0000065"),
            ("Hazards/fire/Met", "Boolean", "true"),
            ("Advice/Status", "String", "\"optimal\""),
            ("Advice/Cost", "Double", "0"),
            ("Advice/Add", "String", "\"\""),
            ("Advice/Reasons", "String", "\"Température élevée\""),
            ("Causes/overheat/Used", "Double", "0.06"),
            ("Advice/Time", "DateTime", $"{service.Feed.Current.Time.ToUnixTimeMilliseconds()}"),
            ("Measures/S3/State", "String", "\"working\""),
            ("Signals/level", "Double", "41.5"),
            ("Signals/never_read", "Double", "null"),
            ("Event/Type", "String", "null"),
        ];
        Assert.Equal(
            expected,
            expected.Select(metric =>
                (metric.Name, birth[metric.Name].Text("type")!, birth.Value(metric.Name).GetRawText())
            )
        );
        Assert.Equal(
            ("1/y", "EUR", "%"),
            (birth.Units("Hazards/fire/Current"), birth.Units("Advice/Cost"), birth.Units("Signals/level"))
        );
        Assert.Equal((192, 0), (birth.Quality("Signals/level"), birth.Quality("Signals/never_read")));
        Assert.Equal("Int32", birth["Signals/level"].GetProperty("properties").GetProperty("Quality").Text("type"));
    }

    [Fact]
    public void The_manual_names_every_metric()
    {
        var table = new MetricTable(
            new() { Broker = new("127.0.0.1", 1883), Topic = Service.Topic },
            TimeProvider.System
        );
        table.Update(Samples.State(DateTimeOffset.UtcNow), 0, stalled: false, clash: false);
        var rows = File.ReadAllLines(Repository.File("docs/sparkplug.md"));

        Assert.All(table.All.Concat(PlantMetrics.Of(happened: null)).Select(metric => metric.Name.Split('/')), name =>
            Assert.Contains(rows, row =>
                row.StartsWith($"| `{name[0]}/", StringComparison.Ordinal)
                && (name[0] == "Signals" || row.Contains($"`{name[^1]}`", StringComparison.Ordinal))
            )
        );
    }

    [Fact]
    public async Task Data_holds_only_what_changed_and_quality_goes_down_and_up_again()
    {
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port).StartSparkplug();
        await service.Logs("publishing as site/node");
        var good = service.Feed.Current!;

        service.Tick(state =>
            state with
            {
                Advice = state.Advice with { Sequence = 2, Quality = AdviceQuality.Degraded, Stale = ["level"] },
                Signals = [state.Signals[0] with { Quality = Quality.Stale }, state.Signals[1]],
                SignalsVersion = 2,
            }
        );
        await host.Gets("NDATA/node");
        service.Tick(_ => good with { Advice = good.Advice with { Sequence = 3 }, SignalsVersion = 3 });
        await host.Gets("NDATA/node", 2);

        var messages = await Tahu.Decode(host);
        var (down, up) = (messages[1], messages[2]);
        Assert.Equal(
            (500, 500, 500),
            (down.Quality("Signals/level"), down.Quality("Hazards/fire/Met"), down.Quality("Advice/Targets Met"))
        );
        Assert.Equal(
            (41.5, "degraded"),
            (down.Value("Signals/level").GetDouble(), down.Value("Advice/Quality").GetString())
        );
        Assert.Equal((192, 192), (up.Quality("Signals/level"), up.Quality("Hazards/fire/Met")));
        Assert.Empty(down.Names.Intersect(["Signals/never_read", "Hazards/fire/Target", "Causes/overheat/Used"]));
    }

    [Fact]
    public async Task When_the_service_stalls_no_value_stays_good()
    {
        var time = new FakeTimeProvider();
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port, time: time);
        service.Broker = service.Broker with { Timeout = TimeSpan.FromDays(1) };
        await service.StartSparkplug().Logs("publishing");

        await Wait.Until(
            () =>
            {
                time.Advance(TimeSpan.FromSeconds(10));
                return host.On("NDATA/node").Count > 0;
            },
            "the stall to be noticed"
        );

        var data = (await Tahu.Decode(host))[1];
        Assert.Contains("Hazards/fire/Met", data.Names);
        Assert.All(data.Names, name => Assert.Equal(500, data.Quality(name)));
    }

    [Fact]
    public async Task The_backlog_follows_the_birth_as_history_with_its_own_times_and_later_events_are_live()
    {
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port);
        var yesterday = DateTimeOffset.UtcNow.AddDays(-1);
        service.Advise(2e-5, yesterday);
        for (var i = 0; i < 300; i++)
        {
            service.Store(yesterday);
        }

        service.Advise(6e-6);
        await service.StartSparkplug().Drained();
        service.Store();
        service.Tick();
        await host.Gets("NDATA/node", 303);

        var messages = await Tahu.Decode(host);
        Assert.Equal(Enumerable.Range(0, 304).Select(i => i % 256), messages.Select(message => message.Seq));
        Assert.Equal([false, .. Enumerable.Repeat(true, 302), false], messages.Select(message => message.Historical));
        Assert.Equal(
            (6e-6, 2e-5),
            (
                messages[0].Value("Hazards/fire/Current").GetDouble(),
                messages[1].Value("Hazards/fire/Current").GetDouble()
            )
        );
        Assert.Equal(
            yesterday.ToUnixTimeMilliseconds(),
            messages[1]["Hazards/fire/Current"].GetProperty("timestamp").GetInt64()
        );
        var events = messages.Skip(1).Where(message => message.Names.Contains("Event/Sequence")).ToList();
        Assert.Equal(Enumerable.Range(1, 301), events.Select(message => message.Value("Event/Sequence").GetInt32()));
        Assert.Distinct(events.Select(message => message["Event/Type"].GetProperty("timestamp").GetInt64()));
        Assert.Empty(messages.SelectMany(message => message.Names).Except(messages[0].Names));
    }

    [Fact]
    public async Task A_plant_with_other_hazards_is_born_again_and_history_keeps_to_declared_names()
    {
        using var broker = await Mosquitto.StartAsync();
        using var host = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port).StartSparkplug();
        await service.Logs("publishing");

        service.Outbox.Add(null, Samples.Advice(2, 2e-5, DateTimeOffset.UtcNow));
        service.Tick(state =>
            state with
            {
                Advice = state.Advice with { Sequence = 3, Hazards = [new("toxic", 1e-5, 1e-6, 1e-6)] },
            }
        );
        await host.Gets("NDATA/node");

        var messages = await Tahu.Decode(host);
        Assert.Equal(
            [("NBIRTH", 0), ("NBIRTH", 0), ("NDATA", 1)],
            messages.Select(message => (message.Type, message.Seq))
        );
        Assert.Equal(JsonValueKind.Null, messages[1].Value("Hazards/toxic/Worst Case").ValueKind);
        Assert.Empty(messages[2].Names.Except(messages[1].Names));
    }

    [Fact]
    public async Task Only_a_whole_rebirth_request_is_one()
    {
        var commands = await Tahu.Encode(
            Tahu.Command(Payload.Rebirth, "true"),
            Tahu.Command(Payload.Rebirth, "false"),
            Tahu.Command("Node Control/Reboot", "true")
        );

        Assert.Equal([true, false, false], commands.Select(Payload.AsksForRebirth));
        Assert.All(Enumerable.Range(0, commands[0].Length), length =>
            Assert.False(Payload.AsksForRebirth(commands[0][..length]))
        );
        Gen.Byte.Array[0, 64]
            .Sample(noise => !Payload.AsksForRebirth(noise), seed: "0N0XIzNsQ0O2", iter: 20_000, threads: 1);
        Gen.Select(Gen.Int[0, commands[2].Length - 1], Gen.Byte)
            .Sample(
                (at, value) => !Payload.AsksForRebirth([.. commands[2][..at], value, .. commands[2][(at + 1)..]]),
                seed: "0N0XIzNsQ0O2",
                iter: 10_000,
                threads: 1
            );
    }
}
