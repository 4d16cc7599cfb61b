using System.Globalization;
using ClosedXML.Excel;
using SisEdge.Files.Exports;

namespace SisEdge.Files.Tests.Importing;

public class WorkOrderTests : ImportTest
{
    private const string Short = "Date,Tag,Type,Result\n";

    [Theory]
    [InlineData("S3,Proof test,Pass", "test_passed S3")]
    [InlineData("s-3,Wiederholungsprüfung,nicht bestanden", "test_failed S3")]
    [InlineData("S3,Function test,Passed after repair", "test_failed S3")]
    [InlineData("S3,test_passed,", "test_passed S3")]
    [InlineData("S3,Partial stroke test,OK", "partial_test_passed S3")]
    [InlineData("Pump overheats,Breakdown,", "failure PD.H")]
    [InlineData("D3,Failure,", "fault D3")]
    [InlineData("D3,Inspection,Defective", "fault D3")]
    [InlineData("D3,Corrective,", "repair D3")]
    [InlineData("S3,Demand,Failed", "demand_failed S3")]
    public void Each_kind_of_work_is_its_record(string cells, string expected)
    {
        var record = Assert.Single(Read($"{Short}2026-03-01,{cells}").Orders).Record;

        Assert.Equal(expected, $"{record.Type} {record.Subject}");
    }

    [Theory]
    [InlineData("2026-03-01,S3,Proof test,", "does not say whether the test was passed")]
    [InlineData("2026-03-01,S3,Proof test,see report", "cell D2 (Result): 'see report' does not say")]
    [InlineData("2026-03-01,S3,Overhaul,", "'Overhaul' is no known kind of work")]
    [InlineData("2026-03-01,S33,Repair,", "did you mean 'S3'? To leave such rows out, add --skip-unknown")]
    [InlineData("03/04/2026,S3,Repair,", "--date-order")]
    [InlineData("2026-03-01 14:00,S3,Repair,", "--zone")]
    [InlineData(",S3,Repair,", "it has no date")]
    public void A_row_in_doubt_is_refused(string row, string why) =>
        Assert.Contains(why, Refusal.Of(() => Read(Short + row)));

    [Fact]
    public void Work_that_was_not_done_earns_nothing_but_an_open_failure_counts()
    {
        var list = Read(
            "WO,Planned date,Actual date,Asset,Work type,Status,As found,As left\n"
                + "1,2026-01-01,,S3,Proof test,Open,,\n"
                + "2,2026-01-01,2026-02-01,S3,Proof test,Closed,Fail,Pass\n"
                + "3,2026-01-01,2026-02-02,D3,Failure,Open,,\n"
                + "4,2026-01-01,2026-02-03,D3,Calibration,Closed,Pass,Pass\n"
                + "5,2026-01-01,2026-02-04,D3,Failure,Cancelled,,"
        );

        Assert.Equal(
            ["2 test_failed 02-01", "3 fault 02-02"],
            list.Orders.Select(order => $"{order.Record.WorkOrder} {order.Record.Type} {order.Record.At:MM-dd}")
        );
        Assert.Equal((3, 3), (list.Skipped, list.Warnings.Count));
    }

    [Fact]
    public void One_date_settles_the_order_of_day_and_month_and_a_list_may_run_backwards() =>
        Assert.Equal(
            ["03-04 test_failed", "03-04 repair", "03-25 test_passed"],
            Read($"{Short}03/25/2026,S3,Test,Pass\n03/04/2026,S3,Repair,\n03/04/2026,S3,Test,Fail")
                .Orders.Select(order => $"{order.Record.At:MM-dd} {order.Record.Type}")
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_workbooks_dates_and_times_are_read_in_their_zone(bool countsFrom1904)
    {
        using var book = new XLWorkbook();
        var sheet = book.SetUse1904DateSystem(countsFrom1904).AddWorksheet("Orders");
        sheet.FirstCell().InsertData(new[] { new[] { "Date", "Time", "Tag", "Type" } });
        var day = new DateTime(2026, 7, 1).ToOADate() - (countsFrom1904 ? 1462 : 0);
        sheet.Cell("A2").SetValue(day).Style.NumberFormat.Format = "dd/mm/yyyy";
        sheet.Cell("B2").SetValue(new TimeSpan(14, 30, 0));
        sheet.Cell("C2").SetValue("S3").CellRight().SetValue("Repair");
        book.SaveAs(Folder.File("orders.xlsx"));

        var list = WorkOrderList.Read(
            new(new(Folder.File("orders.xlsx"))) { Zone = LocalZone.Named("+02:00") },
            PlantOf(Worksheet)
        );

        Assert.Equal(DateTimeOffset.Parse("2026-07-01T12:30Z", CultureInfo.InvariantCulture), list.Orders[0].Record.At);
    }

    private WorkOrderList Read(string list) =>
        WorkOrderList.Read(new(new(Folder.Write("orders.csv", list))), PlantOf(Worksheet));
}
