using SisEdge.Core.Observation;

namespace SisEdge.App.Tests.WireTrial;

/// <summary>Holds what the service recorded and showed against what really happened.</summary>
internal sealed class TrialAudit(TrialRun run, IReadOnlyList<PlantEvent> events)
{
    /// <summary>
    /// The heartbeat's 'within', two timeouts for each of two addresses, and a second, as docs/signals.md says.
    /// </summary>
    public const double DelaySeconds = TrialFiles.WithinSeconds + (4 * TroubledPlc.TimeoutSeconds) + 1;

    /// <summary>
    /// After trouble, the longest wait before a retry and three slow beats; before it, one beat and a poll.
    /// </summary>
    private const double Recovery = 10;
    private const double Vouching = 1.5;

    public List<string> Findings { get; } = [];

    public int EventsChecked { get; private set; }

    /// <summary>The failures, bypasses and failed demands that lasted long enough to be seen.</summary>
    public int Visible { get; private set; }

    public TrialAudit Check()
    {
        var truth = run.Truth;
        if (run.LongestFalseAllClear is { Seconds: > DelaySeconds } late)
        {
            Findings.Add($"{late.At:0.00} s: the verdict was met after {late.Seconds:0.0} s of danger");
        }

        CheckState(EventTypes.BypassStarted, EventTypes.BypassEnded, "GUARD", truth.Bypass);
        CheckState(EventTypes.Fault, EventTypes.FaultCleared, "AIR", truth.AirLoss);
        var failures = Match(EventTypes.Failure, "GAUGE", truth.StuckGauge.All);
        RequireVisible("failure", truth.StuckGauge, failures, TrialFiles.HoldSeconds, TrialFiles.RearmSeconds);
        for (var tank = 0; tank < 3; tank++)
        {
            CheckTrip($"TRIP{tank + 1}", truth.Demand[tank], truth.Unanswered[tank], truth.Shut[tank]);
        }

        return this;
    }

    private static bool Overlap(Spell a, Spell b) => a.From < b.To && b.From < a.To;

    private void CheckState(string start, string end, string subject, Spells spells)
    {
        RequireVisible(start, spells, Match(start, subject, spells.All), lasting: 0.5, rest: 0.5);
        Match(end, subject, [.. spells.Between(run.Seconds).Skip(1)]);
    }

    private void CheckTrip(string trip, Spells demands, Spells unanswered, Spells shut)
    {
        List<Spell> failed = [.. unanswered.All.Where(spell => spell.To - spell.From > TrialFiles.ResponseSeconds - 1)];
        List<Spell> answered =
        [
            .. demands.All.Where(demand =>
                shut.All.Any(spell =>
                    Overlap(spell, demand) && spell.From - demand.From < TrialFiles.ResponseSeconds + 1
                )
            ),
        ];
        var credited = Match(EventTypes.Demand, trip, answered);
        var blamed = Match(EventTypes.DemandFailed, trip, failed);
        Match(
            EventTypes.SpuriousTrip,
            trip,
            [.. shut.All.Where(spell => !demands.All.Any(demand => Overlap(spell, demand)))]
        );

        // A demand that was awaited when the service went down is closed once its signals say what became of it.
        var unjudged = Match(EventTypes.DemandUnjudged, trip, demands.All, delay: double.PositiveInfinity);
        foreach (var twice in credited.Intersect(unjudged))
        {
            Findings.Add($"{twice.From:0.00} s: a demand on {trip} was counted twice");
        }

        RequireVisible(
            $"failed demand on {trip}",
            unanswered,
            blamed,
            TrialFiles.ResponseSeconds + 1,
            TrialFiles.RearmSeconds
        );
    }

    /// <summary>Gives each event a true spell of its own, and returns those spells.</summary>
    private HashSet<Spell> Match(string type, string subject, IReadOnlyList<Spell> spells, double delay = DelaySeconds)
    {
        HashSet<Spell> taken = [];
        foreach (var item in events.Where(item => item.Type == type && item.Subject == subject))
        {
            EventsChecked++;
            var at = (item.Time - VirtualClock.Start).TotalSeconds;
            var latest = spells.Where(spell => spell.From <= at + 0.01 && at <= spell.To + delay).TakeLast(2).Reverse();
            if (latest.FirstOrDefault(spell => !taken.Contains(spell)) is not { } spell || !taken.Add(spell))
            {
                Findings.Add($"{at:0.00} s: {type} of {subject} did not happen, or was counted twice");
            }
        }

        return taken;
    }

    /// <summary>
    /// Each spell that could be seen to last, after a rest that could be seen, must have been counted.
    /// </summary>
    private void RequireVisible(string what, Spells spells, HashSet<Spell> counted, double lasting, double rest)
    {
        foreach (var (spell, before) in spells.All.Zip(spells.Between(run.Seconds)))
        {
            if (CouldBeSeen(spell, lasting + 0.5) && CouldBeSeen(before, rest + 0.5))
            {
                Visible++;
                if (!counted.Contains(spell))
                {
                    Findings.Add($"{spell.From:0.00} s to {spell.To:0.00} s: a {what} was not counted");
                }
            }
        }
    }

    private bool CouldBeSeen(Spell spell, double seconds) =>
        run
            .Trouble.Between(run.Seconds)
            .Any(calm =>
                Math.Min(spell.To, calm.To - Vouching) - Math.Max(spell.From, calm.From + Recovery) >= seconds
            );
}
