namespace SisEdge.App.Tests.WireTrial;

/// <summary>
/// The whole service against the simulator's own truth, on a virtual clock, with lost replies, pulled cables, reboots,
/// STOP, frozen registers, ripple, restarts and crashes mixed at random.
/// </summary>
public sealed class WireTrialTests(ITestOutputHelper output)
{
    [Fact]
    public Task A_hundred_faults_give_no_false_all_clear_and_no_false_or_missing_event() => Trial(first: 2, runs: 2);

    [Fact]
    public Task Neither_do_five_hundred()
    {
        LongTrial.OnlyInCi();
        return Trial(first: 6, runs: 10);
    }

    /// <summary>Explicit, since it takes minutes.</summary>
    [Fact(Explicit = true)]
    public Task Neither_do_ten_thousand() => Trial(first: 0, runs: 204);

    private async Task Trial(int first, int runs)
    {
        List<string> findings = [];
        List<(TrialRun Run, TrialAudit Audit)> results = [];
        for (var seed = first; seed < first + runs; seed++)
        {
            using var run = new TrialRun(seed);
            var events = await run.RunAsync();
            var audit = new TrialAudit(run, events).Check();
            results.Add((run, audit));
            findings.AddRange(audit.Findings.Select(finding => $"Seed {seed}, {finding}"));
            if (audit.Findings.Count > 0)
            {
                var recorded = events.Select(item =>
                    $"{(item.Time - VirtualClock.Start).TotalSeconds:0.00} s: {item.Type} {item.Subject}"
                );
                output.WriteLine($"Seed {seed}, {string.Join("; ", audit.Findings)}");
                output.WriteLine(
                    $"Seed {seed}: {string.Join("; ", run.Diary.Concat(run.Truth.Diary).Concat(recorded))}"
                );
            }
        }

        var seconds = results.Sum(result => result.Run.Seconds);
        var allClear = results.Sum(result => result.Run.AllClearSeconds) / seconds;
        var visible = results.Sum(result => result.Audit.Visible);
        output.WriteLine(
            $"{runs * TrialRun.Faults} faults in {seconds / 3600:0.0} h; met for {allClear:P0} of the time; "
                + $"{results.Sum(result => result.Audit.EventsChecked)} events checked; {visible} had to be seen; "
                + $"the latest all-clear came {results.Max(result => result.Run.LongestFalseAllClear.Seconds):0.0} s "
                + "into danger"
        );
        Assert.True(findings.Count == 0, string.Join('\n', findings));

        // A service that never said "met", or a trial in which nothing could be seen, would pass for nothing.
        Assert.InRange(allClear, 0.15, 1);
        Assert.InRange(visible, runs, int.MaxValue);
    }
}
