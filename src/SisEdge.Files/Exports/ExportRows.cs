using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Observation.Past;
using SisEdge.Files.Input;
using Sylvan.Data.Csv;

namespace SisEdge.Files.Exports;

/// <summary>A value with its time as the file wrote it.</summary>
/// <param name="Ticks">Negative for a local time, which has yet to be put into UTC.</param>
internal readonly record struct WrittenValue(long Ticks, double Value, int Signal, int Line);

/// <summary>Reads an export once from top to bottom.</summary>
internal sealed class ExportRows : IDisposable
{
    private const int RowsBetweenReports = 1 << 16;

    private readonly ExportRequest request;
    private readonly SignalSettings[] signals;
    private readonly SignalNames names;
    private readonly ExportText text;
    private readonly ExportLayout layout;
    private readonly CellReader cells;
    private readonly RowTimes times;
    private readonly string[] headingWords;
    private readonly bool[] hasRows;
    private readonly HashSet<string> unknownTags;
    private readonly Problems problems;
    private int line;
    private long rows;

    public ExportRows(ExportRequest request, SignalNames names, Problems problems, Func<DateOrder?>? settleOrder)
    {
        this.request = request;
        this.names = names;
        this.problems = problems;
        signals = [.. request.Signals];
        hasRows = new bool[signals.Length];
        text = ExportText.Open(request.Path, problems, headings => ExportLayout.Score(headings, request, names));
        try
        {
            layout = new(text, request, names, problems);
        }
        catch (BadInputException)
        {
            text.Dispose();
            throw;
        }

        cells = new(request, text.Delimiter, Refusal);
        times = new(request, layout.TimeIsUtc, settleOrder, Refusal);
        headingWords = [.. text.Headings.Select((_, column) => layout.WordAt(column))];
        unknownTags = [.. layout.UnknownTags];
    }

    /// <summary>The order of day and month, once a date has shown it.</summary>
    public DateOrder? DateOrder => times.Order;

    public ExportSummary Summary =>
        new(
            layout.ToString(),
            rows,
            [.. unknownTags.Where(tag => tag != ExportSummary.SimulatedHeading)],
            [.. signals.Where((_, index) => !hasRows[index]).Select(signal => signal.Id)],
            cells.Unreadable,
            unknownTags.Contains(ExportSummary.SimulatedHeading)
        );

    /// <summary>False if <paramref name="take"/> returned false, which stops the reading.</summary>
    public bool Read(Func<WrittenValue, bool> take)
    {
        line = text.HeadingLine;
        try
        {
            using var row = text.Rows();
            row.Read();
            for (line++; row.Read(); line++)
            {
                CheckWidth(row);
                if (!(layout.Tag is { } tag ? ReadLong(row, tag, take) : ReadWide(row, take)))
                {
                    return false;
                }

                if (line % RowsBetweenReports == 0)
                {
                    Report();
                }
            }

            return true;
        }
        catch (CsvRecordTooLargeException)
        {
            throw Refusal(
                $"the row is over the limit of {Limits.CsvRowLength:N0} characters; look for a missing closing quote"
            );
        }
        catch (CsvFormatException)
        {
            throw Refusal("a quote is not closed, or text follows its end; put the whole cell in quotes");
        }
    }

    public void Dispose() => text.Dispose();

    private static ReadOnlySpan<char> Cell(CsvDataReader row, int column) =>
        column < row.RowFieldCount ? ExportText.Bare(row.GetFieldSpan(column)) : [];

    private bool ReadLong(CsvDataReader row, int tagColumn, Func<WrittenValue, bool> take)
    {
        var tag = Cell(row, tagColumn);
        var signal = names.Find(tag);
        if (TimeOf(row) is not { } ticks)
        {
            return signal < 0 ? SkipRemark(row) : throw NoTime(row);
        }

        rows++;
        if (signal >= 0)
        {
            return take(new(ticks, ValueOf(row, signal, Cell(row, layout.Value), layout.Quality), signal, line));
        }

        // WinCC marks the start and end of logging with rows of its own.
        if (tag is ['$', 'R', 'T', '_', .. var marker, '$'])
        {
            return marker is "COUNT" || take(new(ticks, 0, marker is "ON" ? signal : PastValue.LoggingStopped, line));
        }

        if (unknownTags.Count < ExportLimits.UnknownTagsListed)
        {
            unknownTags.GetAlternateLookup<ReadOnlySpan<char>>().Add(tag);
        }

        return take(new(ticks, 0, signal, line));
    }

    private bool ReadWide(CsvDataReader row, Func<WrittenValue, bool> take)
    {
        if (TimeOf(row) is not { } ticks)
        {
            var holdsValues = layout.Signals.Any(column => Cell(row, column.Value) is [>= '0' and <= '9', ..]);
            return holdsValues ? throw NoTime(row) : SkipRemark(row);
        }

        rows++;
        var goOn = true;
        var anyValue = false;
        foreach (var column in layout.Signals)
        {
            // An empty cell means that the value has not changed.
            var cell = Cell(row, column.Value);
            if (!cell.IsEmpty)
            {
                anyValue = true;
                goOn &= take(new(ticks, ValueOf(row, column.Signal, cell, column.Quality), column.Signal, line));
            }
        }

        // A row of nothing but its time is how a report on a fixed grid shows that the historian had no data.
        return anyValue || !HoldsOtherTags(row) ? goOn : take(new(ticks, 0, PastValue.OtherTag, line));
    }

    private bool HoldsOtherTags(CsvDataReader row) =>
        Enumerable
            .Range(0, row.RowFieldCount)
            .Any(column => column != layout.Time && column != layout.Date && !Cell(row, column).IsEmpty);

    private double ValueOf(CsvDataReader row, int signal, ReadOnlySpan<char> cell, int? quality)
    {
        hasRows[signal] = true;
        return quality is { } column && !cells.IsGood(Cell(row, column), headingWords[column])
            ? double.NaN
            : cells.Value(cell, signals[signal]);
    }

    private long? TimeOf(CsvDataReader row) =>
        layout.Tag is { } tag && Cell(row, tag) is "$RT_COUNT$" ? null : times.Read(TimeText(row));

    private ReadOnlySpan<char> TimeText(CsvDataReader row) =>
        layout.Date is { } date ? string.Concat(Cell(row, date), " ", Cell(row, layout.Time)) : Cell(row, layout.Time);

    /// <summary>
    /// Passes over a row of units, a total or a repeat of the headings, unless the columns change there.
    /// </summary>
    private bool SkipRemark(CsvDataReader row)
    {
        string[] written = [.. text.Headings.Select((_, column) => Cell(row, column).ToString())];
        return
            written[layout.Time] is not ""
            && written.Contains(text.Headings[layout.Time])
            && !written.SequenceEqual(text.Headings)
            ? throw Refusal("other headings begin here; put each table in a file of its own")
            : true;
    }

    private void CheckWidth(CsvDataReader row)
    {
        for (var column = text.Headings.Length; column < row.RowFieldCount; column++)
        {
            if (!Cell(row, column).IsEmpty)
            {
                throw Refusal(
                    "the row has more cells than there are headings; if numbers have decimal commas, "
                        + "export with ';' between the cells"
                );
            }
        }
    }

    private void Report()
    {
        var share = text.ShareRead;
        request.Progress?.Invoke(share);

        // The rows so far tell how many there are, so a file far past the limit is refused at once.
        if (line > ExportLimits.Rows || line / share > 2 * ExportLimits.Rows)
        {
            throw problems.Refusal(
                0,
                $"the file is over the limit of {ExportLimits.Rows:N0} rows; export it year by year"
            );
        }
    }

    private BadInputException NoTime(CsvDataReader row) =>
        Refusal(
            $"{Problems.Quote(TimeText(row).ToString())} is not a date and time; "
                + $"write it as {WrittenTime.Example}{times.OrderRemark}"
        );

    private BadInputException Refusal(string message) => problems.Refusal(line, message);
}
