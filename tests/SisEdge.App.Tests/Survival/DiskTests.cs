using SisEdge.Core.Observation;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.Survival;

/// <summary>
/// On a failing disk advice goes on and says that it is not recorded. What was held back is stored once the disk is
/// mended.
/// </summary>
public sealed class DiskTests
{
    [Fact]
    public async Task A_disk_that_fills_up_under_the_service_is_outlasted()
    {
        using var site = await Site.StartAsync();
        using var disk = await SmallDisk.MountAsync(site.Data);
        var service = await site.RunService(disk.Launcher);
        await site.UntilAdvice("recorded advice", advice => advice.Recording == true);

        await disk.Fill();

        await Outlast(site, service, disk.Mend);
        Assert.Contains("the disk is full", service.Error);
        await AssertBypassStoredOnce(site, disk);
    }

    [Theory]
    [InlineData("read-only", "killed")]
    [InlineData("read-only", "stopped")]
    [InlineData("read-only", "never run")]
    [InlineData("full", "killed")]
    [InlineData("full", "never run")]
    public async Task A_service_that_starts_on_a_failing_disk_advises_from_the_evidence_that_it_finds(
        string trouble,
        string before
    )
    {
        using var site = await Site.StartAsync();
        using var disk = await SmallDisk.MountAsync(site.Data);
        if (before != "never run")
        {
            var earlier = await site.RunService(disk.Launcher);
            await disk.Shell(
                "\"$@\"",
                [.. Executable.Words, "record", site.Rig.Gateway, "installed", "D4", "--by", "test"]
            );
            await earlier.Signal(before == "killed" ? "KILL" : "TERM");
            await earlier.Exited();
        }

        await (trouble == "full" ? disk.Fill() : disk.MakeReadOnly());
        var service = await site.RunService(disk.Launcher);

        await Outlast(site, service, disk.Mend);
        Assert.Equal(
            before != "never run",
            site.PublishedAdvice.Last(advice => advice.Recording == false)
                .Selected.Except(site.PublishedAdvice[^1].Add)
                .Contains("D4")
        );
        await AssertBypassStoredOnce(site, disk);
    }

    /// <summary>
    /// Needs no right to mount, and fails writes to files that are open already, as a disk does that turns read-only.
    /// </summary>
    [Fact]
    public async Task Writes_that_begin_to_fail_under_the_service_are_outlasted()
    {
        var prlimit = Outside.Program("prlimit", "util-linux");
        using var site = await Site.StartAsync();
        var service = await site.RunService("sh", "-c", "trap '' XFSZ; exec \"$@\"", "sh");
        await site.UntilAdvice("recorded advice", advice => advice.Recording == true);

        await ChildProcess.Run(prlimit, $"--pid={service.Id}", "--fsize=0:");

        await Outlast(site, service, () => ChildProcess.Run(prlimit, $"--pid={service.Id}", "--fsize=unlimited:"));
        AssertBypassStoredOnce(site.Data);
    }

    private static async Task Outlast(Site site, ChildProcess service, Func<Task> mend)
    {
        await site.Rig.Bypass(true);
        await site.UntilAdvice("unrecorded advice about the bypass", advice =>
            advice is { Recording: false, Unavailable: ["S3"] }
        );
        Assert.DoesNotContain(site.PublishedEvents, item => item.Type == EventTypes.BypassStarted);

        await mend();

        await site.UntilAdvice("recorded advice again", advice => advice is { Recording: true, Unavailable: ["S3"] });
        await Wait.Until(
            () => site.PublishedEvents.Exists(item => item.Type == EventTypes.RecordingResumed),
            "the events that were held back",
            () => service.Error
        );
        Assert.Contains(site.PublishedEvents, item => item.Type == EventTypes.BypassStarted);
        await Site.Stop(service);
    }

    private static async Task AssertBypassStoredOnce(Site site, SmallDisk disk)
    {
        await disk.Shell("cp -r \"$0\" \"$1\"", site.Beside("copy"));
        AssertBypassStoredOnce(site.Beside("copy"));
    }

    private static void AssertBypassStoredOnce(string folder)
    {
        using var ledger = LedgerReader.Open(folder);
        Assert.Single(ledger.Events(new(Type: EventTypes.BypassStarted)));
        Assert.Equal(1, ledger.Saved.Evidence!.Tallies.Measures["S3"].Bypasses);
        Assert.Equal(ledger.Saved.LastEventSequence, ledger.Backup(Path.Combine(folder, "checked.db")));
    }
}
