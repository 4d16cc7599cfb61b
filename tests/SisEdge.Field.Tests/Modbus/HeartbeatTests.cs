namespace SisEdge.Field.Tests.Modbus;

/// <summary>Register 0 is the heartbeat, and the polls are a second apart.</summary>
public sealed class HeartbeatTests : IDisposable
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly MockPlc plc = new();
    private readonly List<ReadingBatch> released = [];
    private SteppedPoller poller;
    private int beat;
    private int value;

    public HeartbeatTests()
    {
        plc.Reply = Answer;
        poller = Open(valueAddress: 1);
    }

    /// <summary>The values given to the service so far; null for a stale one.</summary>
    private double?[] Given => [.. released.Select(batch => batch.Values()[1])];

    [Fact]
    public async Task A_poll_counts_once_it_lies_between_two_beats()
    {
        await Polls((1, 10), (2, 20), (3, 30), (4, 40));

        Assert.Equal([null, null, 20, 30], Given);
        Assert.Equal(Second, poller.Time.GetElapsedTime(released[^1].Timestamp));
    }

    [Fact]
    public async Task A_slow_heartbeat_gives_every_poll_between_its_beats()
    {
        await Polls((0, 1), (1, 2), (1, 3), (0, 4), (0, 5), (1, 6), (1, 7), (0, 8));

        Assert.Equal([null, null, null, 3, 4, 5, 6, 7], Given);
    }

    [Fact]
    public async Task Frozen_registers_are_never_given_and_turn_stale_within_the_time_allowed()
    {
        await Running();
        await Polls((4, 8), (4, 8), (4, 8), (4, 8), (4, 8));
        Assert.Equal([7], Given);

        await Polls((4, 8), (5, 9), (6, 9));
        Assert.Equal([7, null, null, 9], Given);
        Assert.Contains("Check that the PLC is in RUN", released[1].Readings[1].Problem);
        Assert.Equal(["Warning", "Info"], poller.Log.Select(line => line.Split(':')[0]));
    }

    [Fact]
    public async Task A_stop_that_ends_within_the_time_allowed_is_a_gap_and_its_values_are_not_given()
    {
        await Running();
        await Polls((4, 0), (4, 0), (4, 0), (4, 0), (5, 7), (6, 7));

        Assert.Equal([7, 7], Given);
        Assert.Equal([false, true], released.Select(batch => batch.AfterGap));
    }

    [Fact]
    public async Task A_fall_to_zero_with_everything_else_is_no_beat_and_is_stale_at_the_next_poll()
    {
        await Running();
        await Polls((0, 0), (0, 0), (0, 0), (1, 7), (2, 7));

        Assert.Equal([null, null, null, 7], Given);
    }

    [Fact]
    public async Task Neither_is_a_fall_that_comes_one_poll_after_that_of_everything_else()
    {
        await Running();
        await Polls((4, 0), (0, 0), (0, 0));

        Assert.Equal([7, null], Given);
    }

    [Fact]
    public async Task Zeros_from_a_stop_that_lost_replies_have_hidden_are_not_given()
    {
        await Running();
        await Polls((4, 0));
        poller.Time.Advance(2 * Second);
        await Polls((5, 7), (6, 7));

        Assert.Equal([7, 7], Given);
    }

    [Fact]
    public async Task A_counter_that_wraps_to_zero_in_a_plant_at_rest_beats()
    {
        await Polls((65534, 0), (65535, 0), (0, 0), (1, 0), (2, 0));

        Assert.Equal([null, null, 0, 0, 0], Given);
    }

    [Fact]
    public async Task A_toggling_bit_that_falls_with_the_last_other_signal_loses_no_device()
    {
        await Polls((1, 1), (0, 1), (1, 1), (0, 1));
        released.Clear();
        await Polls((1, 1), (0, 0), (1, 0), (0, 0), (1, 0));

        Assert.Equal([1, 0, 0], Given);
    }

    [Fact]
    public async Task After_an_outage_the_heartbeat_must_be_seen_to_move()
    {
        await Running();
        plc.Reply = _ => null;
        await Polls((4, 7));
        plc.Reply = Answer;
        await Polls((900, 0), (900, 0), (901, 7), (902, 7));

        Assert.Equal([null, null, null, null, 7], Given);
        Assert.DoesNotContain(poller.Log, line => line.Contains("heartbeat", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_heartbeat_that_cannot_be_read_vouches_for_nothing()
    {
        await Running();
        plc.Reply = request => request.Covers(0) ? request.Refuse(2) : request.Answer();
        await Polls((4, 7), (5, 7), (6, 7));

        Assert.Equal([null, null], Given);
    }

    [Fact]
    public async Task The_heartbeat_is_read_last_and_a_poll_during_which_the_program_started_is_not_given()
    {
        poller.Dispose();
        poller = Open(valueAddress: 50);
        await Polls((1, 0), (2, 0), (3, 7), (4, 7));

        Assert.Equal([null, null, null, 7], Given);
        Assert.Equal([50, 0], plc.TakeReads()[..2].Select(read => read.Address));
    }

    public void Dispose()
    {
        poller.Dispose();
        plc.Dispose();
    }

    private SteppedPoller Open(int valueAddress) =>
        new(
            Plc(plc.Endpoint) with
            {
                Poll = Second,
                Heartbeat = new Heartbeat(Holding(0).Id, 5 * Second),
            },
            Holding(0),
            Holding(valueAddress)
        );

    private byte[] Answer(MockRequest request) => request.Answer(address => address == 0 ? beat : value);

    private async Task Running()
    {
        await Polls((1, 7), (2, 7), (3, 7));
        released.Clear();
    }

    private async Task Polls(params (int Beat, int Value)[] polls)
    {
        foreach (var poll in polls)
        {
            beat = poll.Beat;
            value = poll.Value;
            released.AddRange(await poller.Released(Second));
        }
    }
}
