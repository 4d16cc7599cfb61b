namespace SisEdge.App.Tests.Browser;

/// <summary>Reads our downloads with Python libraries that we did not write.</summary>
internal static class IndependentReader
{
    private const string Python = "/usr/bin/python3";

    /// <summary>Each filled cell, as "sheet: kind value".</summary>
    public static Task<string[]> Workbook(string path) =>
        Read(
            "openpyxl",
            path,
            """
            kinds = {"n": "number", "s": "text", "d": "date", "f": "formula"}
            for sheet in openpyxl.load_workbook(sys.argv[1]):
                for cell in (cell for row in sheet for cell in row if cell.value is not None):
                    print(f"{sheet.title}: {kinds[cell.data_type]} {cell.value}")
            """
        );

    /// <summary>Each event, with the days after which it repeats.</summary>
    public static Task<string[]> Calendar(string path) =>
        Read(
            "icalendar",
            path,
            """
            for event in icalendar.Calendar.from_ical(open(sys.argv[1], "rb").read()).walk("VEVENT"):
                print(f"{event['SUMMARY']}: {event['RRULE']['INTERVAL']}")
            """
        );

    private static async Task<string[]> Read(string library, string path, string script)
    {
        using var reader = File.Exists(Python)
            ? new ChildProcess(Python, ["-c", $"import sys, {library}\n{script}", path])
            : null;
        var exit = reader is null ? 1 : await reader.Exited();
        if (reader is null || reader.Error.Contains("ModuleNotFoundError", StringComparison.Ordinal))
        {
            Outside.Missing($"{library} is not installed (Debian package python3-{library}).");
        }

        Assert.True(exit == 0, reader.Error);
        return reader.Output.Split('\n');
    }
}
