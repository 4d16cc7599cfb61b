namespace SisEdge.Field.Tests.Modbus;

public sealed class HeartbeatTests : IDisposable
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly MockPlc plc = new();
    private readonly SteppedPoller poller;
    private int beat;

    public HeartbeatTests()
    {
        plc.Reply = Answer;
        poller = new SteppedPoller(
            Plc(plc.Endpoint) with
            {
                Heartbeat = new Heartbeat(Holding(0).Id, 5 * Second),
            },
            Holding(0),
            Holding(1)
        );
    }

    [Fact]
    public async Task Signals_are_good_only_while_the_heartbeat_keeps_changing()
    {
        Assert.Equal(Quality.Stale, await After(0));
        beat++;
        Assert.Equal(Quality.Good, await After(1));
        Assert.Equal(Quality.Good, await After(4));
        Assert.Equal(Quality.Stale, await After(1));
        Assert.Contains("Check that the PLC is in RUN", (await poller.Poll(Second)).Readings[1].Problem);
        beat++;
        Assert.Equal(Quality.Good, await After(1));
        Assert.Equal(["Warning", "Info"], poller.Log.Select(line => line.Split(':')[0]));
    }

    [Fact]
    public async Task A_change_during_an_outage_does_not_show_that_the_PLC_runs_now()
    {
        await After(0);
        beat++;
        await After(1);
        plc.Reply = _ => null;
        await After(1);
        beat++;
        plc.Reply = Answer;

        Assert.Equal(Quality.Stale, await After(60));
        beat++;
        Assert.Equal(Quality.Good, await After(1));
        Assert.DoesNotContain(poller.Log, line => line.Contains("heartbeat", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_heartbeat_that_cannot_be_read_vouches_for_nothing()
    {
        plc.Reply = request => request.Covers(0) ? request.Refuse(2) : request.Answer();

        Assert.Equal(Quality.Stale, await After(0));
        Assert.Equal(Quality.Stale, await After(10));
    }

    public void Dispose()
    {
        poller.Dispose();
        plc.Dispose();
    }

    private byte[] Answer(MockRequest request) => request.Answer(address => address == 0 ? beat : 7);

    private async Task<Quality> After(int seconds) => (await poller.Poll(seconds * Second)).Readings[1].Quality;
}
