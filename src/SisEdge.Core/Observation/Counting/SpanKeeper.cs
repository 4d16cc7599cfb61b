using System.Collections.Immutable;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation.Counting;

/// <summary>Opens and ends the spans of one entry at one plant hour.</summary>
internal readonly record struct SpanKeeper(PlantSection Section, string Id, double Hours)
{
    /// <summary>The most ended spans that are kept apart for one state of one entry.</summary>
    private const int MostSpans = 64;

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
            EndedSpans = Limited(ended, open),
        };
    }

    /// <summary>
    /// Where there are too many spans like this one, the two that lie closest are joined by moving the earlier one up
    /// to the later. No hour is lost, and none leaves the past year sooner.
    /// </summary>
    private static ImmutableList<StateSpan> Limited(ImmutableList<StateSpan> ended, StateSpan like)
    {
        var own = ended.FindAll(span => span.Id == like.Id && span.Kind == like.Kind && span.Section == like.Section);
        if (own.Count <= MostSpans)
        {
            return ended;
        }

        var (earlier, later) = own.Zip(own.Skip(1)).MinBy(pair => pair.Second.To - pair.First.From);
        var joined = later with { From = later.From - (earlier.To!.Value - earlier.From) };
        return ended.Remove(earlier).Replace(later, joined);
    }
}
