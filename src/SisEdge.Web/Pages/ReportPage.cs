using SisEdge.Web.Markup;

namespace SisEdge.Web.Pages;

/// <summary>Offers the report for any period, to print and as a workbook.</summary>
internal static class ReportPage
{
    public static Html Write(PageRequest request)
    {
        Html period = $"""
            <label>From <small>a date, from its midnight in UTC; empty for the start of the ledger</small>
            <input name='from' type='date'></label>
            <label>Until <small>the first date that is not part of the period; empty for now</small>
            <input name='to' type='date'></label>
            """;
        return $"""
            <section class='narrow'><h2>Report</h2>
            <p>The report opens with one page for a manager, and has one sheet for each safety function.
            For a PDF, print it from the browser. The workbook holds the same tables.</p>
            <form id='report' class='fields' action='/report.html' data-keep='report'>{Html.If(
                request.Study is null,
                period
            )}
            <div class='buttons'><button>Open the report</button>
            <button formaction='/report.xlsx'>Download the workbook</button></div></form></section>
            """;
    }
}
