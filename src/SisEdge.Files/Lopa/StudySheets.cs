using SisEdge.Core;
using SisEdge.Core.Units;
using SisEdge.Files.Input;
using SisEdge.Files.Lists;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>Every table that an import reads, with its columns settled.</summary>
internal sealed class StudySheets
{
    private readonly ImportRequest request;
    private readonly Action<ColumnReport>? report;
    private readonly TableRequest wanted;

    public StudySheets(ImportRequest request, Action<ColumnReport>? report)
    {
        this.request = request;
        this.report = report;
        wanted = Request(TableKind.Worksheet, request.Worksheet) with { OtherLayout = ScenarioForm.Read };
        Supply(Role.Hazard, request.Hazard);
        Supply(Role.Target, request.Target);
        var worksheets = TableSearch.Run(wanted);
        Worksheets = worksheets.Headers.ConvertAll(Open);
        List<Header> others = [];
        if (request.Candidates is { } source)
        {
            // A worksheet with a column of costs fits too, where one workbook holds both.
            var found = TableSearch.Run(Request(TableKind.Candidates, source));
            var own = found.Headers.FindAll(header =>
                !Worksheets.Exists(table => table.Problems.File == header.Sheet.Problems.File)
            );
            others.AddRange(own is [] ? found.Headers : own);
            Candidates = others.ConvertAll(Open);
            if (source.Path != request.Worksheet.Path)
            {
                found.WarnOfUnread(others);
            }
        }

        if (request.Instruments is { } list)
        {
            var read = others.Concat(worksheets.Headers);
            Instruments = ListTables.Open(
                Request(ListKinds.Instruments, list),
                request.DecimalMark,
                report,
                readOtherwise: read
            );
        }

        worksheets.WarnOfUnread(others.Concat(Instruments.Select(table => table.Header)));
    }

    public List<SheetTable> Worksheets { get; }

    public List<SheetTable> Candidates { get; } = [];

    public List<SheetTable> Instruments { get; } = [];

    public Problems[] Problems =>
        [.. Worksheets.Concat(Candidates).Concat(Instruments).Select(table => table.Problems)];

    public void ThrowIfFaulty()
    {
        try
        {
            Input.Problems.ThrowIfAny(Problems);
        }
        catch (BadInputException error) when (Worksheets.Count > 1 && request.Worksheet.Picked is [])
        {
            var names = Worksheets.ConvertAll(table => table.SheetName!);
            throw new BadInputException(
                $"{error.Message}\n{request.Worksheet.Path}: the sheets "
                    + $"{Figures.List(names.ConvertAll(Input.Problems.Quote))} were read as one study. "
                    + $"If they are revisions or copies, choose one:\n{wanted.Command("--sheet", names[0])}"
            );
        }
    }

    private void Supply(Role role, string? value)
    {
        if (value is not null)
        {
            wanted.Supplied[role] = string.IsNullOrWhiteSpace(value)
                ? throw new BadInputException($"--{TableKind.Word(role)}: it is empty; give a value, or leave it out")
                : value;
        }
    }

    private TableRequest Request(TableKind kind, SheetSource source) =>
        new(kind, source)
        {
            CodePage = TableSearch.CodePage(request.Encoding),
            Arguments = request.Arguments ?? ["import", request.Worksheet.Path],
        };

    private SheetTable Open(Header header)
    {
        var faults = new ColumnPlan(header).Settle();
        report?.Invoke(header.Report());
        try
        {
            Input.Problems.ThrowIfAny(header.Sheet.Problems);
        }
        catch (BadInputException error)
            when (header.Kind == TableKind.Worksheet && LayoutGuess.Of(header, faults.Remedies) is { } guess)
        {
            throw new BadInputException($"{error.Message}\n{guess}");
        }

        return new SheetTable(header, request.DecimalMark);
    }
}
