using System.Diagnostics;
using SisEdge.Files;
using SisEdge.Ledger;
using SisEdge.Simulator;

namespace SisEdge.App.Tests.Survival;

/// <summary>Runs alone, since it weighs the heap of this process.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(DecadeTests))]
public sealed class DecadeTests(ITestOutputHelper output)
{
    private const int Days = 3650;

    private static readonly TimeSpan ServiceCadence = TimeSpan.FromSeconds(50);

    /// <summary>
    /// Ten years are 6.3 million saves. Here each period is saved at least as densely as thinning keeps it in the end,
    /// which leaves the same trend, and the last day at the service's own cadence. SISEDGE_DAYS sets more such days.
    /// </summary>
    [Fact]
    public async Task Ten_years_of_saves_keep_every_event_in_flat_memory_and_do_not_slow_the_start()
    {
        var realDays = int.TryParse(Environment.GetEnvironmentVariable("SISEDGE_DAYS"), out var asked) ? asked : 1;
        using var site = await Site.StartAsync();
        await Site.Stop(await site.RunService());
        var young = await StartUp(site);
        Directory.Delete(site.Data, recursive: true);

        int events;
        using (
            var ledger = new AgeingLedger(
                site.Data,
                PlantFile.Read(site.Rig.Plant),
                DateTimeOffset.UtcNow.AddDays(-Days).AddMinutes(-1)
            )
        )
        {
            var sampled = Days - realDays;
            ledger.RunUntil(365, TimeSpan.FromDays(7));
            var heap = GC.GetTotalMemory(forceFullCollection: true);
            ledger.RunUntil(Math.Min(sampled, Days - 380), TimeSpan.FromDays(7));
            ledger.RunUntil(Math.Min(sampled, Days - 32), TimeSpan.FromDays(1));
            ledger.RunUntil(Math.Min(sampled, Days - 4), TimeSpan.FromHours(2));
            ledger.RunUntil(sampled, TimeSpan.FromMinutes(15));
            var (written, saves) = (Proc.Written(Environment.ProcessId), ledger.Saves);
            ledger.RunUntil(Days, ServiceCadence);
            var perDay =
                (Proc.Written(Environment.ProcessId) - written)
                / 1e6
                / (ServiceCadence * (ledger.Saves - saves)).TotalDays;
            var growth = GC.GetTotalMemory(forceFullCollection: true) - heap;

            events = ledger.Events;
            output.WriteLine(
                $"{ledger.Saves} saves, {events} events, heap grew {growth} bytes after the first year, "
                    + $"{perDay:0.0} MB written a day."
            );
            Assert.InRange(growth, long.MinValue, 1_000_000);
            Assert.InRange(perDay, 0, 50);
        }

        using var reader = LedgerReader.Open(site.Data);
        var (trend, size) = (
            reader.Trend(null, null, int.MaxValue),
            new FileInfo(Path.Combine(site.Data, "ledger.db")).Length
        );
        Assert.Equal(
            Enumerable.Range(1, events).Select(sequence => (long)sequence),
            reader.Events(new()).Select(item => item.Sequence)
        );
        Assert.InRange(trend.Count, 1500, 2000);
        Assert.InRange(trend[0].Hours, 0, 24 * 14);
        Assert.InRange(size, 0, 25_000_000);

        var old = await StartUp(site);
        output.WriteLine($"{trend.Count} trend points, {size} bytes. Start when new: {young}; after ten years: {old}.");

        // Bytes read stand for time, which a loaded machine would blur.
        Assert.InRange(old.BytesRead - young.BytesRead, long.MinValue, 200_000);
    }

    [Fact]
    public async Task A_service_that_watches_ten_years_go_by_counts_them_and_does_not_grow()
    {
        using var site = await Site.StartAsync();
        await using var simulation = Simulation.Start(new SimulationOptions { Speed = 3e7 }, TimeProvider.System);
        site.Install(Repository.File("examples/fuel-supply"), "gateway-simulated.yaml", simulation.Port);
        var service = await site.RunService();
        await site.UntilAdvice("recorded advice", advice => advice.Recording == true);
        using var ledger = LedgerReader.Open(site.Data);

        var resident = new List<long>();
        foreach (var year in new[] { 3, 10 })
        {
            await Wait.Until(() => ledger.Saved.Evidence?.Hours > year * 8760, $"year {year}", () => service.Error);
            resident.Add(Proc.Resident(service.Id));
        }

        await Site.Stop(service);
        output.WriteLine($"Resident after 3 and 10 years: {string.Join(", ", resident)}.");
        Assert.InRange(resident[1], 0, resident[0] * 1.5);
        Assert.Contains("0 different", await site.Run("replay", "--all"));
    }

    private static async Task<(long BytesRead, long Milliseconds)> StartUp(Site site)
    {
        var starting = Stopwatch.StartNew();
        var service = await site.RunService();
        var elapsed = starting.ElapsedMilliseconds;
        await site.Run("record", "demand", "S3", "--by", "test");
        var read = Proc.Read(service.Id);
        await Site.Stop(service);
        return (read, elapsed);
    }
}
