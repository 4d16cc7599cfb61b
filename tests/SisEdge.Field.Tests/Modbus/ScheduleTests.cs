using Microsoft.Extensions.Time.Testing;

namespace SisEdge.Field.Tests.Modbus;

public sealed class ScheduleTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Fact]
    public async Task The_first_poll_needs_no_time_to_pass()
    {
        using var plc = new MockPlc();
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Poll = TimeSpan.FromHours(1) }], Holding(10)),
            new FakeTimeProvider()
        );

        Assert.Equal([10], (await reader.Next()).Values());
    }

    [Fact]
    public async Task A_dead_unit_is_tried_ever_less_often_down_to_every_five_seconds()
    {
        using var plc = new MockPlc { Reply = request => request.Refuse(11) };
        using var dead = new SteppedPoller(Plc(plc.Endpoint, unit: 2) with { Poll = Ms(250) }, Holding(10));
        List<int> tries = [];

        for (var quarter = 0; quarter < 80; quarter++)
        {
            Assert.Contains(
                "does not answer its gateway (exception 11)",
                (await dead.Poll(after: Ms(250))).Readings[0].Problem
            );
            tries.AddRange(plc.TakeReads().Select(_ => quarter));
        }

        Assert.Equal([0, 1, 3, 7, 15, 31, 51, 71], tries);
        Assert.Single(dead.Log);
    }

    [Fact]
    public async Task A_live_unit_is_polled_many_times_for_each_try_at_a_silent_one()
    {
        using var plc = new MockPlc { Reply = request => request.Unit == 2 ? [] : request.Answer() };
        await using var reader = new RunningReader(
            Wire(
                [Plc(plc.Endpoint, "live"), Plc(plc.Endpoint, "dead", 2) with { Timeout = ShortTimeout }],
                Holding(10, device: "live"),
                Holding(10, device: "dead")
            )
        );

        await Wait.Until(
            () =>
                plc.Requests.Count(request => request.Unit == 1)
                > 20 * Math.Max(2, plc.Requests.Count(request => request.Unit == 2)),
            "the live unit to pull ahead"
        );
        await reader.Says("Unit 2");

        Assert.All(reader.Seen, batch => Assert.Equal(batch.Device == "live", batch.IsGood()));
    }

    [Fact]
    public async Task Polls_that_a_slow_one_overran_are_skipped_counted_and_logged_once()
    {
        var time = new FakeTimeProvider();
        using var plc = new MockPlc();
        plc.Reply = request =>
        {
            time.Advance(plc.Requests.Count <= 3 ? 10.5 * Second : TimeSpan.Zero);
            return request.Answer();
        };
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Poll = Second, Timeout = TimeSpan.FromDays(1) }], Holding(10)),
            time
        );

        await reader.Next();
        await Wait.Until(
            () =>
            {
                time.Advance(Ms(100));
                return plc.Requests.Count > 3;
            },
            "four polls"
        );

        Assert.InRange(reader.Reader.Overruns, 20, long.MaxValue);
        Assert.Matches(@"^Warning: Device plc: \d+ polls skipped", Assert.Single(reader.Log));
    }

    [Fact]
    public async Task A_slow_first_poll_is_no_overrun()
    {
        var time = new FakeTimeProvider();
        using var plc = new MockPlc();
        plc.Reply = request =>
        {
            time.Advance(3.5 * Second);
            return request.Answer();
        };
        var reader = new RunningReader(Wire([Plc(plc.Endpoint) with { Poll = Second }], Holding(10)), time);

        await reader.Good();
        await reader.DisposeAsync();

        Assert.Equal(0, reader.Reader.Overruns);
    }

    [Fact]
    public async Task Stopping_does_not_wait_for_a_silent_device()
    {
        using var plc = new MockPlc { Reply = _ => [] };
        var reader = new RunningReader(Wire([Plc(plc.Endpoint)], Holding(10)), new FakeTimeProvider());
        await Wait.Until(() => !plc.Requests.IsEmpty, "the request");

        await reader.DisposeAsync();

        Assert.Empty(reader.Log);
    }

    [Fact]
    public async Task A_batch_is_as_old_as_its_first_reply()
    {
        using var plc = new MockPlc();
        using var poller = new SteppedPoller(Plc(plc.Endpoint), Holding(10), Holding(20));
        plc.Reply = request =>
        {
            poller.Time.Advance(Second);
            return request.Answer();
        };

        var batch = await poller.Poll();

        Assert.Equal(Second, poller.Time.GetElapsedTime(batch.Timestamp));
    }
}
