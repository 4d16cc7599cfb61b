using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>Turns the rows of a list of work orders into dated records.</summary>
internal sealed class WorkOrderReader(SheetTable table, Plant plant, WorkOrderRequest request)
{
    private const int LongestNote = 2000;

    private readonly DateReader dates = new(table, Role.Time, request.DateOrder, request.Zone);
    private readonly Dictionary<string, Entry?> subjects = Subjects(plant);

    /// <summary>How many rows were left out, each with a warning.</summary>
    public int Skipped { get; private set; }

    /// <summary>Chooses among several columns of times, of kinds and of numbers.</summary>
    public static void Settle(Header header, ColumnContents contents)
    {
        List<Column> Open(Role role) => header.Columns.FindAll(column => column.Role == role && !column.IsMapped);
        foreach (var column in Open(Role.Time))
        {
            var cells = contents.Given(column).ToList();
            column.Role =
                cells is not [] && cells.TrueForAll(cell => DateReader.ParseTimeOfDay(cell) is not null)
                    ? Role.Clock
                    : Role.Time;
        }

        KeepBest(Open(Role.Time), column => ListKinds.SaysDone(column.Heading));
        KeepBest(Open(Role.Type), column =>
            contents.Given(column).Any(cell => WorkOrderWords.Kind(cell.Text) is not (null or WorkOrderWords.Other))
        );
        KeepBest(Open(Role.Id), column => column.Heading.Has(["order", "wo", "wonum", "workorder"]));
        Open(Role.By).Skip(1).ToList().ForEach(column => column.Role = Role.Ignore);
        foreach (var column in Open(Role.Status))
        {
            var isResult = contents.Given(column).Any(cell => WorkOrderWords.Passes(cell.Text) is not null);
            column.Role =
                isResult && !contents.Given(column).Any(cell => WorkOrderWords.IsDone(cell.Text) == true)
                    ? Role.Result
                    : Role.Status;
        }
    }

    /// <summary>Oldest first, so that rows of one day keep their order whichever way the list runs.</summary>
    public List<WorkOrder> Read()
    {
        List<WorkOrder> orders = [.. table.Entries().Select(Read).OfType<WorkOrder>()];
        var steps = orders.Zip(orders.Skip(1), (a, b) => Nullable.Compare(b.Record.At, a.Record.At)).ToList();
        if (steps.Contains(-1) && !steps.Contains(1))
        {
            orders.Reverse();
        }

        foreach (
            var twins in orders
                .Where(order => order.Record is { WorkOrder: null, Parts: null })
                .GroupBy(order => order.Record)
        )
        {
            foreach (var twin in twins.Skip(1))
            {
                table.Problems.Warn(
                    twin.Row,
                    $"the row says the same as row {twins.First().Row}, and counts again; delete it if it is a copy"
                );
            }
        }

        return orders;
    }

    private static void KeepBest(List<Column> columns, Predicate<Column> isBetter)
    {
        if (columns.Exists(isBetter))
        {
            columns.FindAll(column => !isBetter(column)).ForEach(column => column.Role = Role.Ignore);
        }
    }

    private static string Key(string text) => string.Concat(Names.Key(text).Where(char.IsLetterOrDigit));

    /// <summary>By id, earlier id and name, whatever the case and the punctuation. Null where that fits two.</summary>
    private static Dictionary<string, Entry?> Subjects(Plant plant) =>
        All(plant)
            .SelectMany(
                entry => entry.Was.Append(entry.Id).Append(entry.Name ?? entry.Id),
                (entry, name) => (Key: Key(name), entry)
            )
            .GroupBy(pair => pair.Key, pair => pair.entry)
            .ToDictionary(
                group => group.Key,
                group => group.DistinctBy(entry => entry.Id).ToList() is [var only] ? only : null
            );

    private static IEnumerable<Entry> All(Plant plant) =>
        [.. plant.Measures, .. plant.Instruments, .. plant.Causes, .. plant.Equipment];

    private IEnumerable<CellLocation> Cells(Row row, Role role) =>
        table
            .Columns.Where(column => column.Role == role)
            .Select(column => table.At(row, column))
            .Where(at => at.IsGiven);

    private WorkOrder? Read(Row row)
    {
        var kindCell = table.At(row, Role.Type);
        var kind = WorkOrderWords.Kind(kindCell.Cell.Text);
        var hasFailed = Cells(row, Role.Result).Any(at => WorkOrderWords.Passes(at.Cell.Text) == false);
        var reportsFailure =
            hasFailed
            || kind is EventTypes.Failure or EventTypes.Fault or EventTypes.TestFailed or EventTypes.DemandFailed;
        if (!IsDone(table.At(row, Role.Status), reportsFailure) || Subject(row) is not { } subject)
        {
            return null;
        }

        if (kind is WorkOrderWords.Other && !hasFailed)
        {
            return Skip(kindCell, $"{kindCell.Quoted} is no proof test, failure or repair");
        }

        var type = TypeOf(kind, subject, row, hasFailed);
        var at = dates.Time(row);
        var channels = table.Figures.Read(
            table.At(row, Role.Channels),
            value => double.IsInteger(value) && value is >= 0 and <= 8,
            "a count from 0 to 8"
        );
        var seconds = table.Figures.Read(table.At(row, Role.Seconds), value => value >= 0, "a number of seconds");
        var note = string.Join("; ", Cells(row, Role.Note).Select(cell => cell.Text));
        var record = new Command(
            Type: type,
            Subject: subject.Id,
            By: table.At(row, Role.By).Text,
            Note: note is "" ? null : note[..Math.Min(note.Length, LongestNote)],
            Parts: table
                .At(row, Role.Part)
                .Text?.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            FailedChannels: channels?.Value > 0 ? (int)channels.Value : null,
            Seconds: seconds?.Value,
            At: at
        )
        {
            WorkOrder = table.At(row, Role.Id).Text,
            Force = request.Force ? true : null,
        };
        return type is null || at is null ? null : new(table.Problems.File, row.Number, record);
    }

    /// <summary>A failure counts from when it is reported, whether or not its order is closed.</summary>
    private bool IsDone(CellLocation status, bool reportsFailure)
    {
        var done = status.Text is { } text ? WorkOrderWords.IsDone(text) : !table.Has(Role.Status);
        if (done == true || (reportsFailure && !WorkOrderWords.IsCancelled(status.Cell.Text)))
        {
            return true;
        }

        if (done is null)
        {
            status.Error(
                $"{status.Quoted} does not say whether the work was done; write closed or open, "
                    + $"or leave the column out with --map ignore={status.Column!.Letter}"
            );
        }
        else
        {
            Skip(status, $"{status.Quoted} does not say that the work was done");
        }

        return false;
    }

    /// <summary>Of an instrument and its function in one row, the instrument is what was worked on.</summary>
    private Entry? Subject(Row row)
    {
        var cells = Cells(row, Role.Subject).ToList();
        var found = cells
            .ConvertAll(at => Find(at.Text!))
            .OfType<Entry>()
            .OrderBy(entry => entry is not Instrument)
            .ToList();
        var namesOtherPart =
            found is [Measure, ..]
            && cells.Exists(at => at.Column!.Heading.Has(["tag", "instrument"]) && Find(at.Text!) is null);
        if (found is [var first, ..] && !namesOtherPart)
        {
            return first;
        }

        var at = cells is [] ? table.At(row, Role.Subject) : cells.Find(cell => Find(cell.Text!) is null);
        var lack = at.IsGiven
            ? $"the plant has no measure, instrument, cause or equipment {at.Quoted}"
            : "the row has no tag";
        if (request.SkipUnknown)
        {
            Skip(at, lack);
        }
        else
        {
            var remedy = table.Problems.Suggest(at.Cell.Text, All(plant).Select(entry => entry.Id), "write its id.");
            at.Error($"{lack}; {remedy} To leave such rows out, add --skip-unknown");
        }

        return null;
    }

    private Entry? Find(string text) =>
        plant.Measures.Find(text)
        ?? plant.Instruments.Find(text)
        ?? plant.Causes.Find(text)
        ?? plant.Equipment.Find(text)
        ?? subjects.GetValueOrDefault(Key(text));

    private string? TypeOf(string? kind, Entry subject, Row row, bool hasFailed)
    {
        var kindCell = table.At(row, Role.Type);
        var isFailure = kind is EventTypes.Failure or EventTypes.Fault or WorkOrderWords.Other;
        if (isFailure && plant.Causes.Find(subject.Id) is not null && kind != EventTypes.Fault)
        {
            return EventTypes.Failure;
        }

        if (
            isFailure
            && subject is Equipment
            && plant.Causes.FirstOrDefault(cause => cause.Equipment == subject.Id) is { } cause
        )
        {
            kindCell.Warn(
                $"it is recorded as a fault of {subject.Id}; if a cause such as '{cause.Id}' occurred, name that"
            );
        }

        switch (kind)
        {
            case null:
                kindCell.Error(
                    $"{kindCell.Quoted} is no known kind of work; write proof test, failure, "
                        + "repair or another type of 'record'"
                );
                return null;
            case EventTypes.Void or EventTypes.Retired:
                kindCell.Error($"a {kind} cannot come from a list; record it by itself");
                return null;
            case WorkOrderWords.Test or EventTypes.TestPassed:
                return Judged(row, hasFailed, EventTypes.TestPassed, EventTypes.TestFailed);
            case WorkOrderWords.PartialTest or EventTypes.PartialTestPassed:
                return Judged(row, hasFailed, EventTypes.PartialTestPassed, EventTypes.PartialTestFailed);
            case EventTypes.Demand when hasFailed:
                return EventTypes.DemandFailed;
            default:
                return isFailure ? EventTypes.Fault : kind;
        }
    }

    /// <summary>
    /// A test is never taken to have passed unless the row says so. Found failed and left good, it has failed.
    /// </summary>
    private string? Judged(Row row, bool hasFailed, string passed, string failed)
    {
        var byKind = WorkOrderWords.PassesByKind(table.At(row, Role.Type).Cell.Text);
        if (hasFailed || byKind == false)
        {
            return failed;
        }

        var results = Cells(row, Role.Result).ToList();
        var unclear = results.FindIndex(at => WorkOrderWords.Passes(at.Cell.Text) is null);
        if (unclear < 0 && (byKind == true || results is not []))
        {
            return passed;
        }

        var at = unclear < 0 ? table.At(row, Role.Result) : results[unclear];
        at.Error(
            $"{(unclear < 0 ? "the row" : at.Quoted)} does not say whether the test was passed; "
                + "write pass or fail under 'Result'"
        );
        return null;
    }

    private WorkOrder? Skip(CellLocation at, string why)
    {
        Skipped++;
        at.Warn($"{why}, so the row is left out");
        return null;
    }
}
