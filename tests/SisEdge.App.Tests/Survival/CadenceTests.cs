using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using SisEdge.App.Service;
using SisEdge.Core.Signals;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.Survival;

/// <summary>Saving often loses little in a power cut; saving seldom spares the flash.</summary>
public sealed class CadenceTests(ITestOutputHelper output)
{
    [Fact]
    public async Task With_nothing_happening_the_hours_are_saved_about_once_a_minute_and_never_later()
    {
        using var data = new TempFolder();
        using var ledger = LedgerWriter.Open(data.Path);
        var document = GatewayFile.Read(Repository.File("examples/fuel-supply/gateway.yaml"));
        var time = new FakeTimeProvider(new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.Zero));
        using var rounds = new SemaphoreSlim(0);
        using var stop = new CancellationTokenSource();
        await using var loop = new ServiceLoop(document, ledger, time, NullLogger.Instance)
        {
            Alive = () => rounds.Release(),
        };
        var running = Task.Run(() => loop.RunAsync(stop.Token));

        var saved = new SortedSet<double>();
        for (var second = 0; second < 1200; second++)
        {
            Assert.True(await rounds.WaitAsync(Wait.Patience));
            foreach (var device in document.Gateway.Signals.GroupBy(signal => signal.Device))
            {
                Reading[] readings =
                [
                    .. device.Select(signal => new Reading(
                        signal.Id,
                        signal.Id.StartsWith("pump", StringComparison.Ordinal) ? 1 : 0,
                        Quality.Good
                    )),
                ];
                await loop.Readings.WriteAsync(new(device.Key, time.GetTimestamp(), readings));
            }

            await Wait.Until(() => loop.Feed.Current is not null, "the first advice");
            saved.Add(3600 * (ledger.Reader.Saved.Evidence?.Counters.Equipment["PD"].Operating ?? 0));
            Assert.InRange(second - saved.Max, -1, 60);
            time.Advance(TimeSpan.FromSeconds(1));
        }

        await stop.CancelAsync();
        await running;
        Assert.InRange(saved.Count, 20, 30);
    }

    /// <summary>Explicit, since it takes a quarter of an hour: the kernel's write-back cannot be hurried.</summary>
    [Fact(Explicit = true)]
    public async Task The_example_writes_less_than_50_MB_a_day()
    {
        var period = TimeSpan.FromMinutes(15);
        using var site = await Site.StartAsync();
        var service = await site.RunService();
        await site.Run("record", "failure", "PD.H", "--by", "test");
        await site.Rig.Bypass(true);
        await site.UntilAdvice("advice about the bypass", advice => advice.Unavailable is ["S3"]);
        var before = Proc.Written(service.Id);

        await Task.Delay(period);

        var megabytes = (Proc.Written(service.Id) - before) / 1e6 / period.TotalDays;
        output.WriteLine($"{megabytes:0.0} MB a day");
        Assert.True(megabytes > 0, "The temporary folder is not on a disk; set TMPDIR to one that is.");
        Assert.InRange(megabytes, 0, 50);
    }
}
