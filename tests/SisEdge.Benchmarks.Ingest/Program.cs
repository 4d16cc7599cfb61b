using System.Diagnostics;
using System.Globalization;
using SisEdge.Benchmarks.Ingest;
using Sylvan.Data.Csv;

if (
    args is not [var executable, .. var sizes]
    || !File.Exists(executable)
    || !sizes.All(size => int.TryParse(size, out _))
)
{
    Console.Error.WriteLine(
        "Usage, from the checkout: SisEdge.Benchmarks.Ingest PATH-OF-SISEDGE [MILLIONS-OF-ROWS...]"
    );
    return 2;
}

const int Runs = 3;
Console.WriteLine($"Load average {File.ReadAllText("/proc/loadavg").Split(' ')[0]}; the best of {Runs} runs.");
foreach (var millions in sizes.DefaultIfEmpty("10").Select(size => int.Parse(size, CultureInfo.InvariantCulture)))
{
    var folder = Directory.CreateTempSubdirectory("sisedge-ingest-").FullName;
    try
    {
        var export = Path.Combine(folder, "export.csv");
        LongExport.Write(export, millions * 1_000_000L);
        File.Copy("examples/fuel-supply/plant.yaml", Path.Combine(folder, "plant.yaml"));
        File.Copy("examples/fuel-supply/gateway.yaml", Path.Combine(folder, "gateway.yaml"));
        var runs = Enumerable
            .Range(0, Runs)
            .Select(_ => (Cells: Read(export, typed: false), Typed: Read(export, typed: true), Ours: Ingest(folder)))
            .ToList();
        var cells = runs.Min(run => run.Cells);
        var typed = runs.Min(run => run.Typed);
        var ours = runs.Min(run => run.Ours.Seconds);
        Console.WriteLine(
            $"{millions} million rows: ingest {ours:0.00} s in {runs.Max(run => run.Ours.Megabytes):0} MB. "
                + "The CSV library "
                + $"finds the cells in {cells:0.00} s (ratio {ours / cells:0.0}), "
                + "and reads them as times and numbers in "
                + $"{typed:0.00} s (ratio {ours / typed:0.0})."
        );
    }
    finally
    {
        Directory.Delete(folder, recursive: true);
    }
}

return 0;

static double Read(string export, bool typed)
{
    var started = Stopwatch.GetTimestamp();
    using var rows = CsvDataReader.Create(export);
    var sum = 0.0;
    while (rows.Read())
    {
        sum += rows.GetFieldSpan(1).Length + rows.GetFieldSpan(3).Length;
        sum += typed
            ? rows.GetDateTime(0).Second + rows.GetDouble(2)
            : rows.GetFieldSpan(0).Length + rows.GetFieldSpan(2).Length;
    }

    return sum > 0
        ? Stopwatch.GetElapsedTime(started).TotalSeconds
        : throw new InvalidDataException("No row was read.");
}

// The whole command is timed, from the start of its process to the saved ledger.
(double Seconds, double Megabytes) Ingest(string folder)
{
    var started = Stopwatch.GetTimestamp();
    string[] arguments = ["ingest", "gateway.yaml", "export.csv", "--zone", "UTC"];
    using var ingest = Process.Start(
        new ProcessStartInfo(Path.GetFullPath(executable), arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        }
    )!;
    var peak = 0L;
    while (!ingest.WaitForExit(20))
    {
        peak = Math.Max(peak, PeakBytes(ingest));
    }

    var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
    if (ingest.ExitCode != 0)
    {
        throw new InvalidDataException(ingest.StandardError.ReadToEnd());
    }

    Directory.Delete(Path.Combine(folder, "data"), recursive: true);
    return (seconds, peak / 1e6);
}

static long PeakBytes(Process process)
{
    try
    {
        process.Refresh();
        return process.PeakWorkingSet64;
    }
    catch (InvalidOperationException)
    {
        // It has just ended.
        return 0;
    }
}
