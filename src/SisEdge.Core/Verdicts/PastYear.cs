using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Verdicts;

/// <summary>A time, in plant hours, through which a hazard had one frequency, per year.</summary>
public readonly record struct RiskSpan(double From, double To, double Frequency);

/// <summary>
/// Each hazard's frequency through the last 365 days: at today's rates, with the bypasses, faults, temporary measures
/// and stops that really happened. At any other time, before the ledger too, everything counts as working.
/// </summary>
internal sealed class PastYear
{
    private readonly RiskModel model;
    private readonly List<StateSpan>?[] spans;
    private readonly double?[] restored;
    private readonly List<RiskSpan>?[] departures;

    /// <param name="earlier">
    /// Spans that ended before the year. With these, it reaches back to the first of them.
    /// </param>
    public PastYear(RiskModel model, IReadOnlyList<StateSpan>? earlier = null)
    {
        this.model = model;
        Start = earlier is null ? model.Evidence.Hours - Rate.HoursPerYear : double.MinValue;
        Variations = new(model);
        spans = new List<StateSpan>?[model.Plant.Hazards.Count];
        restored = new double?[spans.Length];
        departures = new List<RiskSpan>?[spans.Length];
        foreach (var span in (earlier ?? []).Concat(Variations.EndedSpans()).Concat(Variations.OpenSpans))
        {
            foreach (var hazard in Variations.HazardsOf(Circumstance.Of(span)))
            {
                (spans[hazard] ??= []).Add(span);
            }
        }
    }

    public Variations Variations { get; }

    private double Start { get; }

    /// <summary>Today's frequency with everything working, and no temporary measure or stop in force.</summary>
    public double Restored(int hazard) =>
        restored[hazard] ??= Standing(hazard).Any() ? Variations.Frequency(hazard, []) : model.Frequency(hazard);

    /// <summary>Today's frequency with what is out, and no temporary measure or stop in force.</summary>
    public double Uncovered(int hazard) =>
        Standing(hazard).Select(Circumstance.Of).Where(item => item.IsOutage).ToList() is { Count: > 0 } outages
            ? Variations.Frequency(hazard, outages)
            : Restored(hazard);

    /// <summary>The spans that bear on the hazard and have not ended.</summary>
    public IEnumerable<StateSpan> Standing(int hazard) => spans[hazard]?.Where(span => span.To is null) ?? [];

    public double Average(int hazard)
    {
        var usual = Restored(hazard);
        return usual + Departures(hazard).Sum(span => (span.Frequency - usual) * Years(span, Start));
    }

    /// <summary>The part of the average that fell in outages.</summary>
    public double InOutages(int hazard) =>
        Departures(hazard)
            .Where(span => span.Frequency > Restored(hazard))
            .Sum(span => span.Frequency * Years(span, Start));

    /// <summary>What outages since a plant hour have added to the average.</summary>
    public double AddedSince(int hazard, double hour)
    {
        var usual = Restored(hazard);
        return Departures(hazard).Sum(span => Math.Max(0, span.Frequency - usual) * Years(span, hour));
    }

    /// <summary>The times at which the frequency was not the <see cref="Restored"/> one, in order.</summary>
    public IReadOnlyList<RiskSpan> Departures(int hazard) =>
        spans[hazard] is { } own ? departures[hazard] ??= Sweep(hazard, own) : [];

    private static double Years(RiskSpan span, double since) =>
        Math.Max(0, span.To - Math.Max(span.From, since)) / Rate.HoursPerYear;

    private List<RiskSpan> Sweep(int hazard, List<StateSpan> own)
    {
        var edges = Edges(own, isEvent: true)
            .Concat(Edges(Variations.InstalledLater(hazard), isEvent: false))
            .OrderBy(edge => edge.At)
            .ThenBy(edge => !edge.Begins);
        List<Circumstance> holding = [];
        List<Circumstance> notYet = [];
        List<RiskSpan> found = [];
        var from = Start;
        foreach (var edge in edges)
        {
            if (holding.Count > 0 && edge.At > from)
            {
                found.Add(new(from, edge.At, During(hazard, holding, notYet)));
            }

            from = edge.At;
            var list = edge.IsEvent ? holding : notYet;
            if (edge.Begins)
            {
                list.Add(edge.What);
            }
            else
            {
                list.Remove(edge.What);
            }
        }

        return found;
    }

    private IEnumerable<Edge> Edges(IEnumerable<StateSpan> of, bool isEvent)
    {
        var now = model.Evidence.Hours;
        foreach (var span in of)
        {
            yield return new(Math.Clamp(span.From, Start, now), Begins: true, Circumstance.Of(span), isEvent);
            yield return new(Math.Clamp(span.To ?? now, Start, now), Begins: false, Circumstance.Of(span), isEvent);
        }
    }

    /// <param name="notYet">
    /// Measures that came later. They did not help during an outage, so buying one erases none.
    /// </param>
    private double During(int hazard, List<Circumstance> holding, List<Circumstance> notYet)
    {
        Circumstance[] all = holding.Exists(item => item.IsOutage) ? [.. holding, .. notYet] : [.. holding];
        var frequency = Variations.Frequency(hazard, all);
        if (!holding.Exists(item => item.Kind == SpanKind.Stopped))
        {
            return frequency;
        }

        // Idle time is in the equipment's duty already, so a stop can make up for an outage and no more.
        var running = Variations.Frequency(hazard, Array.FindAll(all, item => item.Kind != SpanKind.Stopped));
        return Math.Max(frequency, Math.Min(running, Restored(hazard)));
    }

    /// <param name="IsEvent">False for the time before a measure was installed, which is no outage by itself.</param>
    private sealed record Edge(double At, bool Begins, Circumstance What, bool IsEvent);
}
