using System.Text.Json.Nodes;
using SisEdge.App.Tests.Released;
using SisEdge.Core.Observation;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.Survival;

/// <summary>
/// Files that the first release wrote. If one of these tests fails, mend the code and leave the fixtures as they are.
/// </summary>
public sealed class FormatOneTests
{
    private static readonly string Fixtures = Repository.File("tests/fixtures/format-1");

    [Theory]
    [InlineData(Fixture.FuelSupply)]
    [InlineData(Fixture.TankFarm)]
    public async Task The_files_are_valid_and_the_history_reads_and_replays_as_it_did(string fixture)
    {
        using var copy = Fixture.Copy(fixture);
        var gateway = copy.File("gateway.yaml");
        var then = JsonNode.Parse(File.ReadAllText(copy.File("history.json")))!;

        await Site.Succeed("check", gateway);

        AssertKeeps(then, JsonNode.Parse(await Site.Succeed("history", gateway, "--json")));
        Assert.Contains(
            $"{then["advice"]!.AsArray().Count} replayed, 0 different",
            await Site.Succeed("replay", gateway, "--all")
        );
        await Site.Succeed("backup", gateway, copy.File("backup.db"));
    }

    [Fact]
    public async Task The_service_carries_on_from_the_old_evidence_and_forwards_what_was_waiting()
    {
        using var site = await Site.StartAsync();
        site.Install(Fixtures, "gateway.yaml");
        CopyLedger(site.Data);
        using var ledger = LedgerReader.Open(site.Data);
        var before = ledger.Saved;
        Assert.NotEmpty(ledger.Trend(null, null, 10));

        var service = await site.RunService();
        await site.Run("record", "failure", "misroute", "--by", "test");
        await Wait.Until(
            () => site.PublishedEvents.Exists(item => item.By == "test"),
            "the new record",
            () => service.Error
        );
        await Site.Stop(service);

        Assert.Contains(site.PublishedEvents, item => item.Id == "WO-offline");
        Assert.Equal(EventTypes.Started, ledger.Event(before.LastEventSequence + 1)?.Type);
        Assert.Equal(2, ledger.Saved.Evidence!.Tallies.Failures["misroute"]);
        Assert.True(ledger.Saved.LastAdvice!.Sequence > before.AdviceCeiling);
    }

    private static void CopyLedger(string data) =>
        File.Copy(
            Path.Combine(Fixtures, "data/ledger.db"),
            Path.Combine(Directory.CreateDirectory(data).FullName, "ledger.db")
        );

    /// <summary>A later release may add members, but may not drop or change any.</summary>
    private static void AssertKeeps(JsonNode? then, JsonNode? now)
    {
        switch (then)
        {
            case JsonObject members:
                Assert.All(members, member => AssertKeeps(member.Value, now?[member.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now?.AsArray().Count);
                Assert.All(items, (item, index) => AssertKeeps(item, now![index]));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(then, now), $"{then?.GetPath()} was {then}, and is now {now}.");
                break;
        }
    }
}
