namespace SisEdge.Benchmarks.Ingest;

/// <summary>
/// The fuel supply's seven signals, logged every ten seconds, with a pump that cycles and noise on each number.
/// </summary>
internal static class LongExport
{
    private const int Tags = 7;
    private const int StepsInCycle = 1440;

    public static void Write(string path, long rows)
    {
        var random = new Random(1);
        var steps = rows / Tags;
        var time = new DateTime(2026, 1, 1).AddSeconds(-10 * steps);
        using var file = new StreamWriter(path);
        file.Write("time,tag,value,quality\n");
        for (var step = 0L; step < steps; step++)
        {
            var stamp = $"{time.AddSeconds(10 * step):yyyy-MM-dd HH:mm:ss}";
            var running = step % StepsInCycle < 0.7 * StepsInCycle ? 1 : 0;
            var overheated = step % 1_000_000 is > 500_000 and < 500_100;
            file.Write($"{stamp},level,{30 + (40 * random.NextDouble()):0.00},Good\n");
            file.Write($"{stamp},winding_temp,{(overheated ? 140 : 80) + random.NextDouble():0.0},Good\n");
            file.Write($"{stamp},pump_command,{running},Good\n{stamp},pump_running,{running},Good\n");
            file.Write(
                $"{stamp},outlet_open,{1 - running},Good\n{stamp},drain_bypass,0,Good\n{stamp},level_high_high,0,Good\n"
            );
        }
    }
}
