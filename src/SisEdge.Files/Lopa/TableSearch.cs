using System.Text;
using SisEdge.Core.Units;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>Finds the table in a file, whose kind is told by its content and not by its name.</summary>
internal static class TableSearch
{
    public static Header Find(SheetSource source, Form form, Encoding? codePage)
    {
        var map = new ColumnMap(form, source.Map);
        var problems = new Problems(source.Path);
        var bytes = InputFile.ReadBytes(source.Path, problems);
        Problems.ThrowIfAny(problems);
        if (Workbook.IsCompoundFile(bytes))
        {
            throw problems.Refusal(
                0,
                "this is an old .xls workbook, or one with a password; save it as xlsx or CSV, without a password"
            );
        }

        var header =
            Workbook.IsZip(bytes)
                ? Workbook.Use(bytes!, problems, workbook => InWorkbook(workbook, source.Sheet, form, map, problems))
            : source.Sheet is null ? InCsv(bytes!, form, map, problems, codePage)
            : throw problems.Refusal(0, $"this is not a workbook, so it has no sheets; leave out {form.SheetOption}");
        return header ?? throw problems.Refusal(0, "it is empty; give a table with a header row");
    }

    private static Header? InCsv(byte[] bytes, Form form, ColumnMap map, Problems problems, Encoding? codePage)
    {
        var text = InputFile.Decode(bytes, problems, "name its code page, as in --encoding windows-1251", codePage);
        Problems.ThrowIfAny(problems);
        return Header.Find(
            CsvSheet.Read(text!, problems, preview => Header.Find(preview, form, map)?.Score ?? 0),
            form,
            map
        );
    }

    private static Header? InWorkbook(Workbook workbook, string? wanted, Form form, ColumnMap map, Problems problems)
    {
        var sheets = workbook.Sheets.FindAll(sheet =>
            wanted is null
                ? !sheet.IsHidden
                : sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        if (wanted is not null && sheets is [])
        {
            throw problems.Refusal(
                0,
                $"there is no sheet {Problems.Quote(wanted)}; the workbook has {Figures.List([.. workbook.Sheets.Select(sheet => Problems.Quote(sheet.Name))])}"
            );
        }

        Header? best = null;
        List<string> complete = [];
        List<string> partial = [];
        foreach (var (name, _, part) in sheets)
        {
            var header = Header.Find(workbook.Read(name, part), form, map);
            best = header?.Score > (best?.Score ?? -1) ? header : best;
            if (header is not null && header.Missing.Count() * 2 <= form.Required.Length)
            {
                (header.IsComplete ? complete : partial).Add(Problems.Quote(name));
            }
        }

        if (complete.Count > 1)
        {
            throw problems.Refusal(
                0,
                $"the sheets {Figures.List(complete)} each hold such a table; choose one with {form.SheetOption}"
            );
        }

        if (complete.Count == 1 && partial.Count > 0 && form == Form.Worksheet)
        {
            best!.Sheet.Problems.Warn(
                0,
                $"no scenarios were read from {Figures.List(partial)}, where the needed columns were not found"
            );
        }

        return best;
    }
}
