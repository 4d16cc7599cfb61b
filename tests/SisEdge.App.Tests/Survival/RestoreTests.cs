using SisEdge.Ledger;

namespace SisEdge.App.Tests.Survival;

public sealed class RestoreTests
{
    /// <summary>Follows the steps of docs/ledger.md.</summary>
    [Fact]
    public async Task A_damaged_ledger_stops_the_service_and_a_backup_made_while_it_ran_takes_its_place()
    {
        using var site = await Site.StartAsync();
        var (ledger, backup) = (Path.Combine(site.Data, "ledger.db"), site.Beside("backup.db"));
        var service = await site.RunService();
        await site.Run("record", "failure", "PD.H", "--by", "test", "--id", "before");
        await site.Run("backup", backup);
        await site.Run("record", "failure", "CU.F", "--by", "test", "--id", "after");
        await Site.Stop(service);
        var damaged = File.ReadAllBytes(ledger)[..3000];
        File.WriteAllBytes(ledger, damaged);

        var (exit, _, error) = await Executable.Run("run", site.Rig.Gateway);
        Assert.Equal(2, exit);
        Assert.Contains("is damaged", error);
        Assert.Equal(damaged, File.ReadAllBytes(ledger));

        Directory.Move(site.Data, site.Beside("data-damaged"));
        Directory.CreateDirectory(site.Data);
        File.Copy(backup, ledger);
        var restarted = DateTimeOffset.UtcNow;
        service = await site.RunService();

        await site.UntilAdvice("advice that counts the failure", advice =>
            advice is { Recording: true, Add: ["D4"] } && advice.Time > restarted
        );
        await Site.Stop(service);
        using var restored = LedgerReader.Open(site.Data);
        Assert.Equal(["before"], restored.Events(new()).Select(item => item.Id).OfType<string>());
        await site.Run("replay", "--all");
    }

    [Fact]
    public async Task A_second_service_on_the_same_data_is_refused_and_the_first_goes_on()
    {
        using var site = await Site.StartAsync();
        var first = await site.RunService();

        var (exit, _, error) = await Executable.Run("run", site.Rig.Gateway);

        Assert.Equal(2, exit);
        Assert.Contains("another sisedge", error);
        await site.Run("record", "failure", "PD.H", "--by", "test");
        await Wait.Until(
            () => site.PublishedEvents.Exists(item => item.Subject == "PD.H"),
            "the record",
            () => first.Error
        );
    }
}
