using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;

namespace SisEdge.Ledger.Tests;

/// <summary>Small things to store.</summary>
internal static class Samples
{
    public static readonly DateTimeOffset Start = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);

    public static Evidence Evidence(double hours) =>
        Core.Observation.Evidence.None(Start) with
        {
            Hours = hours,
            Time = Start.AddHours(hours),
            Counters = Counters.None with
            {
                Equipment = new Dictionary<string, EquipmentCounter>
                {
                    ["pump"] = new(Observed: hours, Operating: hours / 3),
                },
            },
        };

    public static PlantEvent Event(long sequence, string type = EventTypes.Failure, string subject = "overheat") =>
        new()
        {
            Sequence = sequence,
            Time = Start.AddHours(sequence),
            Type = type,
            Subject = subject,
            Message = $"Event {sequence}",
        };

    public static PlantEvent[] Events(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(sequence => Event(sequence))];

    public static StoredAdvice Advice(long sequence, DateTimeOffset? time = null) =>
        new(
            new Advice
            {
                Schema = 1,
                Plant = "tank",
                Status = SolveStatus.Optimal,
                Method = SolveMethod.Exact,
                Summary = "Add D4",
                Add = ["D4"],
                Test = [],
                Selected = ["D3", "D4"],
                Unavailable = [],
                Cost = 25,
                TotalCost = 235,
                LowerBound = 25,
                Hazards = [new HazardAdvice("fire", 1e-5, 1.25e-5, 1.7e-6)],
                Reasons = [],
                Needs = [],
                Warnings = [],
                Sequence = sequence,
                Time = time ?? Start.AddHours(sequence),
                Model = "abc",
            },
            Evidence(sequence)
        );

    public static TrendPoint Point(double hours, double fire = 1e-6, bool degraded = false, double used = 0.06) =>
        new(
            Start.AddHours(hours),
            hours,
            degraded,
            new Dictionary<string, double> { ["fire"] = fire },
            new Dictionary<string, RatePoint> { ["overheat"] = new(hours, 0.06, used, 0.003, 0.18, used) }
        );

    public static LedgerChanges Changes(params PlantEvent[] events) =>
        new(LedgerKind.Real, Evidence(events.Length), 0, events, [], [], null);

    public static LedgerChanges Routine(TrendPoint point) =>
        Changes() with
        {
            Evidence = Evidence(point.Hours),
            Trend = point,
        };

    public static void Store(this LedgerWriter writer, LedgerChanges changes) => Assert.Null(writer.Save(changes));

    public static void Store(this LedgerWriter writer, params PlantEvent[] events) => writer.Store(Changes(events));

    public static IEnumerable<long> Sequences(this LedgerReader reader, HistoryQuery? query = null) =>
        reader.Events(query ?? new()).Select(item => item.Sequence);

    /// <summary>Leaves a cleanly closed ledger with this many events.</summary>
    public static void Fill(string folder, int events)
    {
        using var writer = LedgerWriter.Open(folder);
        writer.Store(Events(1, events));
    }

    /// <summary>Copies a ledger that is in use, which gives the files that a power cut would leave.</summary>
    public static async Task CopyLive(string from, string to)
    {
        // In another process, since closing the file in this one would drop the writer's locks.
        Directory.CreateDirectory(to);
        Assert.Equal(
            0,
            (
                await ChildProcess.Run("cp", Path.Combine(from, "ledger.db"), Path.Combine(from, "ledger.db-wal"), to)
            ).Exit
        );
    }

    public static Task<(int Exit, string Output, string Error)> Sqlite(string path, string sql) =>
        ChildProcess.Run(Outside.Program("sqlite3", "sqlite3"), path, sql);
}
