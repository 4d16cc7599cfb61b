namespace SisEdge.Files.Exports;

/// <summary>The sizes past which an export is refused. docs/history.md states each of them.</summary>
internal static class ExportLimits
{
    public const long Bytes = 16L << 30;

    public const long Rows = 200_000_000;

    /// <summary>A file that is not in time order is sorted in memory, at 24 bytes a value.</summary>
    public const int ValuesToSort = 1 << 24;

    public const int UnknownTagsListed = 1000;

    public const int UnreadableKindsListed = 20;
}
