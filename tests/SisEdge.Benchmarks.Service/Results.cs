namespace SisEdge.Benchmarks.Service;

internal static class Results
{
    /// <summary>Prints one row of a table: its name at the left, and each cell aligned to the right.</summary>
    public static void Row(string name, params string[] cells) =>
        Console.WriteLine(name.PadRight(36) + string.Concat(cells.Select(cell => cell.PadLeft(15))));
}
