using System.Runtime.InteropServices;
using SisEdge.Core;
using SisEdge.Core.Observation.Past;
using SisEdge.Files.Input;

namespace SisEdge.Files.Exports;

/// <summary>Hands over the values of an export in time order, whatever order the file has.</summary>
public sealed class HistorianExport
{
    private readonly ExportRequest request;
    private readonly Problems problems;
    private readonly SignalNames names;

    private HistorianExport(ExportRequest request)
    {
        this.request = request;
        problems = new(request.Path);
        names = new(request.Signals);
        foreach (
            var (role, column) in request
                .Map.Select(ExportLayout.Split)
                .Where(entry => !ExportLayout.IsRole(entry.Role))
        )
        {
            names.Add(
                column,
                names.Find(role) is >= 0 and var signal
                    ? signal
                    : throw new BadInputException(
                        $"--map: '{role}' is not time, date, tag, value, quality or the id of a signal."
                    )
            );
        }
    }

    /// <param name="begin">
    /// Gives what takes the values. A file in time order is never held in memory. One that turns out not to be is
    /// read again and sorted, and this is then called a second time, for a fresh start.
    /// </param>
    /// <exception cref="BadInputException">Names the file, the line and the remedy.</exception>
    public static ExportSummary Read(ExportRequest request, Func<Action<PastValue>> begin)
    {
        var export = new HistorianExport(request);
        var summary = export.ReadInOrder(begin()) ?? export.ReadAndSort(begin());
        return summary.SignalsWithoutRows.Count < request.Signals.Count ? summary : throw export.NothingFound(summary);
    }

    private static void PutOldestFirst(List<WrittenValue> values, int signalCount)
    {
        var lastOfSignal = new long[signalCount];
        var forwards = 0L;
        var lastOfAny = 0L;
        var forwardsOverall = 0L;
        foreach (var value in values)
        {
            var ticks = Math.Abs(value.Ticks);
            forwardsOverall += lastOfAny == 0 ? 0 : Math.Sign(ticks - lastOfAny);
            lastOfAny = ticks;
            if (value.Signal >= 0)
            {
                forwards += lastOfSignal[value.Signal] == 0 ? 0 : Math.Sign(ticks - lastOfSignal[value.Signal]);
                lastOfSignal[value.Signal] = ticks;
            }
        }

        if ((forwards == 0 ? forwardsOverall : forwards) < 0)
        {
            values.Reverse();
        }
    }

    private ExportSummary? ReadInOrder(Action<PastValue> take)
    {
        using var rows = new ExportRows(request, names, problems, FindDateOrder);
        var timeline = new UtcTimeline(request, problems);
        var last = 0L;
        var inOrder = rows.Read(written =>
        {
            var value = timeline.Place(written);
            if (value.Ticks < last)
            {
                return false;
            }

            last = value.Ticks;
            take(value);
            return true;
        });
        return inOrder ? rows.Summary : null;
    }

    private ExportSummary ReadAndSort(Action<PastValue> take)
    {
        using var rows = new ExportRows(request, names, problems, FindDateOrder);
        var values = new List<WrittenValue>();
        rows.Read(written =>
        {
            values.Add(values.Count < ExportLimits.ValuesToSort ? written : throw TooManyToSort());
            return true;
        });
        PutOldestFirst(values, request.Signals.Count);

        // Each value's line becomes its place in the list, so that those of one instant keep their order.
        var timeline = new UtcTimeline(request, problems);
        var span = CollectionsMarshal.AsSpan(values);
        for (var place = 0; place < span.Length; place++)
        {
            span[place] = span[place] with { Ticks = timeline.Place(span[place]).Ticks, Line = place };
        }

        span.Sort((a, b) => a.Ticks != b.Ticks ? a.Ticks.CompareTo(b.Ticks) : a.Line - b.Line);
        values.ForEach(value => take(new(value.Ticks, value.Signal, value.Value)));
        return rows.Summary;
    }

    private DateOrder? FindDateOrder()
    {
        using var rows = new ExportRows(request with { Progress = null }, names, problems, settleOrder: null);
        rows.Read(_ => rows.DateOrder is null);
        return rows.DateOrder;
    }

    private BadInputException TooManyToSort() =>
        problems.Refusal(
            0,
            $"the file is not in time order, and is over the limit of {ExportLimits.ValuesToSort:N0} values for such "
                + "a file; export it oldest first, or year by year"
        );

    private BadInputException NothingFound(ExportSummary summary) =>
        problems.Refusal(
            0,
            summary.Rows == 0 || summary.UnknownTags.Count == 0
                ? $"no row has a time such as {WrittenTime.Example} and a value; check the columns: "
                    + $"the file was read as {summary.Layout}"
                : "no tag is a signal's id or tag. "
                    + $"The tags are {Core.Units.Figures.List([.. summary.UnknownTags.Select(Problems.Quote)], 12)}; "
                    + "give each signal its 'tag' in the gateway file"
        );
}
