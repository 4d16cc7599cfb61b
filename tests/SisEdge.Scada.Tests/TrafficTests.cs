using System.Diagnostics;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Scada.Tests.Rig;

namespace SisEdge.Scada.Tests;

/// <summary>
/// How much goes out, and how fast. Only least times are asserted, which a busy machine cannot break.
/// </summary>
public sealed class TrafficTests
{
    [Fact]
    public async Task Under_max_rate_a_backlog_is_spread_out_and_a_topic_is_retained_once_a_second()
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = new Service(broker.Port);
        service.Settings = service.Settings with { MaxRate = 100 };
        for (var count = 0; count < 51; count++)
        {
            service.Store();
        }

        var started = Stopwatch.GetTimestamp();
        service.StartJson();
        await Wait.Until(
            () =>
            {
                service.Tick(state => Move(state, 0));
                return screen.On("signals").Count == 2;
            },
            "two messages of signals"
        );

        Assert.Equal(Enumerable.Range(1, 51), screen.On("events").Select(message => (int)message.Sequence()));
        Assert.True(Stopwatch.GetElapsedTime(started, screen.On("events")[^1].Timestamp).TotalSeconds >= 0.5);
        Assert.True(Stopwatch.GetElapsedTime(started, screen.On("signals")[1].Timestamp).TotalSeconds >= 1.5);
    }

    [Fact]
    public async Task One_busy_tag_of_500_waits_for_the_interval_but_a_lost_one_does_not()
    {
        var time = new SkippingTime();
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = With500Signals(new Service(broker.Port, time: time));
        service.Settings = service.Settings with { SignalsInterval = TimeSpan.FromSeconds(50) };
        await service.StartJson().Logs("publishing");

        for (var moves = 1; moves <= 5; moves++)
        {
            time.Skip(TimeSpan.FromSeconds(1));
            service.Tick(state => Move(state, 7));
            service.Advise(2e-5);
            await screen.Gets("advice", moves + 1);
        }

        Assert.Single(screen.On("signals"));
        service.Tick(state => Change(state, 8, signal => signal with { Quality = Quality.Stale }));
        var signals = await screen.Latest("signals", all => all.GetProperty("signals")[8].Text("quality") == "stale");
        Assert.Equal(5, signals.GetProperty("signals")[7].GetProperty("value").GetDouble());
    }

    [Fact]
    public async Task With_changes_only_the_busy_tag_goes_out_alone()
    {
        using var broker = await Mosquitto.StartAsync();
        using var screen = await Subscriber.StartAsync(broker.Port);
        await using var service = With500Signals(new Service(broker.Port));
        service.Settings = service.Settings with { SignalChangesOnly = true, SignalsInterval = TimeSpan.Zero };
        await service.StartJson().Logs("publishing");

        service.Tick(state => Move(state, 7));
        var changes = await screen.Latest("signals/changes");

        Assert.Equal("tag7", Assert.Single(changes.GetProperty("signals").EnumerateArray()).Text("id"));
        Assert.Single(screen.On("signals"));
    }

    private static Service With500Signals(Service service)
    {
        SignalState[] signals =
        [
            .. Enumerable.Range(0, 500).Select(n => new SignalState($"tag{n}", 0, Quality.Good, null)),
        ];
        service.Tick(state => state with { Signals = signals });
        return service;
    }

    private static LiveState Move(LiveState state, int index) =>
        Change(state, index, signal => signal with { Value = signal.Value + 1 });

    private static LiveState Change(LiveState state, int index, Func<SignalState, SignalState> change) =>
        state with
        {
            Signals = [.. state.Signals.Select((signal, at) => at == index ? change(signal) : signal)],
            SignalsVersion = state.SignalsVersion + 1,
        };
}
