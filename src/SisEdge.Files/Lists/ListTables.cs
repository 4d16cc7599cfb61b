using SisEdge.Files.Input;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>Opens the tables of a list: one in a CSV file, and one on each sheet of a workbook that fits.</summary>
internal static class ListTables
{
    /// <param name="settle">Decides between columns whose headings suggest the same role.</param>
    public static List<SheetTable> Open(
        TableRequest request,
        char? decimalMark,
        Action<ColumnReport>? report,
        Action<Header, ColumnContents>? settle = null,
        IEnumerable<Header>? readOtherwise = null
    )
    {
        var search = TableSearch.Run(request);
        List<SheetTable> tables = [];
        foreach (var header in search.Headers)
        {
            var contents = new ColumnContents(header);
            ColumnFaults.Complete(header, contents);
            settle?.Invoke(header, contents);
            var descriptions = header.Columns.Where(column => column is { Role: Role.Description, IsMapped: false });
            descriptions.Skip(1).ToList().ForEach(column => column.Role = Role.Ignore);
            new ColumnFaults(header, contents).Report();
            report?.Invoke(header.Report());
            Problems.ThrowIfAny(header.Sheet.Problems);
            tables.Add(new(header, decimalMark));
        }

        search.WarnOfUnread(readOtherwise ?? []);
        return tables;
    }

    /// <summary>The rows that hold more than a title or a remark. The others are pointed out.</summary>
    public static IEnumerable<Sheets.Row> Entries(this SheetTable table)
    {
        foreach (var row in table.Rows)
        {
            var filled = table.Columns.FindAll(column => row[column.Index].IsOwn);
            if (
                filled.Count > 1
                || (
                    filled is [{ Role: Role.Tag }] && table.Has(Role.Function) && Names.IsTag(row[filled[0].Index].Text)
                )
            )
            {
                yield return row;
            }
            else
            {
                table.Problems.Warn(row.Number, "the row has too little for an entry, and was skipped as a remark");
            }
        }
    }
}
