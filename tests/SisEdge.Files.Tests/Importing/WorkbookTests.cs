using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;

namespace SisEdge.Files.Tests.Importing;

/// <summary>The workbooks are written by ClosedXML.</summary>
public class WorkbookTests : ImportTest
{
    private const string SheetPart = "xl/worksheets/sheet1.xml";

    [Fact]
    public void One_workbook_may_hold_both_tables() => AssertIsExample(Run(Book(_ => { })));

    [Fact]
    public void Merged_cells_hold_for_each_of_their_rows()
    {
        var result = Run(
            Book(sheet =>
            {
                Array.ForEach(["A2:A3", "B2:B3", "A4:A6", "B4:B6", "G4:G6", "H4:H6"], range =>
                    sheet.Range(range).Merge()
                );
                sheet.Row(1).InsertRowsAbove(2);
                sheet.Range("A1:J1").Merge().FirstCell().Value = "LOPA of the fuel supply";
            })
        );

        AssertIsExample(result);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_cause_merged_over_its_layers_is_one_scenario()
    {
        var result = Run(
            Book(sheet =>
            {
                sheet.Row(2).InsertRowsBelow(1);
                Array.ForEach(["A2:A3", "B2:B3", "C2:C3", "D2:D3", "E2:E3", "F2:F3"], range =>
                    sheet.Range(range).Merge()
                );
                (sheet.Cell("G3").Value, sheet.Cell("H3").Value) = ("D1", 0.1);
            })
        );

        Near(6.05e-6, Current(result));
    }

    [Fact]
    public void Formats_formulas_and_raised_digits_keep_their_meaning() =>
        AssertIsExample(
            Run(
                Book(sheet =>
                {
                    sheet.Cell("F1").Value = "Ignition (%)";
                    sheet.Range("F2:F3").Style.NumberFormat.Format = "0.0%";
                    sheet.Cell("E2").Style.NumberFormat.Format = "0.00E+00\" days\"";
                    sheet.Cell("E3").FormulaA1 = "=6/100";
                    sheet
                        .Cell("H2")
                        .Clear()
                        .CreateRichText()
                        .AddText("5 x 10")
                        .AddText("-4")
                        .SetVerticalAlignment(XLFontVerticalTextAlignmentValues.Superscript);
                })
            )
        );

    [Theory]
    [InlineData(1e-5, "0.0E+00\"/h\"", 0.0876)]
    [InlineData(1e-5, "0.0E+00\\/\\h;\"none\"", 0.0876)]
    [InlineData(250, "General\" FIT\"", 0.00219)]
    [InlineData(20, "\"1 in \"#,##0\" years\"", 0.05)]
    [InlineData(2.5, "\"1/\"0.0", 0.4)]
    [InlineData(0.5, "0.00_ ;[Red]\\-0.00\\ ", 0.5)]
    public void A_unit_or_a_fraction_that_only_the_format_shows_is_read(double stored, string format, double perYear)
    {
        var result = Run(Book(sheet => sheet.Cell("E2").SetValue(stored).Style.NumberFormat.Format = format));

        Near(perYear, result.Document.Plant.Causes[0].Rate.PerYear);
    }

    [Fact]
    public void A_hidden_column_counts_and_is_pointed_out()
    {
        var result = Run(Book(sheet => sheet.Column(6).Hide()));

        AssertIsExample(result);
        Assert.Contains("column F (Ignition probability) is hidden", Assert.Single(result.Warnings).Message);
    }

    [Fact]
    public void A_raised_digit_is_an_exponent()
    {
        var request = Book(sheet =>
            sheet
                .Cell("E2")
                .Clear()
                .CreateRichText()
                .AddText("1/10")
                .AddText("2")
                .SetVerticalAlignment(XLFontVerticalTextAlignmentValues.Superscript)
        );

        AssertIsExample(Run(request));
    }

    [Fact]
    public void Dates_errors_and_struck_out_cells_are_refused()
    {
        var message = Refusal.Of(() =>
            Run(
                Book(sheet =>
                {
                    sheet.Cell("E2").Value = new DateTime(2026, 1, 10);
                    sheet.Cell("A3").Value = XLError.CellReference;
                    sheet.Cell("G4").Style.Font.Strikethrough = true;
                })
            )
        );

        Assert.Contains(
            "worksheet.xlsx[LOPA]:2: cell E2 (Frequency (/yr)): the spreadsheet has made a date of it",
            message
        );
        Assert.Contains("cell A3 (Hazard): it holds the error '#REF!'", message);
        Assert.Contains("cell G4 (IPL 1): it is struck through", message);
    }

    [Fact]
    public void A_formula_without_a_saved_result_is_not_a_blank() =>
        Assert.Contains(
            "cell B3 (Target (/yr)): its formula has no saved result",
            Refusal.Of(() => Run(Book(sheet => sheet.Cell("B3").FormulaA1 = "=B2/10", calculate: false)))
        );

    [Fact]
    public void A_hidden_row_counts_and_is_pointed_out()
    {
        var result = Run(Book(sheet => sheet.Row(3).Hide()));

        AssertIsExample(result);
        Assert.Contains(":3: the row is hidden", Warnings(result));
    }

    [Fact]
    public void Of_two_revisions_that_disagree_one_must_be_chosen()
    {
        var request = Book(sheet => sheet.CopyTo("Old").Cell("E2").Value = 1);

        Assert.Contains(
            "'LOPA' and 'Old' were read as one study. If they are revisions or copies, choose one",
            Refusal.Of(() => Run(request))
        );
        Assert.Contains(
            "there is no sheet 'New'",
            Refusal.Of(() => Run(request with { Worksheet = request.Worksheet with { Sheet = "New" } }))
        );
        AssertIsExample(Run(request with { Worksheet = request.Worksheet with { Sheet = "lopa" } }));
    }

    [Fact]
    public void Inline_text_without_cell_references_is_read()
    {
        var rows = Worksheet
            .TrimEnd()
            .Split('\n')
            .Select(line =>
                $"<row>{string.Concat(line.Split(',').Select(cell => $"<c t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>"
            );

        AssertIsExample(Run(WithSheet([$"<worksheet><sheetData>{string.Concat(rows)}</sheetData></worksheet>"])));
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused() =>
        Assert.Contains(
            "unpacks to more than the limit of 200 MB",
            Refusal.Of(() => Run(WithSheet(Enumerable.Repeat(new string(' ', 1 << 20), 201))))
        );

    [Theory]
    [InlineData("<a>", 100_000, "nested more than 32 deep")]
    [InlineData("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", 1, "damaged")]
    [InlineData(
        "<worksheet><sheetData><row><c r='XFD1'><v>1</v></c></row></sheetData></worksheet>",
        1,
        "limit of 1,000 columns"
    )]
    [InlineData("<worksheet><sheetData><row><c t='s'><v>9999</v></c></row></sheetData></worksheet>", 1, "damaged")]
    [InlineData(
        "<worksheet><sheetData><row r='1'/></sheetData><mergeCell ref='A1:XFD1048576'/></worksheet>",
        1,
        "no column was found"
    )]
    public void Outsized_or_damaged_XML_is_refused(string xml, int times, string why) =>
        Assert.Contains(why, Refusal.Of(() => Run(WithSheet(Enumerable.Repeat(xml, times)))));

    [Fact]
    public void A_cut_or_old_workbook_is_refused()
    {
        var request = Book(_ => { });
        File.WriteAllBytes(request.Worksheet.Path, File.ReadAllBytes(request.Worksheet.Path)[..2000]);
        Assert.Contains("or it is damaged", Refusal.Of(() => Run(request)));

        File.WriteAllBytes(request.Worksheet.Path, [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1]);
        Assert.Contains("old .xls workbook", Refusal.Of(() => Run(request)));
    }

    private static IXLWorksheet Fill(IXLWorksheet sheet, string csv)
    {
        foreach (var (row, line) in csv.TrimEnd().Split('\n').Index())
        {
            foreach (var (column, text) in line.Split(',').Index().Where(cell => cell.Item.Length > 0))
            {
                sheet.Cell(row + 1, column + 1).Value = double.TryParse(
                    text,
                    CultureInfo.InvariantCulture,
                    out var number
                )
                    ? number
                    : text;
            }
        }

        return sheet;
    }

    private ImportRequest Book(Action<IXLWorksheet> change, bool calculate = true)
    {
        using var book = new XLWorkbook();
        change(Fill(book.AddWorksheet("LOPA"), Worksheet));
        Fill(book.AddWorksheet("Options"), Candidates);
        var source = new SheetSource(Folder.File("worksheet.xlsx"));
        book.SaveAs(source.Path, new SaveOptions { EvaluateFormulasBeforeSaving = calculate });
        return new(source) { Candidates = source };
    }

    private ImportRequest WithSheet(IEnumerable<string> xml)
    {
        var request = Book(_ => { });
        using (var zip = ZipFile.Open(request.Worksheet.Path, ZipArchiveMode.Update))
        {
            zip.GetEntry(SheetPart)!.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(SheetPart, CompressionLevel.Fastest).Open());
            xml.ToList().ForEach(writer.Write);
        }

        return request;
    }
}
