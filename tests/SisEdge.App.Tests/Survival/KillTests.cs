using System.Diagnostics;
using System.Text.Json;
using SisEdge.Core;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.Survival;

/// <summary>
/// Set SISEDGE_KILLS=200 for the full run. The seed fixes the plan; the scheduler decides where in the code each kill
/// lands.
/// </summary>
public sealed class KillTests(ITestOutputHelper output)
{
    private const string Cause = "TK.L";

    /// <summary>One life in this many is long and quiet, so that only the routine save protects its hours.</summary>
    private const int QuietEvery = 25;

    private readonly Random random = new(61511);
    private readonly List<CommandResult> answersToRecord = [];
    private TimeSpan startUp;
    private int sent;

    [Fact]
    public async Task After_kills_at_random_moments_whatever_was_acknowledged_or_published_is_there_once()
    {
        var kills = int.TryParse(Environment.GetEnvironmentVariable("SISEDGE_KILLS"), out var asked) ? asked : 6;
        using var site = await Site.StartAsync();
        var mostLost = 0.0;
        for (var life = 1; life <= kills; life++)
        {
            var before = PumpSeconds(site);
            var watched =
                life % QuietEvery == 0 ? await KillWhileQuiet(site)
                : life % 3 == 0 ? await KillWhileStarting(site)
                : await KillWhileRecording(site);
            var kept = PumpSeconds(site) - before;
            Assert.True(
                kept >= 0 && watched.TotalSeconds - kept <= 60,
                $"Life {life} kept {kept} s of {watched.TotalSeconds} s."
            );
            mostLost = Math.Max(mostLost, watched.TotalSeconds - kept);
        }

        var service = await site.RunService();
        await site.Run("record", "failure", Cause, "--by", "test", "--id", "last");
        await Wait.Until(
            () => site.PublishedEvents.Exists(item => item.Id == "last"),
            "the backlog to be forwarded",
            () => service.Error
        );
        await Site.Stop(service);

        output.WriteLine($"{kills} kills, at most {mostLost:0.0} s of hours lost. {Compare(site)}");
        await site.Run("backup", site.Beside("checked.db"));
        await site.Run("replay", "--all");
    }

    private static double PumpSeconds(Site site)
    {
        if (!LedgerReader.Exists(site.Data))
        {
            return 0;
        }

        using var ledger = LedgerReader.Open(site.Data);
        return 3600 * (ledger.Saved.Evidence?.Counters.Equipment["PD"].Operating ?? 0);
    }

    private static string Json(PlantEvent item) => JsonSerializer.Serialize(item, CoreJson.Compact.PlantEvent);

    private async Task<TimeSpan> KillWhileStarting(Site site)
    {
        var service = site.StartService();
        await Task.Delay(startUp * (0.4 + (0.7 * random.NextDouble())));
        Assert.False(service.HasExited, service.Error);
        service.Kill();
        return TimeSpan.Zero;
    }

    private async Task<TimeSpan> KillWhileQuiet(Site site)
    {
        var service = await site.RunService();
        var watching = Stopwatch.StartNew();
        await Task.Delay(TimeSpan.FromSeconds(random.Next(65, 125)));
        service.Kill();
        return watching.Elapsed;
    }

    private async Task<TimeSpan> KillWhileRecording(Site site)
    {
        var starting = Stopwatch.StartNew();
        var service = await site.RunService();
        startUp = starting.Elapsed;
        var watching = Stopwatch.StartNew();
        await Wait.Until(
            () => service.Error.Contains("publishing under"),
            "the connection to the broker",
            () => service.Error
        );
        var recording = site.Run("record", "failure", Cause, "--by", "test", "--json");
        await site.Rig.Bypass(random.Next(2) == 0);
        for (var commands = random.Next(1, 100); commands > 0; commands--)
        {
            // Some ids are sent again, as a sender does that got no answer.
            var id = random.Next(4) == 0 ? Math.Max(0, sent - random.Next(30)) : ++sent;
            await site.Rig.Scada.PublishAsync(
                $"{Site.Topic}/cmd",
                $$"""{"id": "m{{id}}", "type": "failure", "subject": "{{Cause}}", "by": "test"}"""
            );
            await Task.Delay(random.Next(40));
        }

        Assert.False(service.HasExited, service.Error);
        service.Kill();
        var watched = watching.Elapsed;
        answersToRecord.Add(JsonSerializer.Deserialize(await recording, CoreJson.Compact.CommandResult)!);
        return watched;
    }

    private string Compare(Site site)
    {
        using var ledger = LedgerReader.Open(site.Data);
        var events = ledger.Events(new());
        Assert.Equal(
            Enumerable.Range(1, events.Count).Select(sequence => (long)sequence),
            events.Select(item => item.Sequence)
        );
        Assert.Distinct(events.Select(item => item.Id).OfType<string>());
        Assert.Equal(
            events.Count(item => item.Type == EventTypes.Failure),
            ledger.Saved.Evidence!.Tallies.Failures[Cause]
        );
        var bypasses = events
            .Select(item => item.Type)
            .Where(type => type is EventTypes.BypassStarted or EventTypes.BypassEnded)
            .ToList();
        Assert.All(bypasses.Zip(bypasses.Skip(1)), pair => Assert.NotEqual(pair.First, pair.Second));

        List<CommandResult> acknowledged =
        [
            .. answersToRecord,
            .. site.Published("cmd/result", CoreJson.Compact.CommandResult).Where(result => result.Ok),
        ];
        Assert.All(acknowledged, result => Assert.Equal(result.Id, ledger.Event(result.Sequence!.Value)?.Id));

        // MQTT may repeat a message, but under the same sequence it must be the same, and none may be missing.
        var published = site.PublishedEvents;
        var distinct = published.Select(Json).Distinct().ToList();
        Assert.Equal(events.Take(distinct.Count).Select(Json), distinct);
        Assert.All(site.PublishedAdvice.GroupBy(advice => advice.Sequence), same =>
            Assert.Equal(
                Assert.Single(same.Select(advice => advice.Revision).Distinct()),
                ledger.AdviceAt(same.Key!.Value)?.Advice.Sequence
            )
        );

        return $"{events.Count} events stored, {acknowledged.Count} acknowledgements, "
            + $"{distinct.Count} events published with {published.Count - distinct.Count} repeats.";
    }
}
