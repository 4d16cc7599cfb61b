using SisEdge.Core.Live;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Trends;

/// <summary>
/// Stores the trend points of a large plant less often, to spare flash. Those in between are merged, so no peak is
/// lost.
/// </summary>
internal sealed class TrendPacer
{
    /// <summary>A point of this size, or less, is stored with every save.</summary>
    private const int SmallBytes = 1024;

    /// <summary>Some 2.4 MB a day.</summary>
    private const double BytesPerHour = 100_000;

    private TrendPoint? waiting;
    private double dueAt = double.NegativeInfinity;

    /// <param name="isLast">No save is expected after this one.</param>
    public void Offer(Database database, TrendPoint? point, bool isLast)
    {
        waiting = waiting is null || point is null ? waiting ?? point : Thinning.Merge([waiting, point]);
        if (waiting is null || (waiting.Hours < dueAt && !isLast))
        {
            return;
        }

        var bytes = TrendTable.Add(database, waiting);
        dueAt = bytes <= SmallBytes ? double.NegativeInfinity : waiting.Hours + (bytes / BytesPerHour);
        waiting = null;
    }
}
