using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// Judges each demand on a measure. A verdict is given only where the samples prove it; otherwise the demand is counted
/// as unjudged, which earns no credit and no blame. An episode is one demand however it ripples, and yet it is a failed
/// one if, at any time in it, the demand is seen to stand unanswered for the response time.
/// </summary>
internal sealed class DemandWatcher : IWatcher
{
    private readonly Measure measure;
    private readonly TestMode? test;
    private readonly Journal journal;
    private readonly Episode demand;
    private readonly ConditionTimer acted;
    private readonly double responseHours;

    /// <summary>The episodes that say that the demand has no verdict yet, has been answered, or has failed.</summary>
    private readonly string awaited;
    private readonly string answered;
    private readonly string failed;

    /// <summary>The time of the last sample, if it could tell everything.</summary>
    private double? lastGoodAt;

    private bool wasExcused;
    private double beganAt;
    private double lastDemandedAt = double.NegativeInfinity;

    /// <summary>
    /// Every sample since the demand began was good and soon after the one before, which showed it at rest.
    /// </summary>
    private bool timeable;

    /// <summary>For how many samples in a row the measure has been tripped; more than one if it was found so.</summary>
    private int trippedSamples = 2;

    /// <summary>
    /// How long the demand has been seen to stand unanswered, and since when if it did at the last sample.
    /// </summary>
    private double unansweredHours;
    private double? unansweredAt;

    /// <param name="test">Samples before this does.</param>
    public DemandWatcher(Measure measure, TestMode? test, Journal journal, SignalView view)
    {
        this.measure = measure;
        this.test = test;
        this.journal = journal;
        demand = new(view.Follow(measure.DemandWhen!), "demand:" + measure.Id, measure.Rearm, journal);
        acted = view.Follow(measure.ActedWhen!);
        responseHours = measure.ResponseTime!.Value.TotalHours + ConditionTimer.Rounding;
        beganAt = journal.Hours;
        awaited = "awaited:" + measure.Id;
        answered = "answered:" + measure.Id;
        failed = "demand_failed:" + measure.Id;
    }

    public IEnumerable<string> Signals => Demand.Signals.Concat(acted.Signals).Concat(test?.Signals ?? []);

    /// <summary>Whether a trip at this moment could be the answer to a demand.</summary>
    public bool ExplainsTrip =>
        Demand.Truth != false
        || Now - lastDemandedAt <= responseHours
        || journal.Episodes.Contains(awaited)
        || (demand.UnderWay && journal.Episodes.Contains(failed));

    public bool CanBeSeen => Demand.Truth is not null;

    /// <summary>The time up to which both the demand and the action have been seen.</summary>
    public double Now => Math.Min(Demand.Oldest, acted.Oldest);

    private ConditionTimer Demand => demand.Condition;

    public void Sample()
    {
        var begins = demand.Sample();
        var hasActed = acted.Sample(standing: journal.Episodes.Contains(TripWatcher.EpisodeOf(measure)));
        var excused = test is null ? false : test.Excuses;
        var tally = journal.Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);
        var good = Demand.Truth is not null && hasActed is not null && excused is not null;
        var inStep = good && Now - lastGoodAt <= responseHours;
        if (tally.InstalledOption(measure) is { } option)
        {
            if (begins && excused != true)
            {
                Begin(hasActed);
            }

            timeable &= inStep;
            CountUnanswered(hasActed == false && excused != true && !tally.Bypassed.Holds);
            Judge(measure.Options[option], hasActed, excused, tally.Bypassed.Holds);
        }
        else
        {
            journal.Episodes.Remove(awaited);
        }

        lastDemandedAt = Demand.Truth == true ? Demand.Newest : lastDemandedAt;
        lastGoodAt = good ? Now : null;
        trippedSamples = hasActed == false ? 0 : Math.Min(trippedSamples + 1, 2);
        wasExcused = excused == true;
    }

    private void Begin(bool? hasActed)
    {
        demand.Begin();
        if (wasExcused && hasActed == true)
        {
            // It is the demand of the test that has just ended, and it has been answered.
            journal.Episodes.Add(answered);
            return;
        }

        journal.Episodes.Remove(answered);
        journal.Episodes.Remove(failed);
        if (journal.Episodes.Add(awaited))
        {
            // A trip may be read one poll before its demand; one that is older shows nothing.
            beganAt = Demand.Newest;
            timeable = trippedSamples <= 1;
        }
    }

    /// <param name="shouldAct">It has not acted, and nothing excuses it.</param>
    private void CountUnanswered(bool shouldAct)
    {
        var isAwaited = journal.Episodes.Contains(awaited);
        if (Demand.Truth == false)
        {
            // An action may be a mere pulse, so only a further crossing calls for another.
            journal.Episodes.Remove(answered);
        }

        if (unansweredAt is { } since && Demand.Truth is not null)
        {
            unansweredHours += Math.Max(0, Now - since);
        }

        // Until its first verdict, a demand that ripples adds up. After that it has to stand without a break.
        var stands = isAwaited ? Demand.Truth == true : Demand.Held && !journal.Episodes.Contains(answered);
        if (!shouldAct || Demand.Truth is null || (!stands && !isAwaited))
        {
            unansweredHours = 0;
        }

        unansweredAt = shouldAct && stands ? Math.Max(unansweredAt ?? Demand.Newest, Now) : null;
    }

    private void Judge(MeasureOption option, bool? hasActed, bool? excused, bool bypassed)
    {
        if (hasActed == true && Demand.Truth == true)
        {
            journal.Episodes.Add(answered);
        }

        if (unansweredAt is not null && unansweredHours > responseHours && journal.Episodes.Add(failed))
        {
            Conclude(MeasureEvents.Trial(EventTypes.DemandFailed, measure, option));
        }

        if (!journal.Episodes.Contains(awaited))
        {
            return;
        }

        var taken = Math.Max(0, acted.Newest - beganAt);
        if (hasActed == true && timeable && taken <= responseHours && excused == false)
        {
            Conclude(MeasureEvents.Trial(EventTypes.Demand, measure, option, seconds: Math.Round(taken * 3600, 3)));
        }
        else if (WhyUnjudged(hasActed, excused, bypassed) is { } why)
        {
            Conclude(MeasureEvents.About(measure, EventTypes.DemandUnjudged, $"had a demand; {why}"));
        }
    }

    /// <summary>Null while a verdict may yet be reached.</summary>
    private string? WhyUnjudged(bool? hasActed, bool? excused, bool bypassed)
    {
        var late = Now - beganAt > responseHours;
        var lost = Demand.Truth is null || hasActed is null;
        return (hasActed, excused) switch
        {
            (_, true) => "a test began before it had acted",
            (true, _) => "it acted, but the signals cannot show that it did so in time",
            _ when late && bypassed => "it was bypassed",
            _ when late && lost => "its signals were lost",
            _ when Demand.Truth == false && Now - lastDemandedAt > responseHours =>
                "the demand ended before it had acted",
            _ => null,
        };
    }

    private void Conclude(PlantEvent verdict)
    {
        journal.Episodes.Remove(awaited);
        journal.Add(verdict);
        unansweredHours = 0;
    }
}
