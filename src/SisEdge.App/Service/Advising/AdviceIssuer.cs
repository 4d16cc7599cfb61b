using SisEdge.App.Service.Recording;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.App.Service.Advising;

/// <summary>Numbers and dates advice. Only a material change is stored; a heartbeat repeats the stored figures, so each can be replayed.</summary>
/// <param name="lookEvery">How often the loop asks for <see cref="Current"/>, at the least.</param>
internal sealed class AdviceIssuer(Bookkeeper books, TimeSpan heartbeat, TimeSpan lookEvery, TimeProvider time)
{
    /// <summary>Reasons quote hours, which move on without changing the advice.</summary>
    private static readonly TimeSpan RewordEvery = TimeSpan.FromMinutes(5);

    private readonly IntervalTimer sinceStored = new(time);
    private readonly IntervalTimer sincePublished = new(time);
    private Advice? stored;
    private Tallies? storedTallies;
    private Advice? published;

    /// <summary>Returns whether the advice is a new revision.</summary>
    public bool Offer(Advice advice, Evidence evidence, bool simulated)
    {
        advice = advice with { Simulated = simulated };
        var mayReword = sinceStored.Elapsed >= RewordEvery || !ReferenceEquals(evidence.Tallies, storedTallies);
        if (
            stored is not null
            && !ChangeThresholds.Differs(advice, stored)
            && !(mayReword && !advice.Reasons.SequenceEqual(stored.Reasons))
        )
        {
            return false;
        }

        var sequence = books.NextAdviceSequence();
        stored = advice with
        {
            Sequence = sequence,
            Revision = sequence,
            Time = time.GetUtcNow(),
            HeartbeatSeconds = heartbeat.TotalSeconds,
            Recording = true,
        };
        (storedTallies, published) = (evidence.Tallies, null);
        books.Add(new Ledger.StoredAdvice(stored, evidence));
        sinceStored.Restart();
        return true;
    }

    /// <summary>What to publish. Call it after saving, and only while the advice holds.</summary>
    public Advice Current()
    {
        var recording = books.Problem is null;
        if (
            published is null
            || published.Recording != recording
            || sincePublished.Elapsed > heartbeat - (lookEvery * 0.9)
        )
        {
            published = published is null
                ? stored! with
                {
                    Recording = recording,
                }
                : published with
                {
                    Recording = recording,
                    Sequence = books.NextAdviceSequence(),
                    Time = time.GetUtcNow(),
                };
            sincePublished.Restart();
        }

        return published;
    }
}
