using SisEdge.Core.Observation.Past;
using SisEdge.Files.Input;

namespace SisEdge.Files.Exports;

/// <summary>
/// Puts values into UTC. Given oldest first, for the whole file or for each tag, their order settles autumn's repeated
/// hour.
/// </summary>
internal sealed class UtcTimeline(ExportRequest request, Problems problems)
{
    /// <summary>
    /// Rows of different tags may be out of order by this much without the clock having been put back.
    /// </summary>
    private const long Jitter = 10 * TimeSpan.TicksPerSecond;

    private readonly long latestAllowed = request.Now.UtcTicks + (5 * TimeSpan.TicksPerMinute);
    private readonly long[] lastOfSignal = new long[request.Signals.Count];
    private readonly long[] stepOfSignal = new long[request.Signals.Count];
    private long last;

    public PastValue Place(WrittenValue written)
    {
        last = written.Ticks >= 0 ? written.Ticks : FromLocal(written);
        if (last > latestAllowed)
        {
            throw problems.Refusal(
                written.Line,
                "the time is in the future; check --zone, --date-order and this machine's clock"
            );
        }

        if (written.Signal >= 0)
        {
            stepOfSignal[written.Signal] = last - lastOfSignal[written.Signal];
            lastOfSignal[written.Signal] = last;
        }

        return new(last, written.Signal, written.Value);
    }

    private long FromLocal(WrittenValue written)
    {
        var zone = request.Zone!;
        var (first, second) = zone.ToUtc(-written.Ticks)
            ?? throw problems.Refusal(
                written.Line,
                $"the clocks of {zone.Name} skipped this time in spring; if the historian keeps one offset all year, "
                    + "give that, as in --zone +01:00"
            );
        return first == second || ClockWentBack(written.Signal, first, second) ? second : first;
    }

    private bool ClockWentBack(int signal, long first, long second)
    {
        // A row from after the whole hour means that the file has gone on to its next tag.
        if (last > second + Jitter)
        {
            return false;
        }

        var repeatsHourly = signal >= 0 && lastOfSignal[signal] == first && stepOfSignal[signal] >= second - first;
        return first < last - Jitter || (signal >= 0 && first < lastOfSignal[signal]) || repeatsHourly;
    }
}
