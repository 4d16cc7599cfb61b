using SisEdge.Core.Units;

namespace SisEdge.Core.Observation.Counting;

/// <summary>Opens and ends the spans of one entry at one plant hour.</summary>
internal readonly record struct SpanKeeper(PlantSection Section, string Id, double Hours)
{
    public Tallies Follow(Tallies tallies, SpanKind kind, bool held, bool holds)
    {
        if (held == holds)
        {
            return tallies;
        }

        var opened = new StateSpan(kind, Section, Id, Hours);
        if (holds)
        {
            return tallies with { OpenSpans = tallies.OpenSpans.Add(opened) };
        }

        // A sum that the first release saved has states without spans.
        if (tallies.OpenSpans.Find(span => span with { From = opened.From } == opened) is not { } open)
        {
            return tallies;
        }

        var ended = Hours > open.From ? tallies.EndedSpans.Add(open with { To = Hours }) : tallies.EndedSpans;
        while (ended is [var oldest, ..] && oldest.To < Hours - Rate.HoursPerYear)
        {
            ended = ended.RemoveAt(0);
        }

        return tallies with
        {
            OpenSpans = tallies.OpenSpans.Remove(open),
            EndedSpans = ended,
        };
    }
}
