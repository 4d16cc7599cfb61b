using SisEdge.Core.Live;
using SisEdge.Core.Plants;
using SisEdge.Files.Exports;
using SisEdge.Files.Input;
using SisEdge.Files.Lists;
using SisEdge.Files.Tables;

namespace SisEdge.Files;

/// <summary>A list of work orders, and what the user says about it.</summary>
public sealed record WorkOrderRequest(SheetSource Source)
{
    public LocalZone? Zone { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The code page of a CSV file that is not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>Leaves out the rows about things that the plant does not have, which are otherwise errors.</summary>
    public bool SkipUnknown { get; init; }

    /// <summary>Makes the records although their dates are questioned.</summary>
    public bool Force { get; init; }

    /// <summary>The command as it was typed, which a refusal repeats with the options that it lacks.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];
}

/// <summary>The record that a row stands for.</summary>
public sealed record WorkOrder(string Sheet, int Row, Command Record);

/// <param name="Skipped">How many rows were left out. Each has a warning.</param>
public sealed record WorkOrderList(IReadOnlyList<WorkOrder> Orders, int Skipped, IReadOnlyList<FileProblem> Warnings)
{
    /// <exception cref="Core.BadInputException">It names every faulty cell.</exception>
    public static WorkOrderList Read(WorkOrderRequest request, Plant plant, Action<ColumnReport>? report = null)
    {
        var wanted = new TableRequest(ListKinds.WorkOrders, request.Source)
        {
            CodePage = TableSearch.CodePage(request.Encoding),
            Arguments = request.Arguments,
        };
        var tables = ListTables.Open(wanted, decimalMark: null, report, WorkOrderReader.Settle);
        var readers = tables.ConvertAll(table => new WorkOrderReader(table, plant, request));
        List<WorkOrder> orders = [.. readers.SelectMany(reader => reader.Read())];
        Problems.ThrowIfAny([.. tables.Select(table => table.Problems)]);
        return new(
            orders,
            readers.Sum(reader => reader.Skipped),
            [.. tables.SelectMany(table => table.Problems.Warnings)]
        );
    }
}
