using SisEdge.App.Service.Recording;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;

namespace SisEdge.App.Service.Advising;

/// <summary>
/// Numbers and dates advice. Only a material change is stored; a heartbeat repeats the stored figures, so each can be
/// replayed.
/// </summary>
/// <param name="tick">How often the loop asks for <see cref="Current"/>, at the least.</param>
internal sealed class AdviceIssuer(Bookkeeper books, TimeSpan heartbeat, TimeSpan tick, TimeProvider time)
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
        storedTallies = evidence.Tallies;
        published = null;
        books.Add(new Ledger.StoredAdvice(stored, evidence));
        sinceStored.Restart();
        return true;
    }

    /// <summary>What to publish for advice that still holds.</summary>
    /// <param name="isTick">
    /// Only a round that the timer has started may repeat the advice, so that it keeps its period.
    /// </param>
    public Advice Current(bool isTick)
    {
        var recording = books.Problem is null;
        var heartbeatDue = isTick && sincePublished.Elapsed > heartbeat - (tick * 0.9);
        if (published is null)
        {
            published = stored! with { Recording = recording };
            sincePublished.Restart();
        }
        else if (heartbeatDue || published.Recording != recording)
        {
            published = published with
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
